//! `bf check`: the errors that the macros would give, and warnings of likely mistakes.

mod dead;
mod paste;
mod prose;

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::endless;
use bf_compiler::options::{Dialect, Options, TapeSize};
use bf_compiler::passes::{Pass, Passes, optimise_with};
use bf_compiler::syntax::SourceRange;
use clap::Args;

use crate::failure::{Failure, Status};
use crate::output;
use crate::program::{Program, ProgramArguments};
use dead::DeadLoops;

/// One cause, such as a bad paste, can be behind thousands of warnings.
const MAX_SHOWN: usize = 20;

#[derive(Args, Debug)]
pub struct Arguments {
    #[command(flatten)]
    program: ProgramArguments,

    /// Assume nothing about the tape, as for a `Routine`
    #[arg(long)]
    preloaded: bool,

    /// Fail if there is a warning
    #[arg(long)]
    strict: bool,
}

/// A likely mistake. Its words are only put together if it is shown.
struct Warning {
    range: SourceRange,
    kind: Kind,
}

enum Kind {
    EndlessLoop,
    DeadLoop,
    Punctuation,
    /// Stands where those commands probably stood.
    Damage {
        commands: &'static str,
    },
}

pub fn main(&Arguments { ref program, preloaded, strict }: &Arguments) -> Result<(), Failure> {
    let mut program = program.load()?;
    program.options.preloaded = preloaded;
    let warnings = warnings(&program);

    let shown = output::to_stderr(|out| {
        for warning in warnings.iter().take(MAX_SHOWN) {
            let diagnostic = warning.explain(program.source.text());
            writeln!(out, "{}\n", diagnostic.render(&program.source))?;
        }
        match warnings.len().saturating_sub(MAX_SHOWN) {
            0 => Ok(()),
            hidden => writeln!(out, "note: {hidden} more not shown"),
        }
    });
    if strict && !warnings.is_empty() {
        return Err(Failure::new(Status::BadProgram, "`--strict` allows no warnings"));
    }
    shown
}

/// The warnings in source order.
fn warnings(program: &Program) -> Vec<Warning> {
    // Checks, fuel and leaps would only hide what the loops do.
    let options = Options { tape: TapeSize::Growing, fuel: None, ..program.options };
    let optimised = optimise_with(&program.syntax, &options, Passes::ALL.without(Pass::Leap));
    let dead = DeadLoops::find(program, &optimised.log);

    let endless_loops = endless::loops(optimised.program).into_iter();
    let mut warnings: Vec<_> =
        endless_loops.map(|range| Warning { range, kind: Kind::EndlessLoop }).collect();
    // The letters dialect has no comments, so stray text is already an error.
    if options.dialect == Dialect::Standard {
        warnings.extend(prose::warnings(program));
        warnings.extend(paste::warnings(&program.source));
    }
    warnings.retain(|warning| !dead.contain(warning.range));
    warnings.extend(dead.warnings(program));
    warnings.sort_by_key(|warning| warning.range);
    warnings.dedup_by_key(|warning| warning.range);
    warnings
}

impl Warning {
    fn explain(&self, text: &str) -> Diagnostic {
        let found = &text[self.range.start as usize..self.range.end as usize];
        let (message, label, help): (String, String, _) = match self.kind {
            Kind::EndlessLoop => (
                "this loop never ends once it is entered".into(),
                "its cell never becomes zero".into(),
                "check the moves and steps inside it",
            ),
            Kind::DeadLoop => (
                "this loop never runs".into(),
                "its cell is always zero here".into(),
                "check the moves before it, or remove it",
            ),
            Kind::Punctuation => (
                format!("this `{found}` looks like punctuation, but runs as a command"),
                "this is not a comment".into(),
                "remove it, or move the text into a loop at the very start, which never runs",
            ),
            Kind::Damage { commands } => (
                format!("`{found}` is a comment, but looks like a command damaged by pasting"),
                format!("this was probably {commands}"),
                "web pages and word processors make such changes; copy from the plain text",
            ),
        };
        Diagnostic::warning(message).with_label(self.range, label).with_help(help)
    }
}
