//! Cases that once went wrong.

use bf_compiler::ir::{MAX_LOOP_SIZE, Node, Op};
use bf_compiler::passes::{Passes, optimise};
use bf_testkit::Case;
use bf_testkit::interpreter::{assert_agrees, run};

use crate::pass_sets;

/// The acceleration of cycles skipped the copy, and no whole cycle was left to make up for that.
#[test]
fn a_division_that_copies_its_quotient_leaves_the_last_copy() {
    let refill = "<<<<<+>>>>>>>>[-]<<<<<<<<[->>>>>>>>+<<<<<+<<<]>>>[-<<<+>>>]>>>>[-<<<+>>>]<";
    let program = format!("++++>>+++<<[>>>>>+<<<<<->>->+<[>-]>[-{refill}]<<<<]");
    assert_agrees(&Case::new(program), &pass_sets());
}

/// Every loop kept a copy of all the cells that the innermost one writes.
#[test]
fn a_wide_and_deep_program_is_not_summarised_at_every_level() {
    let row = "+>".repeat(500) + &"<".repeat(500);
    let program = format!(",{}{row}{}", "[.".repeat(100), ",]".repeat(100));
    let case = Case::new(program).reading(b"ab");
    assert_agrees(&case, &[Passes::ALL]);

    let program = optimise(&case.syntax(), &case.options);
    let [_, Node { op: Op::Loop(outermost), .. }] = program.body() else { panic!("{program}") };
    assert!(bf_compiler::analysis::effects(&outermost.body).is_none());
}

/// Cells 1 and 3 each gain unevenly, but their sum, which cell 2 gains, grows by one in each
/// iteration.
#[test]
fn gains_that_are_even_only_together() {
    let iteration = [
        ">[->+>>>+<<<<]>>>>[-<<<<+>>>>]<<<<<",
        ">>>[-<+>>>+<<]>>[-<<+>>]<<<<<",
        ">>>>[-<<<+>>>>+<]>[-<+>]<<<<<",
        ">>>>[-<->>+<]>[-<+>]<<<<<",
        ">>>+>+<<<<-",
    ];
    let case =
        Case::new(format!(",>,>,>,>,<<<<[{}]", iteration.concat())).reading(&[9, 3, 0, 90, 2]);
    assert_agrees(&case, &pass_sets());
}

/// Each pass held two copies of the loop, which took 1.4 GB for 15 MB of source.
#[test]
fn a_huge_loop_stays_flat_and_so_does_the_one_around_it() {
    let half = format!("[{}[-]]", ".".repeat(MAX_LOOP_SIZE / 2));
    let case = Case::new(format!(",[>,[>,{half},{half}<-]<-]")).reading(b"\x01\x01a");
    let program = optimise(&case.syntax(), &case.options);
    let flat_loops = program.body().iter().filter(|it| matches!(it.op, Op::Open(_)));
    assert_eq!(flat_loops.count(), 2);
    assert!(run(&program, &case).output == [b'a'].repeat(MAX_LOOP_SIZE / 2));
}
