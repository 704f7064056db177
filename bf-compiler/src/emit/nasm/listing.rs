//! Lines of NASM source.
//!
//! Every forward jump states its size. Left to choose, nasm goes over the whole source again until
//! no jump changes, which takes it minutes on a large program.

use std::fmt::{self, Display, Write};

/// No generated instruction takes more bytes.
const LONGEST_INSTRUCTION: usize = 12;

const MAX_SHORT_JUMP: usize = i8::MAX as usize;

/// Processors fetch code in blocks of this many bytes.
const FETCH_BLOCK: usize = 32;

/// Instructions, labels and comments.
#[derive(Default)]
pub struct Listing {
    text: String,
    /// What comes after all of `text`.
    appendix: String,
    /// An upper bound on the size of the machine code.
    bytes: usize,
    labels: usize,
}

/// Names an address.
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

/// The code that [`Listing::set_aside`] has interrupted.
#[must_use]
pub struct Unfinished {
    text: String,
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

    /// Gives the next instruction a label that was made earlier.
    pub fn define(&mut self, label: Label) {
        self.line(format_args!("{label}:"));
    }

    /// Adds lines of constant data after all the code, and gives their label.
    pub fn data(&mut self, lines: impl Iterator<Item = String>) -> Label {
        let label = self.new_label();
        self.appendix += &format!("{label}:\n");
        self.appendix.extend(lines.map(|line| format!("        {line}\n")));
        label
    }

    /// The same for a table of addresses.
    pub fn table(&mut self, entries: impl Iterator<Item = Label>) -> Label {
        self.appendix += "        align 8\n";
        self.data(entries.map(|entry| format!("dq {entry}")))
    }

    /// Starts code that lies apart from the code so far. No [`Jump`] may lead from one to the other.
    pub fn set_aside(&mut self) -> Unfinished {
        Unfinished { text: std::mem::take(&mut self.text), bytes: self.bytes }
    }

    /// Ends the code that lies apart, and returns to the code before it.
    pub fn go_on_with(&mut self, Unfinished { text, bytes }: Unfinished) {
        self.appendix += &std::mem::replace(&mut self.text, text);
        self.bytes = bytes;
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
        self.define(target);
    }

    /// A label that is yet to be defined.
    pub fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    fn line(&mut self, line: fmt::Arguments<'_>) {
        writeln!(self.text, "{line}").expect("a string takes any text");
    }
}

impl Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Text is copied in whole vectors, so one may be read past the end of the last.
        writeln!(f, "{}{}        times 16 db 0", self.text, self.appendix)
    }
}

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, ".L{}", self.0)
    }
}
