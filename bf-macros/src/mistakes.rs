//! Refuses token programs that are almost surely meant as something else.
//!
//! All that is not a command is a comment, so `+++., cell = u16` would otherwise run on bytes and
//! read input, and `include_str!("a.b")` would be the program `.`.

use bf_compiler::options::Dialect;
use proc_macro2::TokenTree;
use syn::Result;

use crate::arguments::is_option;
use crate::error::error;
use crate::tokens::{Attribute, MacroCall, segments};

const TEXT_MACROS: [&str; 5] = ["include_str", "include_bytes", "concat", "stringify", "env"];

pub(crate) fn check(program: &[TokenTree], dialect: Dialect) -> Result<()> {
    if is_expression(program, dialect) {
        return Err(error(
            program,
            "a macro cannot see the value of an expression\n\
             help: give the program as commands, as a string literal or as `file = \"...\"`",
        ));
    }
    match misplaced_option(program) {
        Some(option) => Err(error(
            option,
            "misplaced option\n\
             help: options go in `#![...]` before the commands, or after a program in a string",
        )),
        None => Ok(()),
    }
}

fn is_expression(program: &[TokenTree], dialect: Dialect) -> bool {
    match program {
        [TokenTree::Ident(_)] => dialect != Dialect::Letters,
        _ => MacroCall::at_start(program)
            .is_some_and(|call| TEXT_MACROS.iter().any(|known| call.name == known)),
    }
}

fn misplaced_option(program: &[TokenTree]) -> Option<&[TokenTree]> {
    let bare = segments(program).find(|segment| is_option(segment));
    bare.or_else(|| {
        let mut attributes =
            (0..program.len()).filter_map(|at| Attribute::at_start(&program[at..]));
        Some(attributes.find(|attribute| segments(&attribute.content).any(is_option))?.tokens)
    })
}
