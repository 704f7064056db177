//! The ends of the tape, and memory that runs out.

use crate::tool::{Executable, FAULT, assert_ends};

const PAST_LIMIT: &str = "error: the tape grew past its limit of 1 GiB";
const NO_MEMORY: &str = "error: there is not enough memory for the tape";

/// A MiB of 64-bit cells.
const MIB: usize = 1 << 17;

/// Carries a count `mebibytes` away, touching one page in each. The tape stays blank.
fn journey(mebibytes: usize, onward: &str, back: &str) -> String {
    let (onward, back) = (onward.repeat(MIB), back.repeat(MIB));
    format!(",{}[-[-{onward}+{back}]{onward}]", "+".repeat(mebibytes))
}

#[test]
#[ignore = "needs nasm and ld"]
fn a_runaway_is_stopped_in_both_directions() {
    // The longer stride is more than a step of growth.
    for (direction, stride) in [(">", 10_000), ("<", 10_000), (">", 3_000_000), ("<", 3_000_000)] {
        let program = format!("+.[{}+]", direction.repeat(stride));
        let output = Executable::new(&program, "--cell 64").run();
        assert_ends(&output, FAULT, PAST_LIMIT);
        assert_eq!(output.stdout, [1]);
    }
}

#[test]
#[ignore = "needs nasm and ld"]
fn output_that_is_still_buffered_survives_a_runaway() {
    let program = format!(",[.{}+]", ">".repeat(MIB));
    let (output, consumed) = Executable::new(&program, "--cell 64").run_on(b"\x01unread");
    assert_ends(&output, FAULT, PAST_LIMIT);
    assert!((1020..=1024).contains(&output.stdout.len()), "{} bytes", output.stdout.len());
    assert_eq!(consumed, 1);
}

#[test]
#[ignore = "needs nasm and ld"]
fn the_limit_is_on_both_directions_together() {
    for (onward, back) in [(">", "<"), ("<", ">")] {
        let there_and_back = |length| journey(600, onward, back) + &journey(length, back, onward);
        assert_ends(&Executable::new(&there_and_back(1000), "--cell 64").run(), 0, "");
        assert_ends(&Executable::new(&there_and_back(1100), "--cell 64").run(), FAULT, PAST_LIMIT);
    }
}

#[test]
#[ignore = "needs nasm and ld"]
fn the_largest_fixed_tape_ends_where_it_should() {
    let program = format!("+.[{}+]", ">".repeat(MIB));
    let output = Executable::new(&program, "--cell 64 --tape 134217728").run();
    assert_ends(&output, FAULT, "error: cell 134217728 is off the fixed tape of 134217728 cells");
    assert_eq!(output.stdout, [1]);
}

#[test]
#[ignore = "needs nasm and ld"]
fn a_tape_that_cannot_be_mapped_is_reported() {
    for flags in ["", "--tape 1000000000"] {
        let output = Executable::new("+[>+]", flags).command_within("-v 100000").output().unwrap();
        assert_ends(&output, FAULT, NO_MEMORY);
    }
}

#[test]
#[ignore = "needs nasm and ld"]
fn a_tape_that_cannot_grow_is_reported() {
    let output = Executable::new("+.[>+]", "").command_within("-d 10000").output().unwrap();
    assert_ends(&output, FAULT, NO_MEMORY);
    assert_eq!(output.stdout, [1]);
}
