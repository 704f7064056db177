//! `brainfuck_fn!`: keeps each function's heading as written, and replaces its body.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use crate::error::{error, stand_in};
use crate::root::Root;
use crate::signature::Signature;
use crate::tokens::{flatten, group, is_punct, is_word};
use crate::{expand, numbers};

pub(crate) fn expand(root: &Root, items: Vec<TokenTree>) -> TokenStream {
    let mut functions = TokenStream::new();
    let mut rest = &items[..];
    while !rest.is_empty() {
        let Some((at, body)) = find_body(rest) else {
            let message = "expected a `const fn` with a program in braces as its body";
            functions.extend(error(rest, message).into_compile_error());
            break;
        };
        functions.extend(function(root, &rest[..at], &body));
        rest = &rest[at + 1..];
    }
    functions
}

/// A function that fails keeps its heading, so that its callers still compile.
fn function(root: &Root, heading: &[TokenTree], body: &Group) -> TokenStream {
    let statements = match Signature::parse(heading) {
        Ok(Signature::Constant(kind)) => expand::constant(kind, body.stream()),
        Ok(Signature::Input(parameter)) => expand::const_fn(root, &parameter, body),
        Ok(Signature::Numbers(signature)) => numbers::function(root, &signature, body),
        Err(error) if heading.iter().any(|token| is_word(token, "fn")) => Err(error),
        Err(error) => return error.into_compile_error(),
    };
    let statements = statements.unwrap_or_else(stand_in);
    let heading = with_braced_fragments(heading);
    quote!(#(#heading)* { #statements })
}

/// rustc ignores the invisible group of `Bytes<$length>` once it has been here, and `1 + 2` is no
/// generic argument without one.
fn with_braced_fragments(heading: &[TokenTree]) -> impl Iterator<Item = TokenStream> {
    heading.iter().enumerate().map(|(at, token)| match &heading[..at] {
        [.., name, open]
            if is_word(name, "Bytes")
                && is_punct(open, '<')
                && group(token, Delimiter::None).is_some() =>
        {
            quote!({ #token })
        }
        _ => quote!(#token),
    })
}

/// The first braces that are not a generic argument, as in `Bytes<{ N }>`, and their index.
fn find_body(tokens: &[TokenTree]) -> Option<(usize, Group)> {
    tokens.iter().enumerate().find_map(|(at, token)| {
        if at > 0 && is_punct(&tokens[at - 1], '<') {
            return None;
        }
        let [token] = &flatten([token.clone()])[..] else { return None };
        Some((at, group(token, Delimiter::Brace)?.clone()))
    })
}
