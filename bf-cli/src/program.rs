//! From the command line to a parsed program.

mod embedded;
mod origin;
mod shebang;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::options::{Dialect, Options};
use bf_compiler::parse::parse;
use bf_compiler::source::Source;
use bf_compiler::syntax::{Syntax, Token};
use clap::Args;

use crate::failure::{Failure, Status};
use crate::flags::OptionFlags;
use crate::input::Reading;
use crate::{output, standard};
pub use embedded::likely_separator;
pub use origin::Origin;

/// One program and its options.
#[derive(Args, Debug)]
pub struct ProgramArguments {
    /// The file that holds the program, or `-` for standard input
    #[arg(required_unless_present = "code")]
    file: Option<PathBuf>,

    /// The program itself
    #[arg(short = 'e', long, allow_hyphen_values = true, conflicts_with = "file")]
    code: Option<OsString>,

    #[command(flatten)]
    flags: OptionFlags,
}

impl ProgramArguments {
    /// Reads and parses the program, and warns if it seems to be meant for other flags.
    pub fn load(&self, reading: Reading) -> Result<Program, Failure> {
        let origin = match &self.file {
            Some(path) => Origin::File(path),
            None => Origin::Code(self.code.as_deref().unwrap_or_default()),
        };
        let program = Program::load(origin, self.flags.options()?, reading)?;
        for warning in program.flag_warnings(reading) {
            // A run is worth more than a warning.
            let _ = output::to_stderr(|out| writeln!(out, "{}\n", warning.render(&program.source)));
        }
        Ok(program)
    }

    /// The program's file, if it has one.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| !standard::is_meant_by(path))
    }
}

/// A program whose brackets match.
pub struct Program {
    pub source: Source,
    pub syntax: Syntax,
    pub options: Options,
    /// What followed the code, under `--embedded-input`.
    pub embedded_input: Option<Vec<u8>>,
}

impl Program {
    pub fn load(origin: Origin<'_>, options: Options, reading: Reading) -> Result<Self, Failure> {
        let (mut source, saved) = origin.read()?;
        let mut embedded_input = None;
        if reading.embedded_input {
            (source, embedded_input) = embedded::split(source, &saved);
        }
        match parse(&source, &options) {
            Ok(syntax) => Ok(Self { source, syntax, options, embedded_input }),
            Err(mut error) => {
                if options.dialect == Dialect::Standard && likely_separator(&source).is_some() {
                    error = error.with_help("if input follows the `!`, give `--embedded-input`");
                }
                Err(located(Status::BadProgram, &error, &source))
            }
        }
    }

    /// Signs in the text that it is meant for other flags than it was loaded with.
    pub fn flag_warnings(&self, reading: Reading) -> Vec<Diagnostic> {
        shebang::warning(&self.source, &self.options, reading).into_iter().collect()
    }

    /// The character that stands for `token` in the source.
    pub fn spelling(&self, token: Token) -> char {
        self.source.text().as_bytes()[token.at as usize].into()
    }
}

/// A failure that quotes the source.
pub fn located(status: Status, diagnostic: &Diagnostic, source: &Source) -> Failure {
    Failure::Error { status, text: diagnostic.render(source) }
}
