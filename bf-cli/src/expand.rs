//! `bf expand`: the code that a program becomes.

use std::io::{self, Write};

use bf_compiler::expand;
use bf_compiler::options::Options;
use bf_compiler::passes::optimise;
use clap::Args;

use crate::failure::Failure;
use crate::input::Reading;
use crate::output;
use crate::program::{Program, ProgramArguments};

#[derive(Args, Debug)]
pub struct Arguments {
    #[command(flatten)]
    program: ProgramArguments,

    /// Assume nothing about the tape, which gives a `Routine`
    #[arg(long)]
    preloaded: bool,

    /// Expand all of a large program to Rust, and none to bytecode
    #[arg(long, conflicts_with = "ir")]
    native: bool,

    /// Print the optimised IR instead of Rust
    #[arg(long)]
    ir: bool,
}

pub fn main(&Arguments { ref program, preloaded, native, ir }: &Arguments) -> Result<(), Failure> {
    let Program { syntax, options, .. } = program.load(Reading::default())?;
    let options = Options { preloaded, native, ..options };
    output::to_stdout(|out| {
        if ir {
            write!(out, "{}", optimise(&syntax, &options))
        } else {
            expression(out, &expand::program(&syntax, &options, b""))
        }
    })
}

/// Wraps `items` as the macro does, in a block that can stand wherever the macro's call could.
fn expression(out: &mut dyn Write, items: &str) -> io::Result<()> {
    let module = format!("mod program {{ use ::bf_embed::__private::*; {items} }}");
    let module = syn::parse_file(&module).expect("the compiler generates valid Rust");
    writeln!(out, "{{")?;
    // Within a macro call, the printer takes a sign for an operator.
    for line in prettyplease::unparse(&module).replace("(- ", "(-").lines() {
        let starts_function = line.trim_start().starts_with("#[inline");
        writeln!(out, "{}    {line}", if starts_function { "\n" } else { "" })?;
    }
    writeln!(out, "    program::PROGRAM\n}}")
}
