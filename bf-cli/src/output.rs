//! Where results go. Unlike `println!`, nothing here panics on a closed pipe.

mod file;

use std::io::{self, BufWriter, Write};

use crate::failure::Failure;
pub use file::OutputFile;

/// Writes to standard output through a buffer.
pub fn to_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    buffered(io::stdout().lock(), write).map_err(|error| Failure::io("write the output", &error))
}

/// Writes to standard error through a buffer.
pub fn to_stderr(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    buffered(io::stderr().lock(), write).map_err(|error| Failure::io("write the report", &error))
}

fn buffered(
    sink: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut sink = BufWriter::new(sink);
    write(&mut sink)?;
    sink.flush()
}
