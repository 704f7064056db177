//! `with_brainfuck!`: rewrites each `brainfuck!< ... >` in Rust code to an ordinary macro call.

mod extent;

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

use crate::error::{error, stand_in};
use crate::root::Root;
use crate::tokens::{is_punct, is_word};

const MACROS: [&str; 3] = ["brainfuck", "brainfuck_bytes", "brainfuck_str"];

/// The tokens of one group, part-way through being rewritten.
struct Level {
    input: Vec<TokenTree>,
    at: usize,
    output: Vec<TokenTree>,
    is_changed: bool,
}

pub(crate) fn rewrite(root: &Root, code: Vec<TokenTree>) -> TokenStream {
    let mut level = Level::new(code);
    let mut outer = Vec::new();
    loop {
        match &level.input[level.at..] {
            [name, bang, open, ..] if opens_angle_form(name, bang, open) => {
                level.rewrite_call(root)
            }
            [TokenTree::Group(group), ..] => {
                let (group, inner) =
                    (group.clone(), Level::new(group.stream().into_iter().collect()));
                outer.push((std::mem::replace(&mut level, inner), group));
            }
            [token, ..] => level.keep(token.clone()),
            [] => {
                let Some((parent, group)) = outer.pop() else {
                    return level.output.into_iter().collect();
                };
                let inner = std::mem::replace(&mut level, parent);
                level.is_changed |= inner.is_changed;
                level.keep(inner.into_group(group).into());
            }
        }
    }
}

fn opens_angle_form(name: &TokenTree, bang: &TokenTree, open: &TokenTree) -> bool {
    is_punct(bang, '!') && is_punct(open, '<') && MACROS.iter().any(|known| is_word(name, known))
}

impl Level {
    fn new(input: Vec<TokenTree>) -> Self {
        Self { input, at: 0, output: Vec::new(), is_changed: false }
    }

    fn keep(&mut self, token: TokenTree) {
        self.output.push(token);
        self.at += 1;
    }

    /// An untouched group is reused, since a new one loses the spans of its delimiters.
    fn into_group(self, original: Group) -> Group {
        if !self.is_changed {
            return original;
        }
        let mut group = Group::new(original.delimiter(), self.output.into_iter().collect());
        group.set_span(original.span());
        group
    }

    fn rewrite_call(&mut self, root: &Root) {
        let path = self.output.split_off(path_start(&self.output));
        let (opening, rest) = self.input[self.at..].split_at(3);
        let (call, length) = match extent::program_length(rest) {
            Some(length) => (call(root, &path, &opening[..2], &rest[..length]), length + 1),
            None => {
                let message = "this angle form has no closing `>`\n\
                               help: it takes commands only; for prose, use braces or `//`";
                let stand_in = stand_in(error(opening, message));
                // The end is unknown, so the rest of the statement goes too.
                let length = rest.iter().take_while(|token| !is_punct(token, ';')).count();
                (quote!((#stand_in)), length)
            }
        };
        self.output.extend(call);
        self.at += opening.len() + length;
        self.is_changed = true;
    }
}

/// Where the path starts that `tokens` end in, such as `bf_embed::`.
fn path_start(mut tokens: &[TokenTree]) -> usize {
    loop {
        tokens = match tokens {
            [before @ .., a, b] if is_punct(a, ':') && is_punct(b, ':') => match before {
                [before @ .., TokenTree::Ident(_)] => before,
                _ => return before.len(),
            },
            _ => return tokens.len(),
        };
    }
}

fn call(root: &Root, path: &[TokenTree], name: &[TokenTree], program: &[TokenTree]) -> TokenStream {
    let call = quote!(#(#path)* #(#name)* (#(#program)*));
    if !path.is_empty() {
        return call;
    }
    // The macro need not be imported. If its module does import it, the inner glob finds it first,
    // so that the import counts as used.
    let macros = root.macros();
    quote!(({ use #macros::*; { use self::*; #call } }))
}
