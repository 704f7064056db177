//! The procedural macros of `bf-embed`, which documents them.
//!
//! They also work without that crate, given dependencies named `bf-macros` and `bf-runtime`.
//!
//! An expansion holds `unsafe` code, which trusts that `::bf_runtime` is the crate of that name, in
//! the same version as this one. A procedural macro has no way to make sure of that. The macros of
//! `bf-embed` name the runtime through `$crate`, which their caller cannot redirect.

mod angle;
mod arguments;
mod error;
mod expand;
mod function;
mod invocation;
mod mistakes;
mod numbers;
mod program;
mod root;
mod signature;
mod tokens;

use proc_macro::TokenStream;

use crate::expand::Constant;
use crate::root::Root;

/// Compiles a program to native code, as a constant `Program`, `Routine` or `Resumable`.
#[proc_macro]
pub fn brainfuck(input: TokenStream) -> TokenStream {
    let (root, body) = Root::split(input.into());
    expand::program(&root, body).unwrap_or_else(error::stand_in).into()
}

/// Runs a program while building, and expands to its output as a byte string literal.
#[proc_macro]
pub fn brainfuck_bytes(input: TokenStream) -> TokenStream {
    expand::constant(Constant::Bytes, input.into()).unwrap_or_else(error::stand_in).into()
}

/// Runs a program while building, and expands to its output as a string literal.
#[proc_macro]
pub fn brainfuck_str(input: TokenStream) -> TokenStream {
    expand::constant(Constant::Str, input.into()).unwrap_or_else(error::stand_in).into()
}

/// Defines `const fn`s whose bodies are programs.
#[proc_macro]
pub fn brainfuck_fn(input: TokenStream) -> TokenStream {
    let (root, items) = Root::split(input.into());
    function::expand(&root, items).into()
}

/// Lets the Rust code within use the angle form, `brainfuck!< ... >`.
#[proc_macro]
pub fn with_brainfuck(input: TokenStream) -> TokenStream {
    angle::first_round(input.into()).into()
}

/// A step of `with_brainfuck!`. Not covered by semantic versioning.
#[doc(hidden)]
#[proc_macro]
pub fn __with_brainfuck_fragments(input: TokenStream) -> TokenStream {
    angle::second_round(input.into()).into()
}
