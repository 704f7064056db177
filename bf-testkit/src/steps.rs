//! Drives a run in steps, with its input and its fuel cut at random.

use std::sync::Arc;

use bf_compiler::execute::{Driver, Executable};
use bf_compiler::ir::Program;
use bf_compiler::options::{CellWidth, Options};
use bf_compiler::passes::optimise;
use bf_compiler::source::Source;
use bf_runtime::{Cell, Run, Status};
use fastrand::Rng;

use crate::interpreter::{STEP_LIMIT, ample_fuel, run};
use crate::{Case, Ending, Outcome, Snapshot, generate, oracle};

/// Checks the case for `seed`, run in steps.
///
/// # Panics
/// If it differs from the oracle, or from a whole run in the interpreter.
pub fn assert_agrees<D: Driver>(seed: u64, prepare: impl Fn(Program) -> Executable<D>) {
    let case = Case { tape: Default::default(), ..generate::case(seed) };
    let case = case.with(|options| options.preloaded = false);
    let report = oracle::run(&case, STEP_LIMIT).expect("the program is valid");
    let mut syntax = case.syntax();
    syntax.remove_dumps();
    // Every fourth run gets too little, and must fail just where a whole run does.
    let fuel = Some(if seed.is_multiple_of(4) { seed % 300 } else { ample_fuel(&report) });
    let program = optimise(&syntax, &Options { fuel, ..case.options });

    let (code, source) = (prepare(program.clone()), Source::new("case", &case.program));
    let (code, source, input) = (Arc::new(code), Arc::new(source), &case.input);
    let stepped = match case.options.cell {
        CellWidth::U8 => drive(code.start::<u8>(source, usize::MAX), input, seed),
        CellWidth::U16 => drive(code.start::<u16>(source, usize::MAX), input, seed),
        CellWidth::U32 => drive(code.start::<u32>(source, usize::MAX), input, seed),
        CellWidth::U64 => drive(code.start::<u64>(source, usize::MAX), input, seed),
    };
    let whole = run(&program, &case);
    assert_eq!((stepped.ending, &stepped.output), (whole.ending, &whole.output), "{case}");

    let case = case.with(|options| options.fuel = fuel.filter(|_| seed.is_multiple_of(4)));
    let expected = Outcome { dumps: Vec::new(), consumed: 0, ..report.outcome };
    if let Err(mismatch) = expected.admits(&stepped, &case) {
        panic!("{mismatch}\nseed: {seed}\ncase: {case}");
    }
}

/// Runs `run` to its end on `input`. A run does not show its dumps, or what it has consumed.
///
/// # Panics
/// If the run has no place while it waits, or asks for input that it has been given.
fn drive<C: Cell>(mut run: Run<C>, mut input: &[u8], seed: u64) -> Outcome {
    let (mut rng, mut output) = (Rng::with_seed(seed), Vec::new());
    let most_fuel = 1 << rng.u32(..12);
    let (mut is_starved, mut is_closed) = (false, false);
    let result = loop {
        if is_starved || rng.u8(..8) == 0 {
            let piece = input.split_off(..rng.usize(..=input.len().min(3))).expect("it is there");
            run.feed(piece);
            if input.is_empty() && rng.bool() {
                run.close_input();
                is_closed = true;
            }
        }
        match run.resume(rng.u64(1..=most_fuel), &mut output) {
            Ok(Status::Done) => break Ok(()),
            Ok(status) => is_starved = status == Status::NeedsInput,
            Err(error) => break Err(error),
        }
        assert!(run.place().is_some(), "the run waits at no place");
        assert!(!(is_starved && is_closed), "the run waits for input that is closed");
    };
    assert_eq!(run.place().is_some(), result.is_err(), "only a failure has a place");
    let (ending, tape) = (Ending::of(result), Snapshot::of(run.tape()));
    Outcome { ending, output, tape, ..Outcome::default() }
}
