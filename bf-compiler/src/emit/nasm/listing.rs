//! Lines of NASM source.
//!
//! Every forward jump states its size. Left to choose, nasm goes over the whole source again until
//! no jump changes, which takes it minutes on a large program.

use std::fmt::{self, Display, Write};

/// No generated instruction takes more bytes.
const LONGEST_INSTRUCTION: usize = 11;

const MAX_SHORT_JUMP: usize = i8::MAX as usize;

/// Processors fetch code in blocks of this many bytes.
const FETCH_BLOCK: usize = 32;

/// Instructions, labels and comments.
#[derive(Default)]
pub struct Listing {
    text: String,
    /// An upper bound on the size of the machine code.
    bytes: usize,
    labels: usize,
}

/// A place that has been passed, so that jumps can go back to it.
#[derive(Clone, Copy)]
pub struct Label(usize);

/// A forward jump that is yet to land.
#[must_use]
pub struct Jump {
    target: Label,
    /// Where its size is in the text.
    size_at: usize,
    /// [`Listing::bytes`] just after it.
    bytes: usize,
}

impl Listing {
    pub fn instruction(&mut self, instruction: impl Display) {
        self.bytes += LONGEST_INSTRUCTION;
        self.line(format_args!("        {instruction}"));
    }

    pub fn comment(&mut self, comment: impl Display) {
        self.line(format_args!("        ; {comment}"));
    }

    /// Pads the code so that the next instruction starts a block.
    pub fn align(&mut self) {
        self.bytes += FETCH_BLOCK;
        self.line(format_args!("        align {FETCH_BLOCK}"));
    }

    /// Labels the next instruction.
    pub fn label(&mut self) -> Label {
        let label = self.new_label();
        self.line(format_args!("{label}:"));
        label
    }

    /// Starts a forward jump, such as a `jz`.
    pub fn jump(&mut self, mnemonic: &str) -> Jump {
        let target = self.new_label();
        let rest = format!("near  {target}");
        self.instruction(format_args!("{mnemonic} {rest}"));
        Jump { target, size_at: self.text.len() - rest.len() - 1, bytes: self.bytes }
    }

    /// Makes a jump go to the next instruction.
    pub fn land(&mut self, Jump { target, size_at, bytes }: Jump) {
        if self.bytes - bytes <= MAX_SHORT_JUMP {
            self.text.replace_range(size_at..size_at + "short".len(), "short");
        }
        self.line(format_args!("{target}:"));
    }

    fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    fn line(&mut self, line: fmt::Arguments<'_>) {
        writeln!(self.text, "{line}").expect("a string takes any text");
    }
}

impl Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, ".L{}", self.0)
    }
}
