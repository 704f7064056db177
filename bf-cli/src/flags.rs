//! The macros' options, as flags.

use bf_compiler::options::{CellWidth, Dialect, Eof, Options, TapeSize};
use clap::Args;

use crate::failure::{Failure, Status};

/// The options that every subcommand takes.
#[derive(Args, Debug)]
pub struct OptionFlags {
    /// Bits in a cell: 8, 16, 32 or 64
    #[arg(long, value_name = "BITS", default_value = "8")]
    cell: CellWidth,

    /// What `,` does at the end of input: zero, unchanged, max or error
    #[arg(long, value_name = "RULE", default_value_t)]
    eof: Eof,

    /// Use a fixed tape of this many cells [default: grows both ways]
    #[arg(long, value_name = "CELLS")]
    tape: Option<usize>,

    /// Fail after this much work [default: no bound]
    #[arg(long, value_name = "UNITS")]
    fuel: Option<u64>,

    /// How commands are spelled: standard or letters
    #[arg(long, value_name = "NAME", default_value_t)]
    dialect: Dialect,

    /// Let `#` dump the tape to standard error
    #[arg(long)]
    debug: bool,
}

impl OptionFlags {
    /// The options, if they agree with each other.
    pub fn options(&self) -> Result<Options, Failure> {
        let Self { cell, eof, tape, fuel, dialect, debug } = *self;
        let tape = tape.map_or(TapeSize::Growing, TapeSize::Fixed);
        let options = Options { cell, eof, tape, fuel, dialect, debug, ..Options::default() };
        options.validate().map_err(|error| Failure::new(Status::Usage, error))?;
        Ok(options)
    }
}
