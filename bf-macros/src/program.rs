//! A program's text, and the way back from a place in it to the user's code.

mod file;
mod transcript;

use std::fmt::Write;

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::options::Options;
use bf_compiler::parse::parse;
use bf_compiler::source::Source;
use bf_compiler::syntax::{SourceRange, Syntax};
use proc_macro2::{TokenStream, TokenTree};
use syn::{Error, Lit, Result};

use crate::arguments::Text;
use crate::error::Place;
use crate::tokens::literal;
use transcript::Spans;

pub(crate) struct Program {
    source: Source,
    /// Where errors go that have no place of their own.
    place: Place,
    /// Only the token form has them.
    spans: Option<Spans>,
    side_items: Option<TokenStream>,
}

impl Program {
    pub(crate) fn from_tokens(tokens: Vec<TokenTree>) -> Self {
        let place = Place::of(&tokens);
        let (text, spans) = transcript::transcribe(tokens);
        Self { source: Source::new("<tokens>", text), place, spans: Some(spans), side_items: None }
    }

    pub(crate) fn from_string(token: &TokenTree) -> Result<Self> {
        let place = Place { first: token.span(), last: token.span() };
        let text = match literal(token) {
            Some(Lit::Str(text)) => text.value(),
            Some(Lit::ByteStr(bytes)) => String::from_utf8_lossy(&bytes.value()).into_owned(),
            _ => return Err(place.error("expected a string or byte string literal")),
        };
        let side_items = file::warn_of_path(&text, token.span());
        Ok(Self { source: Source::new("<string>", text), place, spans: None, side_items })
    }

    pub(crate) fn from_file(path: &Text) -> Result<Self> {
        let (source, trackers) = file::read(path)?;
        Ok(Self { source, place: path.place, spans: None, side_items: Some(trackers) })
    }

    pub(crate) fn parse(&self, options: &Options) -> Result<Syntax> {
        parse(&self.source, options).map_err(|diagnostic| self.error(&diagnostic))
    }

    /// Where a byte of the program is: in the Rust file for tokens, and otherwise in its own text.
    pub(crate) fn locate(&self, offset: u32) -> bf_compiler::Place {
        match self.spans.as_ref().and_then(|spans| spans.place(SourceRange::command(offset))) {
            Some(Place { first, .. }) => {
                bf_compiler::Place { line: first.unwrap().line(), column: first.unwrap().column() }
            }
            None => self.source.location(offset),
        }
    }

    /// Items that the expansion must hold for their effect on the build: a rebuild, or a warning.
    pub(crate) fn side_items(&self) -> Option<&TokenStream> {
        self.side_items.as_ref()
    }

    /// Underlines the tokens at fault or, as rustc cannot point into strings and files, quotes them.
    pub(crate) fn error(&self, diagnostic: &Diagnostic) -> Error {
        let mut message = diagnostic.message().to_owned();
        let place = match (&self.spans, diagnostic.labels().first()) {
            (_, None) => self.place,
            (Some(spans), Some(label)) => {
                if !label.text.is_empty() {
                    let _ = write!(message, "\nnote: {}", label.text);
                }
                spans.place(label.range).unwrap_or(self.place)
            }
            (None, Some(_)) => return self.place.error(diagnostic.render_untitled(&self.source)),
        };
        for help in diagnostic.help() {
            let _ = write!(message, "\nhelp: {help}");
        }
        place.error(message)
    }
}
