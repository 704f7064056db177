//! Turns the tokens of the token form back into text, so that one parser serves every form.

use bf_compiler::syntax::SourceRange;
use proc_macro2::{Delimiter, Span, TokenTree};

use crate::error::Place;
use crate::tokens::{Step, Walk};

/// The span of the token that each byte of a transcript came from.
pub(super) struct Spans(Vec<Span>);

impl Spans {
    pub(super) fn place(&self, range: SourceRange) -> Option<Place> {
        let spans = self.0.get(range.start as usize..range.end as usize)?;
        Some(Place { first: *spans.first()?, last: *spans.last()? })
    }
}

/// Writes literals as they are spelled, since `1.`, `2.5` and `1e+3` hold commands.
pub(super) fn transcribe(tokens: Vec<TokenTree>) -> (String, Spans) {
    let mut text = String::new();
    let mut spans = Vec::new();
    for step in Walk::new(tokens) {
        let span = match step {
            Step::Enter(group) => {
                text.push_str(delimiters(group.delimiter())[0]);
                group.span_open()
            }
            Step::Leave(group) => {
                text.push_str(delimiters(group.delimiter())[1]);
                group.span_close()
            }
            Step::Leaf(TokenTree::Punct(punct)) => {
                text.push(punct.as_char());
                punct.span()
            }
            Step::Leaf(word) => {
                // Two words must not run together into a third.
                if text.ends_with(char::is_alphanumeric) {
                    text.push(' ');
                }
                text.push_str(&word.to_string());
                word.span()
            }
        };
        while spans.len() < text.len() {
            spans.push(span);
        }
    }
    (text, Spans(spans))
}

fn delimiters(delimiter: Delimiter) -> [&'static str; 2] {
    match delimiter {
        Delimiter::Bracket => ["[", "]"],
        Delimiter::Parenthesis => ["(", ")"],
        Delimiter::Brace => ["{", "}"],
        Delimiter::None => ["", ""],
    }
}
