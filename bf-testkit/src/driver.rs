//! Compares another driver, such as the JIT, with the interpreter and the oracle.

use bf_compiler::execute::{Driver, Executable};
use bf_compiler::ir::Program;
use bf_compiler::options::Options;
use bf_compiler::passes::optimise;

use crate::interpreter::{STEP_LIMIT, ample_fuel, run_to_fault};
use crate::{Case, oracle};

/// Checks `case` with ample fuel, with `scant_fuel`, and without any if it ends.
///
/// # Panics
/// If the driver differs from the oracle, or from the interpreter in any way at all: even a run that
/// fails must leave the same tape, and name the same place.
pub fn assert_agrees<D: Driver>(
    case: &Case,
    scant_fuel: u64,
    prepare: impl Fn(Program) -> Executable<D>,
) {
    let report = oracle::run(case, STEP_LIMIT).expect("the program is valid");
    let unlimited = report.outcome.ending.is_final().then_some(None);
    for fuel in [Some(ample_fuel(&report)), Some(scant_fuel)].into_iter().chain(unlimited) {
        let program = optimise(&case.syntax(), &Options { fuel, ..case.options });
        let (expected, executable) =
            (run_to_fault(&Executable::new(program.clone()), case), prepare(program.clone()));
        let context =
            format!("case: {case}\nfuel: {fuel:?}\ninput: {:?}\ntape: {:?}", case.input, case.tape);
        // The second run finds what the first has compiled.
        for _ in 0..2 {
            assert_eq!(run_to_fault(&executable, case), expected, "{context}");
        }
        let case = case.clone().with(|it| it.fuel = fuel.filter(|&fuel| fuel == scant_fuel));
        if let Err(mismatch) = report.outcome.admits(&expected.0, &case) {
            panic!("{mismatch}\n{context}");
        }
    }
}
