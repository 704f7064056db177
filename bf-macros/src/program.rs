//! A program's text, and the way back from a place in it to the user's code.

mod file;
mod transcript;

use std::fmt::Write;

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::options::Options;
use bf_compiler::parse::parse;
use bf_compiler::source::Source;
use bf_compiler::syntax::Syntax;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Lit, LitStr, Result};

use crate::error::Place;
use crate::tokens::literal;
use transcript::Spans;

pub(crate) struct Program {
    source: Source,
    /// Where errors go that have no place of their own.
    place: Place,
    origin: Origin,
}

enum Origin {
    Tokens(Spans),
    String,
    File { absolute_path: String },
}

impl Program {
    pub(crate) fn from_tokens(tokens: Vec<TokenTree>) -> Self {
        let place = Place::of(&tokens);
        let (text, spans) = transcript::transcribe(tokens);
        Self { source: Source::new("<tokens>", text), place, origin: Origin::Tokens(spans) }
    }

    pub(crate) fn from_string(token: &TokenTree) -> Result<Self> {
        let place = Place { first: token.span(), last: token.span() };
        let text = match literal(token) {
            Some(Lit::Str(text)) => text.value(),
            Some(Lit::ByteStr(bytes)) => String::from_utf8_lossy(&bytes.value()).into_owned(),
            _ => return Err(place.error("expected a string or byte string literal")),
        };
        Ok(Self { source: Source::new("<string>", text), place, origin: Origin::String })
    }

    pub(crate) fn from_file(path: &LitStr) -> Result<Self> {
        let place = Place { first: path.span(), last: path.span() };
        let (source, absolute_path) = file::read(path)?;
        Ok(Self { source, place, origin: Origin::File { absolute_path } })
    }

    pub(crate) fn parse(&self, options: &Options) -> Result<Syntax> {
        parse(&self.source, options).map_err(|diagnostic| self.error(&diagnostic))
    }

    /// An item that makes Cargo rebuild when the program's file changes.
    ///
    /// Nothing can refer to an unnamed constant, so the file does not reach the binary.
    pub(crate) fn tracker(&self) -> Option<TokenStream> {
        let Origin::File { absolute_path } = &self.origin else { return None };
        Some(quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#absolute_path);
        ))
    }

    /// Underlines the tokens at fault or, as rustc cannot point into strings and files, quotes them.
    pub(crate) fn error(&self, diagnostic: &Diagnostic) -> Error {
        let mut message = diagnostic.message().to_owned();
        let place = match (&self.origin, diagnostic.labels().first()) {
            (_, None) => self.place,
            (Origin::Tokens(spans), Some(label)) => {
                if !label.text.is_empty() {
                    let _ = write!(message, "\nnote: {}", label.text);
                }
                spans.place(label.range).unwrap_or(self.place)
            }
            (_, Some(_)) => return self.place.error(diagnostic.render_untitled(&self.source)),
        };
        for help in diagnostic.help() {
            let _ = write!(message, "\nhelp: {help}");
        }
        place.error(message)
    }
}
