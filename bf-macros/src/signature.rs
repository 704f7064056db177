//! The signatures that `brainfuck_fn!` accepts.
//!
//! There are few, so matching tokens is enough, and spares users the build of syn's item parser.

use bf_compiler::options::CellWidth;
use proc_macro2::{Delimiter, Ident, TokenTree};
use syn::Result;

use crate::error::error;
use crate::expand::Constant;
use crate::tokens::{flatten, group, is_punct, is_word, segments};

pub(crate) enum Signature {
    /// `const fn name() -> &'static str`, or `&'static [u8]`.
    Constant(Constant),
    /// `const fn name(input: &[u8]) -> Bytes<N>`, with the name of the parameter.
    Input(Ident),
    /// `const fn name(a: u32, b: u32) -> u32`, or `[u32; N]`.
    Numbers(Numbers),
}

pub(crate) struct Numbers {
    pub(crate) cell: CellWidth,
    pub(crate) parameters: Vec<Ident>,
    pub(crate) returned: Returned,
}

#[derive(Clone, Copy)]
pub(crate) enum Returned {
    Number,
    /// The length is known if it is written as a plain number.
    Array {
        length: Option<usize>,
    },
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
        let parameters = flatten(parameters.stream());
        match (input(&parameters), numeric(returned)) {
            (Some(name), _) if is_bytes(returned) => Ok(Self::Input(name.clone())),
            (Some(_), _) => Err(error(place, "a function with input returns `Bytes<N>`")),
            (None, Some((cell, returned))) => {
                let parameters = segments(&parameters).filter(|tokens| !tokens.is_empty());
                let parameters = parameters.map(|it| number(it, cell)).collect::<Result<_>>()?;
                Ok(Self::Numbers(Numbers { cell, parameters, returned }))
            }
            (None, None) if parameters.is_empty() => {
                let expected = "a function without parameters returns `&'static str`, \
                                `&'static [u8]`, one of `u8` to `u64`, or an array of those";
                constant(returned).map(Self::Constant).ok_or_else(|| error(place, expected))
            }
            (None, None) if is_bytes(returned) => {
                Err(error(&parameters, "expected one parameter: `input: &[u8]`"))
            }
            (None, None) => {
                let expected = "a function on numbers returns `u8`, `u16`, `u32` or `u64`, or an \
                                array of one of them";
                Err(error(place, expected))
            }
        }
    }
}

/// The type of the cells, and how many are returned.
fn numeric(returned: &[TokenTree]) -> Option<(CellWidth, Returned)> {
    let [only] = returned else { return None };
    let Some(array) = group(only, Delimiter::Bracket) else {
        return Some((width(returned)?, Returned::Number));
    };
    match &flatten(array.stream())[..] {
        [element, semicolon, length @ ..] if is_punct(semicolon, ';') => {
            let length = spelling(length).replace('_', "").parse().ok();
            Some((width(std::slice::from_ref(element))?, Returned::Array { length }))
        }
        _ => None,
    }
}

/// The name of a `parameter` whose type is that of the cells.
fn number(parameter: &[TokenTree], cell: CellWidth) -> Result<Ident> {
    let expected = format!("u{}", cell.bits());
    match parameter {
        [TokenTree::Ident(name), colon, kind @ ..] if is_punct(colon, ':') && name != "_" => {
            if width(kind) == Some(cell) {
                return Ok(name.clone());
            }
            let why = "arguments and results are cells, so they all have one type";
            Err(error(kind, format!("expected `{expected}`, as in the result; {why}")))
        }
        _ => Err(error(parameter, format!("expected a name and a type, such as `a: {expected}`"))),
    }
}

fn width(kind: &[TokenTree]) -> Option<CellWidth> {
    CellWidth::ALL.into_iter().find(|width| spelling(kind) == format!("u{}", width.bits()))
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
