//! The ways to give a program its input.

use crate::files::utf16;
use crate::tool::{Tool, USAGE, bf};

const CAT: &str = ",[.,]";

#[test]
fn an_argument_takes_the_place_of_standard_input() {
    for subcommand in ["run", "profile", "trace"] {
        for text in ["hi", "", "--é\n"] {
            let finished = bf(&[subcommand, "-e", CAT, "--input", text], b"unread").succeeds();
            assert_eq!(finished.stdout, text.as_bytes());
        }
    }
    bf(&["run", "-e", CAT, "--input", "a", "--embedded-input"], b"").fails(USAGE, "cannot be used");
}

#[test]
fn embedded_input_is_the_bytes_after_the_first_mark_outside_all_loops() {
    let files: [(Vec<u8>, &[u8]); 8] = [
        (b",[.,]!hi".into(), b"hi"),
        (b",[.,]!".into(), b""),
        (b",[.,]".into(), b"standard input"),
        (b"[Hello!],[.!,]!]a!+[\r\n".into(), b"]a!+[\r\n"),
        (b"#!/bin/bf\n,[.,]!hi".into(), b"hi"),
        ("é,[.,]!é".into(), "é".as_bytes()),
        (b"\xc3\xa9,[.,]!\xff\xc3\xa9\0".into(), b"\xff\xc3\xa9"),
        (utf16("℡,[.,]!é", u16::to_le_bytes), "é".as_bytes()),
    ];
    for (contents, expected) in files {
        let tool = Tool::new().with_file("p.b", contents);
        for subcommand in ["run", "profile", "trace"] {
            let finished = tool.run(&[subcommand, "--embedded-input", "p.b"], b"standard input");
            assert_eq!(finished.succeeds().stdout, expected);
        }
    }
    assert_eq!(bf(&["run", "--embedded-input", "-"], b",[.,]!hi").succeeds().stdout, b"hi");
    assert_eq!(bf(&["run", "-e", ",[.,]!hi"], b"").succeeds().stdout, b"");
}

#[test]
fn crlf_joins_line_ends_from_any_source() {
    let (typed, read) = ("a\r\nb\rc\n".repeat(5000), "a\nb\rc\n".repeat(5000));
    let output =
        |flags: &[&str]| bf(&[&["run"], flags].concat(), typed.as_bytes()).succeeds().stdout;
    assert!(output(&["-e", CAT]) == typed.as_bytes());
    assert!(output(&["-e", CAT, "--crlf"]) == read.as_bytes());
    assert_eq!(output(&["-e", CAT, "--crlf", "--input", "a\r\n"]), b"a\n");
    assert_eq!(output(&["-e", ",[.,]!a\r\n", "--crlf", "--embedded-input"]), b"a\n");
}
