//! Where a running program gets its input.

mod crlf;
mod read_ahead;

use std::ffi::OsString;
use std::io::{BufRead, BufReader, Cursor, Read};

use clap::Args;

use crlf::JoinedLineEnds;
use read_ahead::ReadAhead;

#[derive(Args, Debug)]
pub struct InputFlags {
    /// The input, in place of standard input
    #[arg(
        long,
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "embedded_input"
    )]
    input: Option<OsString>,

    #[command(flatten)]
    pub reading: Reading,
}

// The flags that a program may depend on, whatever its input.
#[derive(Args, Clone, Copy, Debug, Default)]
pub struct Reading {
    /// Take the program as `code!input`: the first `!` outside all loops ends the code
    #[arg(long)]
    pub embedded_input: bool,

    /// Read each CR LF of the input as one LF
    #[arg(long)]
    pub crlf: bool,
}

impl InputFlags {
    /// The input: that of `--input`, or else the `embedded` one, or else `standard_input`.
    pub fn open(
        &self,
        embedded: Option<&[u8]>,
        standard_input: impl Read + 'static,
    ) -> Box<dyn BufRead> {
        let given = self.input.as_deref().map(|text| text.as_encoded_bytes()).or(embedded);
        let input: Box<dyn BufRead> = match given {
            Some(bytes) => Box::new(Cursor::new(bytes.to_vec())),
            None => Box::new(ReadAhead(BufReader::new(standard_input))),
        };
        if self.reading.crlf { Box::new(BufReader::new(JoinedLineEnds::new(input))) } else { input }
    }
}
