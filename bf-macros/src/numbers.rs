//! The bodies of functions on numbers.

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::emit::rust::Signature;
use bf_compiler::evaluate::final_cells;
use bf_compiler::expand;
use bf_compiler::options::{Options, TapeSize};
use bf_compiler::syntax::{Command, SourceRange, Syntax};
use proc_macro2::{Group, Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use crate::arguments::Mode;
use crate::expand::{module, on_stack};
use crate::invocation::Invocation;
use crate::program::Program;
use crate::root::Root;
use crate::signature::{Numbers, Returned};

/// The most cells that are kept for an array whose length the macro cannot see.
const MAX_UNMEASURED_CELLS: usize = 1 << 16;

pub(crate) fn function(root: &Root, signature: &Numbers, body: &Group) -> Result<TokenStream> {
    let Numbers { cell, ref parameters, returned } = *signature;
    let mode = Mode::Numbers { cell, has_parameters: !parameters.is_empty() };
    let Invocation { program, options, .. } = Invocation::parse(body.stream(), mode)?;
    let syntax = program.parse(&options)?;
    forbid_io(&syntax).map_err(|diagnostic| program.error(&diagnostic))?;

    let (items, results) = if parameters.is_empty() {
        let results = run_now(root, &program, &syntax, &options, returned)?;
        (program.side_items().cloned(), quote_spanned!(body.span()=> const { #results }))
    } else {
        let (options, count) = (on_stack(options), parameters.len());
        if let TapeSize::Fixed(cells) = options.tape
            && let Some(first_without) = parameters.get(cells)
        {
            let message =
                format!("the tape has no cell for this argument; give it `tape = {count}` or more");
            return Err(Error::new(first_without.span(), message));
        }
        let code = expand::const_fn(&syntax, &options, Signature::Numbers { count });
        // A panic is reported at this call, so it takes the place of the user's program.
        let call = quote_spanned!(body.span()=> program::run([#(#parameters),*]));
        (Some(module(root, &program, &code)?), call)
    };
    Ok(match returned {
        Returned::Number => quote!(#items ::core::convert::identity::<[_; 1]>(#results)[0]),
        Returned::Array { .. } => quote!(#items #results),
    })
}

fn forbid_io(syntax: &Syntax) -> std::result::Result<(), Diagnostic> {
    let is_io = |command| {
        matches!(command, Command::Input | Command::Output | Command::OutputHex | Command::Dump)
    };
    let Some(token) = syntax.tokens().iter().find(|token| is_io(token.command)) else {
        return Ok(());
    };
    Err(Diagnostic::error("a function on numbers has no input or output")
        .with_label(SourceRange::command(token.at), "")
        .with_help(
            "arguments start in cells 0, 1, ..., and the result is under the head at the end",
        )
        .with_help("`(input: &[u8]) -> Bytes<N>` reads and writes bytes"))
}

/// An expression for the array of results.
fn run_now(
    root: &Root,
    program: &Program,
    syntax: &Syntax,
    options: &Options,
    returned: Returned,
) -> Result<TokenStream> {
    let wanted = match returned {
        Returned::Number => Some(1),
        Returned::Array { length } => length,
    };
    let end = final_cells(syntax, options, wanted.unwrap_or(MAX_UNMEASURED_CELLS + 1))
        .map_err(|diagnostic| program.error(&diagnostic))?;
    if wanted.is_none() && end.cells.len() > MAX_UNMEASURED_CELLS {
        let message = "the program leaves too many cells to keep them all";
        let diagnostic =
            Diagnostic::error(message).with_help("write the array's length as a number");
        return Err(program.error(&diagnostic));
    }
    let length = match options.tape {
        TapeSize::Growing => quote!(!0),
        TapeSize::Fixed(cells) => {
            let left =
                usize::try_from(end.position).map_or(0, |position| cells.saturating_sub(position));
            quote!(#left)
        }
    };
    let (runtime, cells) = (root.runtime(), end.cells.into_iter().map(Literal::u64_unsuffixed));
    Ok(quote!(#runtime::results(&[#(#cells),*], 0, #length, 0)))
}
