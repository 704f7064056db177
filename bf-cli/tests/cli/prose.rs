//! What `bf check` makes of comments.

use crate::check::{is_quiet, warns};
use crate::tool::{BAD_PROGRAM, PRINT_A, bf};

#[test]
fn punctuation_in_prose() {
    warns("+++ Add three, then stop.", "looks like punctuation", &[14, 25]);
    warns("+ a well-known trick from example.org", "looks like punctuation", &[9, 34]);
    warns("+ cafe\u{301}.", "looks like punctuation", &[8]);
    warns("+ это всё.", "looks like punctuation", &[10]);
    for code in ["[Add three, then stop.] +++", "x, x[>temp+<x-] print x.", ",[ echo . read , ]"] {
        is_quiet(&["-e", code]);
    }
}

#[test]
fn commands_in_a_comment_after_code() {
    let comments = [
        ("A is 65, print it", ","),
        ("x -> y", "->"),
        ("set to 65 - the letter A", "-"),
        ("cell 1 = 64 + 1", "+"),
        ("go to cell 2.", "."),
        ("done (see above).", "."),
        ("wait...", "..."),
        ("print \"A\", then stop", ","),
        ("(that is all.)", "."),
        ("while count > 0", ">"),
        ("total += step", "+"),
        ("source => target", ">"),
        ("the digits 0-9", "-"),
        ("roughly about 3.14", "."),
    ];
    for (comment, mark) in comments {
        let column = PRINT_A.len() + 2 + comment.find(mark).unwrap();
        let message = format!("this `{mark}` looks like punctuation");
        for ending in ["", "\n>+", "\r\n>+"] {
            warns(&format!("{PRINT_A} {comment}{ending}"), &message, &[column]);
        }
    }
    warns("+ cell 1 = 64 + 1, so x -> y", "looks like punctuation", &[15, 18, 25]);
}

#[test]
fn annotated_code_is_not_prose() {
    for code in [
        ", x [ > y + < x - ]",
        ", temp0[-] x[temp0+x-] temp0.",
        "+ add one > go right + add again . print",
        ", read\n- less\n> right\n. print cell 2",
        ", a - b + c -",
        "+++ 3 >++ 2 <. 3",
    ] {
        is_quiet(&["-e", code]);
    }
}

#[test]
fn nothing_is_said_of_text_that_is_never_reached() {
    let after_a = format!("{PRINT_A}[]");
    for code in ["+[.]", "+>,<[.]", ",[-]-[]", "+[>+]", &after_a] {
        let column = code.rfind('[').unwrap() + 1;
        warns(&format!("{code} It goes on, so stop it. &gt;[][]"), "never ends", &[column]);
    }
    warns(",[>[-]+[.] Not here.<-]", "never ends", &[8]);
    for code in [",[.] Reached, if empty", ",[>[-]+[.]<-] Reached, if empty"] {
        bf(&["check", "--strict", "-e", code], b"").fails(BAD_PROGRAM, "looks like punctuation");
    }
}

#[test]
fn a_program_that_goes_on_and_on_may_end_in_prose() {
    is_quiet(&["-e", "+[[>].+[<]>]\nPrints zeros, ever more slowly."]);
    warns("+[[>].+[<]> and so on. ] The end.", "looks like punctuation", &[22]);
    for code in ["+++[>.<-] The end.", ",[[>].+[<]>] The end."] {
        warns(code, "looks like punctuation", &[code.len()]);
    }
}

#[test]
fn input_after_the_code() {
    warns(",[.,]!hi", "give `--embedded-input`", &[6]);
    warns(",[.,] !Hello, world.", "give `--embedded-input`", &[7]);
    bf(&["check", "-e", ",[.,]!a]"], b"").fails(BAD_PROGRAM, "give `--embedded-input`");
    is_quiet(&["-e", ",[.,]!a], b.", "--embedded-input"]);
    for code in [",[.,] Done! Bye", "+.!hi", ",[.!,]", ",[.,]!\n", ", != 0", "[a, b]+.!hi"] {
        is_quiet(&["-e", code]);
    }
}
