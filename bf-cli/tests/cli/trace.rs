//! `bf trace`.

use crate::tool::{FAULT, bf};

#[test]
fn each_step_shows_its_place_and_the_tape_that_it_leaves() {
    let finished = bf(&["trace", "-e", "+[-\n<,.>]", "--radius", "1"], b"a").succeeds();
    let expected = "  \
  step  place    command  pointer  cells
     1  1:1         +           0    0  [1]   0
     2  1:2         [           0    0  [1]   0
     3  1:3         -           0    0  [0]   0
     4  2:1         <          -1    0  [0]   0
     5  2:2         ,          -1    0 [97]   0
     6  2:3         .          -1    0 [97]   0
     7  2:4         >           0   97  [0]   0
     8  2:5         ]           0   97  [0]   0
";
    assert_eq!((finished.stderr.as_str(), &finished.stdout[..]), (expected, &b"a"[..]));
}

#[test]
fn the_limit_stops_the_program_and_keeps_its_output() {
    let finished = bf(&["trace", "-e", "+[.]", "--steps", "5"], b"").succeeds();
    assert_eq!((finished.stderr.lines().count(), finished.stdout), (7, vec![1, 1]));
    assert!(finished.stderr.ends_with("stopped after step 5; `--steps` sets the limit\n"));

    assert!(bf(&["trace", "-e", "+[]"], b"").succeeds().stderr.contains("after step 1000;"));
    assert!(!bf(&["trace", "-e", "++", "--steps", "2"], b"").succeeds().stderr.contains("stopped"));
}

#[test]
fn a_skipped_loop_takes_one_step_of_the_limit() {
    let finished = bf(&["trace", "-e", "[++++++]+.+.", "--steps", "3"], b"").succeeds();
    assert_eq!((finished.stderr.lines().count(), finished.stdout), (5, vec![1]));
    assert!(finished.stderr.contains("3  1:10 "));
}

#[test]
fn cells_off_a_fixed_tape_are_marked() {
    bf(&["trace", "-e", "+<+", "--tape", "1", "--radius", "1"], b"")
        .fails(FAULT, "<          -1    ~  [~]   1\nerror: cell -1 is off the fixed tape");
}
