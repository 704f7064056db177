//! Where results go. Unlike `println!`, nothing here panics on a closed pipe.

mod file;
mod in_use;
mod target;

use std::io::{self, BufWriter, Write};

use crate::failure::Failure;
use crate::standard;
pub use file::Mode;
pub use in_use::FilesInUse;

/// Writes to standard output through a buffer.
pub fn to_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    buffered(standard::output(), write).map_err(|error| Failure::io("write the output", &error))
}

/// Writes to standard error through a buffer.
pub fn to_stderr(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    buffered(standard::error(), write).map_err(|error| Failure::io("write the report", &error))
}

fn buffered(
    sink: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut sink = BufWriter::new(sink);
    write(&mut sink)?;
    sink.flush()
}
