//! The `bf` tool: one module for each subcommand, and a few that they share.

#![deny(unsafe_code)]

mod brackets;
mod build;
mod check;
mod expand;
mod failure;
mod flags;
mod output;
mod profile;
mod program;
mod run;
mod signals;
mod standard;
mod streams;
mod trace;

use std::process::ExitCode;

use clap::Parser;

/// Brainfuck on the parser and optimiser of bf-embed
#[derive(Parser)]
#[command(name = "bf", version, after_help = failure::STATUS_HELP)]
enum Subcommand {
    /// Run a program on standard input and output
    Run(run::Arguments),
    /// Report errors and likely mistakes, without running the program
    Check(check::Arguments),
    /// Run a program, and report where its commands were executed
    Profile(profile::Arguments),
    /// Run a program, and show each step
    Trace(trace::Arguments),
    /// Print the Rust that `brainfuck!` generates, or the optimised IR
    Expand(expand::Arguments),
    /// Compile a program to a static x86-64 Linux executable, with nasm and ld
    Build(build::Arguments),
}

fn main() -> ExitCode {
    let outcome = match Subcommand::parse() {
        Subcommand::Run(arguments) => run::main(&arguments),
        Subcommand::Check(arguments) => check::main(&arguments),
        Subcommand::Profile(arguments) => profile::main(&arguments),
        Subcommand::Trace(arguments) => trace::main(&arguments),
        Subcommand::Expand(arguments) => expand::main(&arguments),
        Subcommand::Build(arguments) => build::main(&arguments),
    };
    // A run that a signal stopped has failed, but that is no news to whoever sent it.
    signals::obey();
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
