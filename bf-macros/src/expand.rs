//! What a program can become: native code, its output, or the body of a `const fn` on bytes.

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::emit::rust::Signature;
use bf_compiler::evaluate::evaluate;
use bf_compiler::expand;
use bf_compiler::options::{Options, TapeSize};
use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Result;

use crate::arguments::Mode;
use crate::error::error;
use crate::invocation::Invocation;
use crate::program::Program;
use crate::root::Root;

/// A `const fn` cannot allocate, so its tape is fixed even without the `tape` option.
const CONST_FN_CELLS: usize = 30_000;

/// The type of an output computed while building.
#[derive(Clone, Copy)]
pub(crate) enum Constant {
    Bytes,
    Str,
}

/// A constant `Program`, `Routine` or `Resumable`.
pub(crate) fn program(root: &Root, body: Vec<TokenTree>) -> Result<TokenStream> {
    let Invocation { program, options, resumable, sample, .. } =
        Invocation::parse(body, Mode::RunTime)?;
    let (syntax, sample) = (program.parse(&options)?, sample.unwrap_or_default());
    let code = if resumable {
        expand::resumable(&syntax, &options, &sample, &|offset| program.locate(offset))
    } else {
        expand::program(&syntax, &options, &sample)
    };
    let module = module(root, &program, &code)?;
    Ok(quote!({ #module program::PROGRAM }))
}

/// The statements that run the program on the parameter `input`.
pub(crate) fn const_fn(root: &Root, input: &Ident, body: &Group) -> Result<TokenStream> {
    let Invocation { program, options, .. } = Invocation::parse(body.stream(), Mode::ConstFn)?;
    let code = expand::const_fn(&program.parse(&options)?, &on_stack(options), Signature::Bytes);
    let module = module(root, &program, &code)?;
    // A panic is reported at this call, so it takes the place of the user's program.
    Ok(quote_spanned!(body.span()=> #module program::run(#input)))
}

/// The options for a `const fn` that runs when it is called.
pub(crate) fn on_stack(mut options: Options) -> Options {
    if options.tape == TapeSize::Growing {
        options.tape = TapeSize::Fixed(CONST_FN_CELLS);
    }
    options
}

/// The program's output as a literal.
pub(crate) fn constant(kind: Constant, body: TokenStream) -> Result<TokenStream> {
    let Invocation { program, options, input, .. } = Invocation::parse(body, Mode::BuildTime)?;
    let literal = evaluate(&program.parse(&options)?, &options, input.as_deref())
        .and_then(|output| match kind {
            Constant::Bytes => Ok(Literal::byte_string(&output)),
            Constant::Str => string_literal(&output),
        })
        .map_err(|diagnostic| program.error(&diagnostic))?;
    Ok(match program.side_items() {
        Some(items) => quote!({ #items #literal }),
        None => quote!(#literal),
    })
}

fn string_literal(output: &[u8]) -> std::result::Result<Literal, Diagnostic> {
    str::from_utf8(output).map(Literal::string).map_err(|invalid| {
        let at = invalid.valid_up_to();
        Diagnostic::error(format!("the output is not UTF-8: byte {at} is {:#04x}", output[at]))
            .with_help(
                "`brainfuck_bytes!` and functions that return `&'static [u8]` take any bytes",
            )
    })
}

/// Wraps generated items in a module, where none of the user's names are in scope.
pub(crate) fn module(root: &Root, program: &Program, code: &str) -> Result<TokenStream> {
    // proc-macro2 would first check the text with its own lexer, which is slow unoptimised.
    let items: proc_macro::TokenStream =
        code.parse().map_err(|why| error(&[], format!("bf-embed generated bad code: {why}")))?;
    let (runtime, side_items, items) =
        (root.runtime(), program.side_items(), TokenStream::from(items));
    Ok(quote! {
        mod program {
            use #runtime::*;
            #side_items
            #items
        }
    })
}
