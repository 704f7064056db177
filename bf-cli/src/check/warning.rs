//! The kinds of likely mistake, and their words.

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::syntax::SourceRange;

/// A likely mistake. Its words are only put together if it is shown.
pub struct Warning {
    pub range: SourceRange,
    pub kind: Kind,
}

pub enum Kind {
    EndlessLoop,
    /// Straight after another loop.
    DeadLoop,
    /// On a cell that the program has yet to change.
    LoopOnBlankCell,
    Punctuation,
    /// Stands where those commands probably stood.
    Damage {
        commands: &'static str,
    },
    InputSeparator,
}

impl Warning {
    pub fn explain(&self, text: &str) -> Diagnostic {
        let found = &text[self.range.start as usize..self.range.end as usize];
        let (message, label, help): (String, String, _) = match self.kind {
            Kind::EndlessLoop => (
                "this loop never ends once it is entered".into(),
                "its cell never becomes zero".into(),
                "check the moves and steps inside it",
            ),
            Kind::DeadLoop => (
                "this loop never runs".into(),
                "the loop before it leaves its cell at zero".into(),
                "check the moves before it, or remove it",
            ),
            Kind::LoopOnBlankCell => (
                "this loop never runs".into(),
                "its cell is always zero here".into(),
                "check the moves before it; if the caller fills the tape, give `--preloaded`",
            ),
            Kind::Punctuation => (
                format!("this `{found}` looks like punctuation, but runs as a command"),
                "this is not a comment".into(),
                "remove it, or move the text into a loop at the very start, which never runs",
            ),
            Kind::Damage { commands } => (
                format!("`{found}` is a comment, but looks like a command damaged by pasting"),
                format!("this was probably {commands}"),
                "web pages and word processors make such changes; copy from the plain text",
            ),
            Kind::InputSeparator => (
                "this `!` is a comment, but looks like the start of the program's input".into(),
                "`,` does not read what follows".into(),
                "to take the file as `code!input`, give `--embedded-input`",
            ),
        };
        Diagnostic::warning(message).with_label(self.range, label).with_help(help)
    }
}
