//! Streams from `std::io`.

use std::io::{self, BufRead, ErrorKind, IsTerminal, Write};
use std::sync::LazyLock;

use super::{Streams, copy_prefix};
use crate::Error;

/// Any `BufRead` and `Write`.
pub struct StdStreams<'a> {
    /// Where `,` reads.
    pub reader: &'a mut dyn BufRead,
    /// Where `.` writes.
    pub writer: &'a mut dyn Write,
}

impl Streams for StdStreams<'_> {
    fn peek(&mut self, into: &mut [u8]) -> Result<usize, Error> {
        uninterrupted(|| Ok(copy_prefix(self.reader.fill_buf()?, into)))
    }

    fn consume(&mut self, count: usize) {
        self.reader.consume(count);
    }

    fn deliver(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.writer.write_all(bytes)?;
        uninterrupted(|| self.writer.flush())
    }

    fn is_watched(&self) -> bool {
        // A `Write` cannot say where it leads, so go by whether the process has a terminal.
        static HAS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
        *HAS_TERMINAL
    }
}

fn uninterrupted<T>(mut attempt: impl FnMut() -> io::Result<T>) -> Result<T, Error> {
    loop {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return Ok(result?),
        }
    }
}
