//! `bf run`, and what the subcommands that also run a program share with it.

use std::io::ErrorKind;

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::execute::Fault;
use bf_compiler::passes::optimise;
use bf_runtime::Error;
use clap::Args;

use crate::engine::EngineFlags;
use crate::failure::{Failure, Status};
use crate::input::InputFlags;
use crate::program::{Program, ProgramArguments, located};
use crate::streams::{OnSignal, StandardStreams};

#[derive(Args, Debug)]
pub struct Arguments {
    #[command(flatten)]
    program: ProgramArguments,

    #[command(flatten)]
    input: InputFlags,

    #[command(flatten)]
    engine: EngineFlags,
}

pub fn main(arguments: &Arguments) -> Result<(), Failure> {
    let program = arguments.program.load(arguments.input.reading)?;
    let executable = arguments.engine.executable(optimise(&program.syntax, &program.options));
    let mut streams = StandardStreams::open(&program, &arguments.input, OnSignal::EndProcess);
    let outcome = executable.run(&mut streams).map_err(|fault| explain(&fault, &program));
    // The process is about to end, and a large program takes long to free.
    std::mem::forget(executable);
    outcome
}

/// Says where a run failed, and which flag would let it go on.
pub fn explain(Fault { error, range }: &Fault, program: &Program) -> Failure {
    let running_loop = range.and_then(|range| program.syntax.loop_around(range));
    let (place, label, help) = match error {
        Error::Io(error) if error.kind() == ErrorKind::BrokenPipe => return Failure::ClosedPipe,
        Error::Io(error) => return Failure::new(Status::Io, error),
        Error::EndOfInput => (
            *range,
            "nothing was left for this",
            "`--eof zero`, `unchanged` or `max` lets it go on",
        ),
        Error::OffTape { .. } => (
            *range,
            "this touches it",
            "a fixed tape starts at cell 0; without `--tape`, it grows both ways",
        ),
        Error::OutOfFuel => {
            (running_loop, "this loop was running", "if the program does end, raise `--fuel`")
        }
        _ => (
            running_loop,
            "this loop was running",
            "the program may expect another `--cell` or `--eof`",
        ),
    };
    let mut diagnostic = Diagnostic::error(error.to_string()).with_help(help);
    if let Some(place) = place {
        diagnostic = diagnostic.with_label(place, label);
    }
    located(Status::Fault, &diagnostic, &program.source)
}
