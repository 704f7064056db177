//! Any arguments of a macro, and any value of a flag, are understood or a clear error.

#![no_main]

/// A proc-macro crate cannot be a library, so its modules are compiled again here.
#[path = "../../bf-macros/src"]
#[allow(dead_code)]
mod macros {
    pub mod arguments;
    pub mod error;
    pub mod invocation;
    pub mod mistakes;
    pub mod program;
    pub mod tokens;
}

use bf_compiler::options::{CellWidth, Dialect, Eof, Named};
use bf_testkit::Case;
use libfuzzer_sys::fuzz_target;
use macros::arguments::{Arguments, Mode};
use macros::invocation::Invocation;
use macros::{arguments, error, mistakes, program, tokens};
use proc_macro2::TokenStream;

fuzz_target!(|text: &str| {
    check_value::<CellWidth>(text);
    check_value::<Eof>(text);
    check_value::<Dialect>(text);

    let Ok(stream) = text.parse::<TokenStream>() else { return };
    let flat = tokens::flatten(stream.clone());
    let list: Vec<_> = tokens::segments(&flat).map(<[_]>::to_vec).collect();
    for mode in [Mode::RunTime, Mode::BuildTime, Mode::ConstFn] {
        match Arguments::parse(&list, mode) {
            Ok(Arguments { options, .. }) => check_options(Case { options, ..Case::new("") }, mode),
            Err(error) => check_error(error),
        }
        // A whole call would open whatever path the fuzzer made up.
        if !text.contains("file") {
            let call = Invocation::parse(stream.clone(), mode);
            call.and_then(|call| call.program.parse(&call.options)).map_or_else(check_error, drop);
        }
    }
});

fn check_value<T: Named>(text: &str) {
    match T::named(text) {
        Ok(value) => assert_eq!(value.name(), text),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

/// Options that were accepted are valid, and mean the same when written out again.
fn check_options(case: Case, mode: Mode) {
    case.options.validate().unwrap();
    let written: TokenStream = case.to_string().parse().unwrap();
    assert_eq!(Invocation::parse(written, mode).unwrap().options, case.options);
}

fn check_error(error: syn::Error) {
    assert!(!error.to_string().is_empty());
    assert!(!error::stand_in(error).is_empty());
}
