//! `bf build`: a static x86-64 Linux executable, by way of NASM source.

mod destination;
mod toolchain;

use std::fs;
use std::path::PathBuf;

use bf_compiler::emit::nasm;
use bf_compiler::passes::optimise;
use clap::{Args, ValueEnum};

use crate::failure::{Failure, Status};
use crate::program::{Program, ProgramArguments};
use destination::Destination;

#[derive(Args, Debug)]
pub struct Arguments {
    #[command(flatten)]
    program: ProgramArguments,

    /// The file to make
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    /// What to make
    #[arg(long, value_name = "KIND", default_value = "exe")]
    emit: Emit,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Emit {
    /// An executable
    Exe,
    /// Its NASM source, which takes neither nasm nor ld
    Asm,
}

pub fn main(Arguments { program, output, emit }: &Arguments) -> Result<(), Failure> {
    let Program { syntax, options, .. } = program.load()?;
    let destination = Destination::new(output, program.file())?;
    let assembly = nasm::source(&optimise(&syntax, &options))
        .map_err(|unsupported| Failure::new(Status::Usage, unsupported))?;

    let no_scratch = |error| Failure::io("write a temporary file", &error);
    let scratch = tempfile::tempdir().map_err(no_scratch)?;
    let source = scratch.path().join("program.asm");
    fs::write(&source, assembly).map_err(no_scratch)?;
    destination.install(&match emit {
        Emit::Exe => toolchain::make_executable(&source)?,
        Emit::Asm => source,
    })
}
