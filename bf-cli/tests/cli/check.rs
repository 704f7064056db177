//! `bf check`.

use std::fs;

use crate::tool::{BAD_PROGRAM, IO, Tool, bf};

/// Asserts that `code` gets one warning at each of `columns` and no other, all with `message`.
#[track_caller]
pub fn warns(code: &str, message: &str, columns: &[usize]) {
    let report = bf(&["check", "-e", code], b"").succeeds().stderr;
    let places = report.lines().filter_map(|line| line.strip_prefix(" --> <code>:1:"));
    assert_eq!(places.map(|it| it.parse().unwrap()).collect::<Vec<usize>>(), columns, "{report}");
    assert_eq!(report.matches(message).count(), columns.len(), "{report}");
}

#[track_caller]
pub fn is_quiet(arguments: &[&str]) {
    assert_eq!(bf(&[&["check", "--strict"], arguments].concat(), b"").succeeds().stderr, "");
}

#[test]
fn a_warning_reads_like_one_of_rustc() {
    let expected = "\
warning: this loop never ends once it is entered
 --> <code>:1:2
  |
1 | ,[>+<]
  |  ^^^^^ its cell never becomes zero
  |
  = help: check the moves and steps inside it

";
    assert_eq!(bf(&["check", "-e", ",[>+<]"], b"").succeeds().stderr, expected);
    bf(&["check", "-e", ",[>+<]", "--strict"], b"").fails(BAD_PROGRAM, expected);
}

#[test]
fn endless_loops() {
    for code in ["+[]", ",[.]", ",[+-]", ",[>,[-]<]", ",[[-]+]", "+[--]"] {
        warns(code, "never ends", &[2]);
    }
    warns(",[>,[>+<]<-]", "never ends", &[5]);
    for code in [",[.,]", ",[>]", ",[--]", "++[--]", ",[>+<[-]]", ",[>,[<->-]<]"] {
        is_quiet(&["-e", code]);
    }
    is_quiet(&["-e", "+[>,.<]", "--eof", "error"]);
    bf(&["check", "--strict", "-e", "IBE", "--dialect", "letters", "--tape", "1"], b"")
        .fails(BAD_PROGRAM, "never ends");
}

#[test]
fn dead_loops() {
    warns("+[-][.]", "never runs", &[5]);
    warns(",[>][<[]]", "never runs", &[5]);
    warns(",[[>][+]<,]", "never runs", &[6]);
    warns("+-[.]", "never runs", &[3]);
    warns("++[>+<-]>>[.-]", "never runs", &[11]);
    for code in [
        "[.,]+",
        "[-][+]+",
        ",[-][-]",
        ",[-][ Note: a, b. ]",
        ",[-][...end...]",
        "+[>[-<]+<-]",
        "+[>]<[.-]",
    ] {
        is_quiet(&["-e", code]);
    }
    warns(">[<+>-]", "give `--preloaded`", &[2]);
    is_quiet(&["-e", ">[<+>-]", "--preloaded"]);
}

#[test]
fn each_file_is_checked_and_the_worst_sets_the_status() {
    let tool = Tool::new().with_file("a.b", "+[").with_file("b.b", ",[]").with_file("c.b", "+");
    let report =
        tool.run(&["check", "a.b", "b.b", "-", "c.b"], b"+[]").fails(BAD_PROGRAM, "a.b:1:2");
    assert!(report.stderr.contains("b.b:1:2") && report.stderr.contains("<stdin>:1:2"));
    tool.run(&["check", "missing.b", "a.b"], b"").fails(IO, "a.b:1:2");
    tool.run(&["check", "b.b", "c.b"], b"").succeeds();
    tool.run(&["check", "--strict", "b.b", "c.b"], b"").fails(BAD_PROGRAM, "b.b:1:2");
}

#[test]
fn damage_from_pasting() {
    warns("+&gt;+&LT;&#62;&amp;lt;", "damaged by pasting", &[2, 7, 11, 16]);
    warns("++—.–>−…", "damaged by pasting", &[3, 5, 7, 8]);
    warns("++ – >", "damaged by pasting", &[4]);
    for code in ["+ add one — and so on…", "+ — add one", "[a &gt; b]+", "+ this & that"] {
        is_quiet(&["-e", code]);
    }
}

#[test]
fn a_flood_of_warnings_is_cut_short() {
    let report = bf(&["check", "-e", &"&gt;".repeat(1000)], b"").succeeds().stderr;
    assert_eq!(report.matches("warning:").count(), 20);
    assert!(report.ends_with("note: 980 more not shown\n"));
}

#[test]
fn the_example_programs_are_clean() {
    let folder =
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/programs")).unwrap();
    let paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        is_quiet(&[path.to_str().unwrap()]);
    }
}
