//! The ways to run a program, and what each shows of the run.

use bf_compiler::options::TapeSize;

use crate::oracle::Report;
use crate::{Case, Ending, Outcome};

/// The most steps that are left to rustc's evaluator.
const CONST_STEP_LIMIT: u64 = 20_000;

/// A way to run a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `brainfuck!`.
    Native,
    /// `brainfuck_bytes!`.
    Literal,
    /// `brainfuck_fn!` with input, called at run time.
    Function,
    /// The same, called in a `const`.
    Constant,
}

impl Form {
    pub(super) fn suits(self, Case { options, .. }: &Case, report: &Report) -> bool {
        let ending = report.outcome.ending;
        let is_plain = !options.preloaded && !options.native;
        let is_fixed = options.tape != TapeSize::Growing;
        let succeeds = ending == Ending::Finished && options.fuel.is_none();
        match self {
            Self::Native => ending.is_final() || options.fuel.is_some(),
            Self::Literal => is_plain && succeeds,
            Self::Function => is_plain && is_fixed && ending.is_final(),
            Self::Constant => is_plain && is_fixed && succeeds && report.steps <= CONST_STEP_LIMIT,
        }
    }

    /// Statements that answer a `request` with the help of the driver.
    pub(super) fn code(self, case: &Case, output_length: usize) -> String {
        let (input, output) = (case.input.escape_ascii(), format!("Bytes<{output_length}>"));
        let function =
            format!("brainfuck_fn! {{ const fn f(input: &[u8]) -> {output} {{ {case} }} }}");
        match self {
            Self::Native if case.options.preloaded => {
                format!("routine(brainfuck!({case}), request)")
            }
            Self::Native => format!("program(brainfuck!({case}), request)"),
            Self::Literal => format!("literal(brainfuck_bytes!({case}, input = b\"{input}\"))"),
            Self::Function => format!("{function}\n    function(f, request)"),
            Self::Constant => format!("{function}\n    constant(const {{ f(b\"{input}\") }})"),
        }
    }

    /// `seen`, with what this form does not show taken from `expected`.
    pub(super) fn complete(self, seen: Outcome, expected: &Outcome) -> Outcome {
        let mut whole = expected.clone();
        match (self, seen.ending) {
            (Self::Native, _) => return seen,
            (Self::Literal, _) => whole.output = seen.output,
            (_, Ending::Finished) => {
                whole.dumps.pop();
                whole.dumps.extend(seen.dumps);
                (whole.ending, whole.output) = (seen.ending, seen.output);
            }
            (_, Ending::OffTape(_)) if matches!(expected.ending, Ending::OffTape(_)) => {}
            (_, failure) => whole.ending = failure,
        }
        whole
    }
}
