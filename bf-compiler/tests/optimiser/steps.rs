//! However its input and its fuel are cut into pieces, a run does what the oracle does.

use std::sync::Arc;

use bf_compiler::execute::Executable;
use bf_compiler::options::{CellWidth, Options};
use bf_compiler::passes::optimise;
use bf_compiler::source::Source;
use bf_testkit::interpreter::{STEP_LIMIT, ample_fuel, run};
use bf_testkit::steps::drive;
use bf_testkit::{Case, Outcome, generate, oracle, seeds};

#[test]
fn runs_in_steps_agree_with_the_oracle_and_with_whole_runs() {
    for seed in seeds(1_000) {
        let case = Case { tape: Default::default(), ..generate::case(seed) };
        let case = case.with(|options| options.preloaded = false);
        let report = oracle::run(&case, STEP_LIMIT).expect("the program is valid");
        let mut syntax = case.syntax();
        syntax.remove_dumps();
        // Every fourth run gets too little, and must fail just where a whole run does.
        let fuel = Some(if seed % 4 == 0 { seed % 300 } else { ample_fuel(&report) });
        let program = optimise(&syntax, &Options { fuel, ..case.options });

        let (code, source) = (Executable::new(&program), Source::new("case", &case.program));
        let (code, source, input) = (Arc::new(code), Arc::new(source), &case.input);
        let stepped = match case.options.cell {
            CellWidth::U8 => drive(code.start::<u8>(source, usize::MAX), input, seed),
            CellWidth::U16 => drive(code.start::<u16>(source, usize::MAX), input, seed),
            CellWidth::U32 => drive(code.start::<u32>(source, usize::MAX), input, seed),
            CellWidth::U64 => drive(code.start::<u64>(source, usize::MAX), input, seed),
        };
        let whole = run(&program, &case);
        assert_eq!((stepped.ending, &stepped.output), (whole.ending, &whole.output), "{case}");

        let case = case.with(|options| options.fuel = fuel.filter(|_| seed % 4 == 0));
        let expected = Outcome { dumps: Vec::new(), consumed: 0, ..report.outcome };
        if let Err(mismatch) = expected.admits(&stepped, &case) {
            panic!("{mismatch}\nseed: {seed}\ncase: {case}");
        }
    }
}
