//! The loops of a program, by the indices of their tokens.

use bf_compiler::syntax::{Command, SourceRange, Token};

/// The indices of a `[` and its `]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Brackets {
    pub open: usize,
    pub close: usize,
}

impl Brackets {
    /// The place of the whole loop, as the optimiser's log gives it.
    pub fn range(self, tokens: &[Token]) -> SourceRange {
        SourceRange { start: tokens[self.open].at, end: tokens[self.close].at + 1 }
    }
}

/// Every loop in the order of their ends, so each comes after those inside it.
pub fn loops(tokens: &[Token]) -> impl Iterator<Item = Brackets> {
    let mut unclosed = Vec::new();
    tokens.iter().enumerate().filter_map(move |(index, token)| {
        if token.command == Command::Open {
            unclosed.push(index);
        }
        let open = unclosed.pop_if(|_| token.command == Command::Close)?;
        Some(Brackets { open, close: index })
    })
}
