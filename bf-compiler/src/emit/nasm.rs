//! Turns a program into the NASM source of a static x86-64 Linux executable.

mod listing;
mod lower;
mod register;
mod runtime;

use crate::ir::Program;

/// The exit status of an executable after a run-time fault.
pub const STATUS_FAULT: u8 = 1;

/// The exit status of an executable that cannot read or write.
pub const STATUS_IO: u8 = 4;

/// The whole source.
///
/// # Errors
/// If there is no code for an operation.
pub fn source(program: &Program) -> Result<String, Unsupported> {
    runtime::around(&lower::program(program)?, program.options())
}

/// An operation or an option that this back end has no code for.
#[derive(Debug)]
pub struct Unsupported(String);

impl std::fmt::Display for Unsupported {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "`bf build` cannot compile `{}`; `bf run` can run this program", self.0)
    }
}
