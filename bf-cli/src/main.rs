//! The `bf` tool: one module for each subcommand, and a few that they share.

#![deny(unsafe_code)]

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod allocator;
mod brackets;
mod build;
mod check;
mod completions;
mod debug;
mod engine;
mod escape;
mod expand;
mod extent;
mod failure;
mod fault;
mod flags;
mod forecast;
mod input;
mod numbers;
mod output;
mod profile;
mod program;
mod recording;
mod run;
mod setup;
mod signals;
mod stack;
mod standard;
mod stepper;
mod streams;
mod system;
mod trace;
mod trial;

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{self, Path};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

/// Brainfuck on the parser and optimiser of bf-embed
#[derive(Parser)]
#[command(name = "bf", version, after_help = failure::STATUS_HELP)]
#[command(override_usage = "bf <COMMAND>\n       bf <FILE> [OPTIONS]    (the same as `bf run`)")]
enum Subcommand {
    /// Run a program on standard input and output
    Run(run::Arguments),
    /// Report errors and likely mistakes in programs
    Check(check::Arguments),
    /// Run a program, and report where its commands were executed
    Profile(profile::Arguments),
    /// Run a program, and show each step
    Trace(trace::Arguments),
    /// Go to any step of a run, forwards or back, with breakpoints and watched cells
    Debug(debug::Arguments),
    /// Run a program under each cell width and end-of-input rule, and compare the results
    Try(trial::Arguments),
    /// Print the Rust that `brainfuck!` generates, or the optimised IR
    Expand(expand::Arguments),
    /// Compile a program to a static x86-64 Linux executable, with nasm and ld
    Build(build::Arguments),
    /// Print the completion script for a shell
    Completions(completions::Arguments),
}

fn main() -> ExitCode {
    stack::with_enough(run_subcommand)
}

fn run_subcommand() -> ExitCode {
    let outcome = match parse(&command_line()) {
        Subcommand::Run(arguments) => run::main(&arguments),
        Subcommand::Check(arguments) => check::main(&arguments),
        Subcommand::Profile(arguments) => profile::main(&arguments),
        Subcommand::Trace(arguments) => trace::main(&arguments),
        Subcommand::Debug(arguments) => debug::main(arguments),
        Subcommand::Try(arguments) => trial::main(&arguments),
        Subcommand::Expand(arguments) => expand::main(&arguments),
        Subcommand::Build(arguments) => build::main(&arguments),
        Subcommand::Completions(arguments) => completions::main(&arguments, Subcommand::command()),
    };
    // A run that a signal stopped has failed, but that is no news to whoever sent it.
    signals::obey();
    outcome.err().and_then(failure::Failure::report).map_or(0, |status| status as u8).into()
}

/// clap quotes a wrong argument as it is, so the message comes from a second try on escaped ones.
fn parse(words: &[OsString]) -> Subcommand {
    Subcommand::try_parse_from(words).unwrap_or_else(|error| {
        Subcommand::try_parse_from(words.iter().map(escape::name)).err().unwrap_or(error).exit()
    })
}

/// The arguments, with `run` put in if the subcommand is left out.
fn command_line() -> Vec<OsString> {
    let mut words: Vec<_> = env::args_os().collect();
    if words.get(1).is_some_and(|first| is_argument_of_run(first)) {
        words.insert(1, "run".into());
    }
    words
}

/// A bare word that names no file is left for clap, which suggests the subcommand that was meant.
fn is_argument_of_run(word: &OsStr) -> bool {
    let text = word.to_string_lossy();
    let is_ours = ["help", "-h", "--help", "-V", "--version"].contains(&&*text)
        || <Subcommand as clap::Subcommand>::has_subcommand(&text);
    let is_path =
        text.contains(|it| it == '.' || path::is_separator(it)) || Path::new(word).exists();
    !is_ours && (text.starts_with('-') || is_path)
}
