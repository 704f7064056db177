//! An index from byte offsets to lines and columns.

use std::ops::Range;

use bf_runtime::Place;

#[derive(Clone, Debug)]
pub(super) struct Lines {
    starts: Vec<usize>,
    /// The offsets of the bytes that do not begin a character, and so take no column.
    continuations: Vec<usize>,
    len: usize,
}

impl Lines {
    pub(super) fn new(text: &str) -> Self {
        let (bytes, len) = (text.as_bytes(), text.len());
        let (mut starts, mut continuations) = (vec![0], Vec::new());
        let mut at = 0;
        while at < len {
            match bytes[at] {
                b'\r' if at + 1 < len && bytes[at + 1] == b'\n' => {}
                b'\r' | b'\n' => starts.push(at + 1),
                0x80..=0xBF => continuations.push(at),
                _ => {}
            }
            at += 1;
        }
        Self { starts, continuations, len }
    }

    pub(super) fn location(&self, offset: usize) -> Place {
        let characters_before = |at| at - self.continuations.partition_point(|&byte| byte < at);
        let line = self.line(offset);
        let column = characters_before(offset) - characters_before(self.starts[line - 1]) + 1;
        Place { line, column }
    }

    /// The line that holds `offset`, with its line end.
    pub(super) fn range(&self, offset: usize) -> Range<usize> {
        let line = self.line(offset);
        self.starts[line - 1]..self.starts.get(line).copied().unwrap_or(self.len)
    }

    fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }
}
