//! Branches that step aside are recovered in full, on either kind of tape and however far out.

use bf_compiler::ir::{Node, Op};
use bf_compiler::options::TapeSize;
use bf_compiler::passes::{Passes, Rewrite, optimise};
use bf_testkit::Case;
use bf_testkit::interpreter::assert_agrees;

use crate::pass_sets;

/// Each way through the tests, and scratch cells that are in use.
const TAPES: [[u64; 6]; 6] = [
    [0, 0, 0, 0, 0, 0],
    [0, 0, 0, 7, 3, 0],
    [1, 0, 0, 7, 0, 0],
    [2, 0, 0, 0, 3, 0],
    [1, 5, 0, 0, 0, 0],
    [1, 0, 0, 0, 3, 9],
];

/// `if [0] == 0 { .. }`, with cells 1 and 2 as scratch.
fn if_zero(then: &str) -> String {
    format!(">>-<<[>]>+[-<{then}>>+]<<")
}

#[test]
fn an_if_with_a_body() {
    assert_recovered(&if_zero(">>>.<<<"));
}

#[test]
fn an_empty_if_that_has_become_a_search() {
    assert_recovered(&format!("{}.", [if_zero(""), if_zero("")].join("-")));
}

/// The first arm may leave a value in cell 5, which the second needs to be zero.
#[test]
fn an_arm_that_spoils_the_scratch_cell_of_a_later_one() {
    let spoils = if_zero(">>>[->>+<<]<<<");
    let needs = if_zero(&format!(">>>>{}<<<<", if_zero(".")));
    assert_recovered(&format!("{spoils}-{needs}"));
}

#[track_caller]
fn assert_recovered(code: &str) {
    for tape in [TapeSize::Growing, TapeSize::Fixed(1000)] {
        for distance in [0, 200] {
            let case = Case::new(">".repeat(distance) + code).with(|it| it.tape = tape);
            let on = |cells: [u64; 6]| {
                case.clone().preloaded(&[&vec![0; distance], &cells[..]].concat())
            };
            let any = on([0; 6]);
            let program = optimise(&any.syntax(), &any.options);
            assert_eq!(scans(program.body()), 0, "in\n{program}");
            for cells in TAPES {
                assert_agrees(&on(cells), &pass_sets());
            }
        }
    }
}

/// How many scans run if every guard holds.
fn scans(block: &[Node]) -> usize {
    let inside = |Node { op, .. }: &Node| match op {
        Op::Scan(_) => 1,
        Op::Guarded(guarded) => scans(guarded.fast.nodes()),
        _ => {
            let mut count = 0;
            op.for_each_body(|body| count += scans(body.nodes()));
            count
        }
    };
    block.iter().map(inside).sum()
}

#[test]
fn a_flag_that_is_copied_before_its_test_becomes_an_else() {
    for (copy, is_decided) in [("[->+<]", true), ("[->++<]", true), ("[->+<]>>[-<+>]<<", false)] {
        let program = format!(">>>,<<<,>+<[.[-]>-<]>{copy}>[.[-]]");
        for input in [b"\0\0", b"\0a", b"a\0", b"aa"] {
            let (_, rewrites) = assert_agrees(&Case::new(&program).reading(input), &[Passes::ALL]);
            assert_eq!(rewrites.contains(&Rewrite::Else), is_decided, "{program}");
        }
    }
}
