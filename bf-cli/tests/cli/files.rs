//! Files as people save them give the same results and places as a clean one.

use crate::tool::{BAD_PROGRAM, Tool};

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
}

/// Ways to save `code` as line 2, after two characters of comment.
fn saved(code: &str) -> [Vec<u8>; 7] {
    let text = format!("字\n字😀{code}\n");
    [
        text.clone().into(),
        format!("\u{feff}{text}").into(),
        utf16(&text, u16::to_le_bytes),
        utf16(&text.replace('\n', "\r\n"), u16::to_be_bytes),
        text.replace('\n', "\r").into(),
        [b"\xe9\r\n\xe9\xe8", code.as_bytes()].concat(),
        format!("#!/usr/bin/env -S bf run --eof zero\n  {code}").into(),
    ]
}

#[test]
fn results_and_places_do_not_depend_on_the_encoding() {
    let results = |contents: &[u8]| {
        let tool = Tool::new().with_file("a café.b", contents);
        ["run", "profile", "trace", "expand"].map(|subcommand| {
            let finished = tool.run(&[subcommand, "a café.b"], b"meow").succeeds();
            (finished.stdout, finished.stderr)
        })
    };
    let clean = results(b"\n  ,[.,]\n");
    assert_eq!(clean[0].0, b"meow");
    for contents in saved(",[.,]") {
        assert_eq!(results(&contents), clean, "{}", contents.escape_ascii());
    }
}

#[test]
fn errors_and_warnings_have_the_right_line_and_column() {
    for (code, place) in [("+]", "p.b:2:4"), ("+[]", "p.b:2:4"), ("+&gt;", "p.b:2:4")] {
        for contents in saved(code) {
            let tool = Tool::new().with_file("p.b", contents);
            tool.run(&["check", "--strict", "p.b"], b"").fails(BAD_PROGRAM, place);
        }
    }
}

#[test]
fn an_empty_file_does_nothing() {
    let tool = Tool::new().with_file("empty.b", "");
    for subcommand in ["run", "check", "trace"] {
        let finished = tool.run(&[subcommand, "empty.b"], b"").succeeds();
        assert_eq!((finished.stdout.len(), finished.stderr.len()), (0, 0));
    }
    let finished = tool.run(&["profile", "empty.b", "--html", "page"], b"").succeeds();
    assert_eq!(finished.stderr, "\nCommands executed: 0\nCells used: none\n");
}
