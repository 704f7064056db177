//! Punctuation in a comment, which runs like any other command.
//!
//! Many programs name cells within their code, as in `x[y+x-]`. So a mark counts as prose only
//! where it sits as it would in a sentence.

use bf_compiler::syntax::{Command, SourceRange};

use super::{Kind, Warning};
use crate::program::Program;

pub fn warnings(program: &Program) -> Vec<Warning> {
    let text = program.source.text();
    let marks = program.syntax.tokens().iter().filter(|token| {
        let (before, after) = (&text[..token.at as usize], &text[token.at as usize + 1..]);
        match token.command {
            Command::Output | Command::Input => {
                ends_clause(before, after) || joins_words(before, after)
            }
            Command::Decrement => joins_words(before, after),
            _ => false,
        }
    });
    marks
        .map(|token| Warning { range: SourceRange::command(token.at), kind: Kind::Punctuation })
        .collect()
}

/// As in "add one, then print it."
fn ends_clause(before: &str, after: &str) -> bool {
    starts_with_word(before.chars().rev()) && after.chars().next().is_none_or(char::is_whitespace)
}

/// As in "well-known" and "example.org".
fn joins_words(before: &str, after: &str) -> bool {
    starts_with_word(before.chars().rev()) && starts_with_word(after.chars())
}

fn starts_with_word(text: impl Iterator<Item = char>) -> bool {
    text.take(2).filter(|character| character.is_alphabetic()).count() == 2
}
