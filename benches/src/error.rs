//! What stops a whole command ([`Error`]), and what only spoils one result ([`Failure`]).

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitStatus;
use std::time::Duration;

use crate::manifest::ManifestError;

/// Why a command could not do its job.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{}: {source}", path.display())]
    Io { path: PathBuf, source: io::Error },
    #[error("{}: {source}", path.display())]
    Manifest { path: PathBuf, source: ManifestError },
    #[error("`{name}` is not among this command's rows: {}", known.join(", "))]
    UnknownRow { name: String, known: Vec<String> },
    #[error("two folders have a row named `{name}`")]
    RepeatedRow { name: String },
    #[error("the corpus has no rows for this command")]
    NoRows,
    #[error("cannot build {package}: {failure}")]
    Setup { package: &'static str, failure: Failure },
}

/// Why one build or run gave no measurement.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("skipped, as it {0}")]
    Unsupported(&'static str),
    #[error("{program} was stopped after {limit:?}")]
    TimedOut { program: String, limit: Duration },
    #[error("{program} ended with {status}\n{stderr}")]
    Exited { program: String, status: ExitStatus, stderr: String },
    #[error("the output is wrong from byte {0} on")]
    WrongOutput(u64),
    #[error(transparent)]
    Other(Box<Error>),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(Box::new(error))
    }
}

/// Adds the path that an I/O error is about.
pub trait AtPath<T> {
    fn at(self, path: impl AsRef<Path>) -> Result<T, Error>;
}

impl<T> AtPath<T> for io::Result<T> {
    fn at(self, path: impl AsRef<Path>) -> Result<T, Error> {
        self.map_err(|source| Error::Io { path: path.as_ref().to_owned(), source })
    }
}
