//! From a parsed program to Rust: the steps in order.

use crate::emit::rust::{self, Heat};
use crate::heat;
use crate::lower::lower;
use crate::options::Options;
use crate::passes::optimise;
use crate::syntax::Syntax;

/// Items that define `PROGRAM`: a constant `Program`, or under `preloaded` a `Routine`.
///
/// If not all of it can be Rust, a short run on the input `sample` helps to choose what is.
pub fn program(syntax: &Syntax, options: &Options, sample: &[u8]) -> String {
    let program = lower(&optimise(syntax, options));
    let heat =
        if rust::needs_heat(&program) { heat::measure(&program, sample) } else { Heat::default() };
    rust::program(&program, &heat)
}

/// Items that define `const fn run<const N: usize>(input: &[u8]) -> Bytes<N>`.
///
/// # Panics
/// If the tape is not fixed.
pub fn const_fn(syntax: &Syntax, options: &Options) -> String {
    rust::const_fn(&lower(&optimise(syntax, options)))
}
