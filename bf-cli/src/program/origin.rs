//! Where the text of a program comes from.

use std::ffi::OsStr;
use std::fs::File;
use std::path::Path;

use bf_compiler::source::{Source, SourceError, read_bounded};

use crate::failure::{Failure, Status};
use crate::standard;

#[derive(Clone, Copy)]
pub enum Origin<'a> {
    /// A file, or `-` for standard input.
    File(&'a Path),
    /// The argument of `-e`.
    Code(&'a OsStr),
}

impl Origin<'_> {
    /// The source, and the bytes that it was decoded from.
    pub(super) fn read(self) -> Result<(Source, Vec<u8>), Failure> {
        let (name, bytes) = match self {
            Self::Code(code) => {
                let source = Source::new("<code>", code.to_string_lossy());
                return Ok((source, code.as_encoded_bytes().into()));
            }
            Self::File(path) if standard::is_meant_by(path) => {
                ("<stdin>".into(), read_bounded(standard::input()))
            }
            Self::File(path) => {
                (path.display().to_string(), File::open(path).and_then(read_bounded))
            }
        };
        let decode = |bytes: Vec<u8>| Ok((Source::from_bytes(&name, &bytes)?, bytes));
        bytes.map_err(SourceError::Io).and_then(decode).map_err(|error| {
            let is_io = matches!(error, SourceError::Io(_));
            let status = if is_io { Status::Io } else { Status::BadProgram };
            Failure::new(status, format_args!("cannot read `{name}`: {error}"))
        })
    }
}
