//! Text after the last loop of a program that is meant to go on for ever.
//!
//! Programs that print an endless sequence often have their description there. That they never end
//! cannot be proved, so a short trial without input decides.

use bf_compiler::execute::Executable;
use bf_compiler::options::{Eof, Options};
use bf_compiler::passes::optimise;
use bf_compiler::syntax::Command;
use bf_runtime::__private::MemoryStreams;
use bf_runtime::Error;

use super::warning::{Kind, Warning};
use crate::program::Program;

/// About a tenth of a second.
const TRIAL_FUEL: u64 = 30_000_000;
const TRIAL_BYTES: usize = 16 << 20;

/// Drops the warnings of punctuation after the last loop, if the program seems never to get there.
pub fn excuse(program: &Program, warnings: &mut Vec<Warning>) {
    let mut tokens = program.syntax.tokens().iter();
    let Some(last_close) = tokens.rfind(|token| token.command == Command::Close) else { return };
    let is_in_epilogue = |warning: &Warning| {
        matches!(warning.kind, Kind::Punctuation) && warning.range.start > last_close.at
    };
    if warnings.iter().any(is_in_epilogue) && outlasts_trial(program) {
        warnings.retain(|warning| !is_in_epilogue(warning));
    }
}

fn outlasts_trial(Program { syntax, options, .. }: &Program) -> bool {
    // The tape would not be the caller's, and dumps would be shown.
    if options.preloaded || options.debug {
        return false;
    }
    let options = Options { eof: Eof::Error, fuel: Some(TRIAL_FUEL), ..*options };
    let trial = Executable::new(optimise(syntax, &options)).with_tape_limit(TRIAL_BYTES);
    trial.run(&mut MemoryStreams::new(&[], TRIAL_BYTES)).is_err_and(|fault| {
        matches!(
            fault.error,
            Error::OutOfFuel | Error::TapeLimit { .. } | Error::OutputLimit { .. }
        )
    })
}
