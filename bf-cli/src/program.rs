//! From the command line to a parsed program.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::options::Options;
use bf_compiler::parse::parse;
use bf_compiler::source::{Source, SourceError};
use bf_compiler::syntax::{Syntax, Token};
use clap::Args;

use crate::failure::{Failure, Status};
use crate::flags::OptionFlags;

/// A program and its options, as every subcommand takes them.
#[derive(Args, Debug)]
pub struct ProgramArguments {
    #[command(flatten)]
    origin: Origin,
    #[command(flatten)]
    flags: OptionFlags,
}

#[derive(Args, Debug)]
#[group(required = true, multiple = false)]
struct Origin {
    /// The file that holds the program
    file: Option<PathBuf>,

    /// The program itself
    #[arg(short = 'e', long, allow_hyphen_values = true)]
    code: Option<OsString>,
}

/// A program whose brackets match.
pub struct Program {
    pub source: Source,
    pub syntax: Syntax,
    pub options: Options,
}

impl Program {
    /// The character that stands for `token` in the source.
    pub fn spelling(&self, token: Token) -> char {
        self.source.text().as_bytes()[token.at as usize].into()
    }
}

impl ProgramArguments {
    /// Reads and parses the program.
    pub fn load(&self) -> Result<Program, Failure> {
        let options = self.flags.options()?;
        let source = self.source()?;
        let syntax = parse(&source, &options)
            .map_err(|error| located(Status::BadProgram, &error, &source))?;
        Ok(Program { source, syntax, options })
    }

    /// The program's file, unless it was given with `-e`.
    pub fn file(&self) -> Option<&Path> {
        self.origin.file.as_deref()
    }

    fn source(&self) -> Result<Source, Failure> {
        let Some(path) = self.file() else {
            let code = self.origin.code.as_deref().unwrap_or_default();
            return Ok(Source::new("<code>", code.to_string_lossy()));
        };
        Source::read(path).map_err(|error| {
            let is_io = matches!(error, SourceError::Io(_));
            let status = if is_io { Status::Io } else { Status::BadProgram };
            Failure::new(status, format_args!("cannot read `{}`: {error}", path.display()))
        })
    }
}

/// A failure that quotes the source.
pub fn located(status: Status, diagnostic: &Diagnostic, source: &Source) -> Failure {
    Failure::Error { status, text: diagnostic.render(source) }
}
