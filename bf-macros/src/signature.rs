//! The signatures that `brainfuck_fn!` accepts.
//!
//! There are three, so matching tokens is enough, and spares users the build of syn's item parser.

use proc_macro2::{Delimiter, Ident, TokenTree};
use syn::Result;

use crate::error::error;
use crate::expand::Constant;
use crate::tokens::{flatten, group, is_punct, is_word};

pub(crate) enum Signature {
    /// `const fn name() -> &'static str`, or `&'static [u8]`.
    Constant(Constant),
    /// `const fn name(input: &[u8]) -> Bytes<N>`, with the name of the parameter.
    Input(Ident),
}

impl Signature {
    /// Reads all that precedes a body. Attributes and visibility are left for rustc to check.
    pub(crate) fn parse(heading: &[TokenTree]) -> Result<Self> {
        let heading = flatten(heading.iter().cloned());
        let Some(keyword) = heading.iter().position(|token| is_word(token, "fn")) else {
            return Err(error(&heading, "expected a `const fn`"));
        };
        let (qualifiers, signature) = heading.split_at(keyword);
        if !qualifiers.iter().any(|token| is_word(token, "const")) {
            return Err(error(&signature[..1], "expected `const fn`"));
        }
        let Some(parameters) = signature.get(2).and_then(|it| group(it, Delimiter::Parenthesis))
        else {
            return Err(error(signature, "expected a name and parameters, without generics"));
        };

        let (returned, place) = match &signature[3..] {
            [minus, arrow, returned @ ..] if is_punct(minus, '-') && is_punct(arrow, '>') => {
                (returned, returned)
            }
            _ => (&[][..], signature),
        };
        match &flatten(parameters.stream())[..] {
            [] => constant(returned).map(Self::Constant).ok_or_else(|| {
                error(place, "a function without input returns `&'static str` or `&'static [u8]`")
            }),
            parameters => match input(parameters) {
                Some(name) if is_bytes(returned) => Ok(Self::Input(name.clone())),
                Some(_) => Err(error(place, "a function with input returns `Bytes<N>`")),
                None => Err(error(parameters, "expected no parameter, or one: `input: &[u8]`")),
            },
        }
    }
}

/// A missing lifetime is left for rustc to report, as it would do so anyway.
fn constant(returned: &[TokenTree]) -> Option<Constant> {
    match spelling(returned).as_str() {
        "&'staticstr" | "&str" => Some(Constant::Str),
        "&'static[u8]" | "&[u8]" => Some(Constant::Bytes),
        _ => None,
    }
}

fn input(parameters: &[TokenTree]) -> Option<&Ident> {
    let [TokenTree::Ident(name), rest @ ..] = parameters else { return None };
    let is_slice = matches!(spelling(rest).trim_end_matches(','), ":&[u8]" | ":&'static[u8]");
    (is_slice && name != "_").then_some(name)
}

/// Whether the type is `Bytes` under any path. Its length is left for rustc to check.
fn is_bytes(returned: &[TokenTree]) -> bool {
    let spelling = spelling(returned);
    spelling.split('<').next().and_then(|path| path.rsplit("::").next()) == Some("Bytes")
}

fn spelling(tokens: &[TokenTree]) -> String {
    tokens.iter().map(TokenTree::to_string).collect::<String>().split_whitespace().collect()
}
