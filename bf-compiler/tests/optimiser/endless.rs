//! A program that does not end must still not end.

use bf_compiler::options::CellWidth;
use bf_compiler::passes::optimise_with;
use bf_testkit::{Case, Ending, interpreter};

use crate::pass_sets;

/// The oracle can prove this only of short cycles, so these are endless by inspection.
const ENDLESS: &[&str] = &[
    "+[]",
    "+[--]",
    "+[++>+<]",
    "++[---->+++<]",
    "+[>+<]",
    "+[[-]+]",
    "+[>[-]<]",
    "+[>+]",
    "+[<+]",
    "+[[>]+]",
    "+[>+[-<+>]<-]",
    "+>++<[>[-<->>+<]>[-<+>]<<]",
    "+[-->+>+<[>-]>[->]<<<]",
    "+[[->+<]>]",
    "+[>+<--]>[-]<[-]",
    ",+[--]",
    "+[.]",
    "+[,+]",
];

#[test]
fn endless_programs_run_out_of_fuel() {
    for program in ENDLESS {
        for (cell, preloaded) in CellWidth::ALL.into_iter().zip([false, true, false, true]) {
            let case = Case::new(*program).with(|options| {
                (options.cell, options.preloaded, options.fuel) = (cell, preloaded, Some(3_000));
            });
            for passes in pass_sets() {
                let program = optimise_with(&case.syntax(), &case.options, passes).program;
                let ending = interpreter::run(&program, &case).ending;
                assert_eq!(ending, Ending::CutShort, "{case} became\n{program}");
            }
        }
    }
}
