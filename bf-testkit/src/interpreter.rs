//! Compares the optimiser, by way of the bytecode interpreter, with the oracle.

use std::panic::{AssertUnwindSafe, catch_unwind};

use bf_compiler::execute::{Driver, Executable};
use bf_compiler::ir::Program;
use bf_compiler::options::{CellWidth, Options};
use bf_compiler::passes::{Optimised, Pass, Passes, Rewrite, optimise_with};
use bf_compiler::syntax::SourceRange;
use bf_runtime::__private::{Intake, Streams};
use bf_runtime::{Cell, Dump, Error};

use crate::oracle::{self, Report};
use crate::{Case, Ending, Mismatch, Outcome, Snapshot, shrink};

/// How long the oracle follows a case.
pub const STEP_LIMIT: u64 = 400_000;

/// The fuel for a program that the oracle did not see end.
const FUEL_FOR_ENDLESS: u64 = 20_000;

/// Checks `case` under each set of passes, and gives the oracle's ending and all rewrites made.
///
/// # Panics
/// On a mismatch, with the smallest case found that still shows one.
pub fn assert_agrees(case: &Case, sets: &[Passes]) -> (Ending, Vec<Rewrite>) {
    let report = oracle::run(case, STEP_LIMIT).expect("the program is valid");
    let mut rewrites = Vec::new();
    for &passes in sets {
        match catch_unwind(AssertUnwindSafe(|| compare(case, &report, passes))) {
            Ok(Ok(made)) => rewrites.extend(made),
            Ok(Err(_)) => explain(case, passes),
            Err(_) => panic!("{passes:?} panicked on {case}\n{:?}\n{:?}", case.input, case.tape),
        }
    }
    (report.outcome.ending, rewrites)
}

/// Fuel that is enough for the run in `report`, if that ended, however it is optimised.
pub fn ample_fuel(report: &Report) -> u64 {
    if !report.outcome.ending.is_final() {
        return FUEL_FOR_ENDLESS;
    }
    10_000 + 100 * report.steps + 5_000 * report.outcome.dumps.len() as u64
}

fn compare(case: &Case, report: &Report, passes: Passes) -> Result<Vec<Rewrite>, Mismatch> {
    let syntax = case.syntax();
    let attempt = |fuel| {
        let Optimised { program, log, .. } =
            optimise_with(&syntax, &Options { fuel, ..case.options }, passes);
        report.outcome.admits(&run(&program, case), case)?;
        Ok(log.iter().map(|applied| applied.rewrite).collect())
    };
    // With fuel first, so that a loop that has lost its end fails the test and does not hang it.
    let rewrites = attempt(case.options.fuel.or(Some(ample_fuel(report))))?;
    if case.options.fuel.is_none() && report.outcome.ending.is_final() {
        attempt(None)?;
    }
    Ok(rewrites)
}

fn explain(case: &Case, passes: Passes) -> ! {
    let mismatch = |case: &Case| compare(case, &oracle::run(case, STEP_LIMIT)?, passes).err();
    let small = shrink(case, |case| mismatch(case).is_some());
    let Optimised { program, .. } = optimise_with(&small.syntax(), &small.options, passes);
    let (mismatch, Case { input, tape, .. }) = (mismatch(&small).expect("it still fails"), &small);
    let on: Vec<_> = Pass::ALL.iter().filter(|&&pass| passes.contains(pass)).collect();
    panic!(
        "{mismatch}\ncase:   {small}\ninput:  {input:?}\ntape:   {tape:?}\npasses: {on:?}\n{program}"
    );
}

/// Runs `program` on the input and tape of `case`.
pub fn run(program: &Program, case: &Case) -> Outcome {
    run_to_fault(&Executable::new(program.clone()), case).0
}

/// The same for any driver, with the place of a failure.
pub fn run_to_fault(
    executable: &Executable<impl Driver>,
    case: &Case,
) -> (Outcome, Option<SourceRange>) {
    match case.options.cell {
        CellWidth::U8 => run_as::<u8>(executable, case),
        CellWidth::U16 => run_as::<u16>(executable, case),
        CellWidth::U32 => run_as::<u32>(executable, case),
        CellWidth::U64 => run_as::<u64>(executable, case),
    }
}

fn run_as<C: Cell + TryFrom<u64>>(
    executable: &Executable<impl Driver>,
    case: &Case,
) -> (Outcome, Option<SourceRange>) {
    let mut tape = case.tape.to_tape::<C>();
    let mut recorder = Recorder { input: &case.input, outcome: Outcome::default() };
    let result = executable.run_on(&mut tape, &mut recorder);
    let range = result.as_ref().err().and_then(|fault| fault.range);
    let ending = Ending::of(result.map_err(|fault| fault.error));
    (Outcome { ending, tape: Snapshot::of(&tape), ..recorder.outcome }, range)
}

struct Recorder<'a> {
    input: &'a [u8],
    outcome: Outcome,
}

impl Streams for Recorder<'_> {
    /// A few bytes at a time, so that reads take both the buffered and the refilling path.
    fn peek(&mut self, into: &mut Intake<'_>) -> Result<(), Error> {
        let rest = &self.input[self.outcome.consumed..];
        into.fill(&rest[..rest.len().min(5)]);
        Ok(())
    }

    fn consume(&mut self, count: usize) {
        self.outcome.consumed += count;
    }

    fn deliver(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.outcome.output.extend(bytes);
        Ok(())
    }

    fn dump(&mut self, dump: &Dump) {
        self.outcome.dumps.push(dump.to_string());
    }
}
