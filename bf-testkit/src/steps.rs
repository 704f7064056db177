//! Drives a run in steps, with its input and its fuel cut at random.

use bf_runtime::{Cell, Run, Status};
use fastrand::Rng;

use crate::{Ending, Outcome, Snapshot};

/// Runs `run` to its end on `input`. A run does not show its dumps, or what it has consumed.
///
/// # Panics
/// If the run has no place while it waits, or asks for input that it has been given.
pub fn drive<C: Cell>(mut run: Run<C>, mut input: &[u8], seed: u64) -> Outcome {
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
