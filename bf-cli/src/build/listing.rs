//! Lines of NASM source.
//!
//! Every forward jump states its size. Left to choose, nasm goes over the whole source again until
//! no jump changes, which takes it minutes on a large program.

use std::fmt::{self, Display, Write};

/// A short jump spans 127 bytes, and no generated instruction takes more than 11.
const MAX_SHORT_SPAN: usize = 127 / 11;

/// Instructions, labels and comments.
#[derive(Default)]
pub struct Listing {
    text: String,
    instructions: usize,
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
    /// The number of instructions up to and including it.
    instructions: usize,
}

impl Listing {
    pub fn instruction(&mut self, instruction: impl Display) {
        self.instructions += 1;
        self.line(format_args!("        {instruction}"));
    }

    pub fn comment(&mut self, comment: impl Display) {
        self.line(format_args!("        ; {comment}"));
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
        Jump { target, size_at: self.text.len() - rest.len() - 1, instructions: self.instructions }
    }

    /// Makes a jump go to the next instruction.
    pub fn land(&mut self, Jump { target, size_at, instructions }: Jump) {
        if self.instructions - instructions <= MAX_SHORT_SPAN {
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
