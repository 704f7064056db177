//! `bf run`, and the flags that all subcommands share.

use crate::tool::{FAULT, Tool, USAGE, bf};

fn output(arguments: &[&str], input: &[u8]) -> Vec<u8> {
    bf(&[&["run"], arguments].concat(), input).succeeds().stdout
}

#[test]
fn bytes_pass_unchanged() {
    let bytes: Vec<u8> = (1..=255).cycle().take(100_000).collect();
    let finished =
        Tool::new().with_file("cat.b", ",[.,]").run(&["run", "cat.b"], &bytes).succeeds();
    assert_eq!((finished.stdout, finished.stderr.as_str()), (bytes, ""));
}

#[test]
fn code_may_look_like_a_flag() {
    assert_eq!(output(&["-e", "--."], b""), [254]);
    assert_eq!(output(&["-e", "--", "--cell", "16"], b""), b"");
    assert_eq!(output(&["-e", ""], b""), b"");
}

#[test]
fn cell_sets_the_width() {
    for (bits, largest) in [("8", 2), ("16", 4), ("u32", 8), ("64", 16)] {
        let printed = output(&["-e", "D O", "--dialect", "letters", "--cell", bits], b"");
        assert_eq!(printed, format!("({})", "f".repeat(largest)).as_bytes());
    }
}

#[test]
fn eof_sets_what_is_read_at_the_end() {
    for (rule, value) in
        [("zero", 0), ("0", 0), ("unchanged", 3), ("max", 255), ("-1", 255), ("255", 255)]
    {
        assert_eq!(output(&["-e", "+++,.", "--eof", rule], b""), [value]);
    }
    let wide =
        |value| bf(&["run", "-e", "GO", "--dialect=letters", "--cell=16", "--eof", value], b"");
    for value in ["-1", "65535"] {
        assert_eq!(wide(value).succeeds().stdout, b"(ffff)");
    }
    for value in ["255", "10", "-2"] {
        wide(value).fails(USAGE, "or -1, which is 65535 (`max`)");
    }
}

#[test]
fn debug_dumps_apart_from_the_output() {
    assert_eq!(bf(&["run", "-e", "+#."], b"").succeeds().stderr, "");
    let finished = bf(&["run", "-e", "+#.", "--debug"], b"").succeeds();
    assert_eq!(finished.stderr, "position 0: 0 0 0 0 [1] 0 0 0 0\n");
    assert_eq!(finished.stdout, [1]);
}

#[test]
fn a_fault_has_a_place_and_keeps_earlier_output() {
    let faults = [
        ("+.\n>>+", ["--tape", "2"], "cell 2 is off the fixed tape of 2 cells\n --> <code>:2:3"),
        ("+.\n ,", ["--eof", "error"], "past the end of its input\n --> <code>:2:2"),
        ("+.\n[>+<]", ["--fuel", "50"], "ran out of fuel\n --> <code>:2:1"),
    ];
    for subcommand in ["run", "profile", "trace"] {
        for (code, [flag, value], message) in faults {
            let finished = bf(&[subcommand, "-e", code, flag, value], b"").fails(FAULT, message);
            assert_eq!(finished.stdout, [1]);
        }
    }
}
