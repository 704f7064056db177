//! The files that `bf build` and `bf profile` write, which one piece of code guards.

use std::fs::{self, File, Permissions};
use std::io::{Seek, Write};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use crate::tool::{IO, Tool, USAGE, finish};

/// Each lacks the name of its output.
const WRITERS: [&[&str]; 3] = [
    &["build", "program.b", "--emit", "asm", "-o"],
    &["profile", "program.b", "--json"],
    &["profile", "program.b", "--html"],
];

/// Calls `test` for each writer, with a fresh folder, its command and what that should write.
fn for_each_writer(test: impl Fn(&Tool, &dyn Fn(&str) -> Command, &str)) {
    for writer in WRITERS {
        let tool = Tool::with_program("+[-]");
        let command = |name: &str| tool.command(&[writer, &[name]].concat());
        finish(&mut command("plain")).succeeds();
        let expected = tool.read("plain");
        fs::remove_file(tool.path("plain")).unwrap();
        test(&tool, &command, &expected);
    }
}

#[test]
fn standard_output_is_written_where_it_stands() {
    for_each_writer(|tool, command, expected| {
        symlink("/dev/stdout", tool.path("link")).unwrap();
        for name in ["-", "/dev/stdout", "/dev/fd/1", "link"] {
            let mut log = File::create(tool.path("log")).unwrap();
            log.write_all(b"earlier\n").unwrap();
            finish(command(name).stdout(log.try_clone().unwrap())).succeeds();
            assert_eq!(tool.read("log"), format!("earlier\n{expected}"), "{name}");
            assert_eq!(log.stream_position().unwrap() as usize, 8 + expected.len());
            assert_eq!(finish(&mut command(name)).succeeds().stdout, expected.as_bytes());
        }
        assert_eq!(tool.names(), ["link", "log", "program.b"]);
    });
}

#[test]
fn another_descriptor_is_appended_to() {
    for_each_writer(|tool, command, expected| {
        fs::write(tool.path("log"), "earlier\n").unwrap();
        let (bf, mut shell) = (command("/dev/fd/3"), Command::new("sh"));
        shell.args(["-c", r#""$@" 3>>log"#, "sh"]).arg(bf.get_program()).args(bf.get_args());
        finish(shell.current_dir(tool.path(""))).succeeds();
        assert_eq!(tool.read("log"), format!("earlier\n{expected}"));
    });
}

#[test]
fn links_are_followed_and_permissions_kept() {
    for_each_writer(|tool, command, expected| {
        fs::create_dir(tool.path("folder")).unwrap();
        symlink("folder/inner", tool.path("outer")).unwrap();
        symlink("file", tool.path("folder/inner")).unwrap();
        finish(&mut command("outer")).succeeds();
        assert_eq!(tool.read("folder/file"), expected);

        let file = tool.path("folder/file");
        fs::write(&file, expected.repeat(2)).unwrap();
        fs::set_permissions(&file, Permissions::from_mode(0o600)).unwrap();
        finish(&mut command("outer")).succeeds();
        assert_eq!(tool.read("folder/file"), expected);
        assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o600);
        assert!(tool.path("outer").is_symlink() && tool.path("folder/inner").is_symlink());
    });
}

#[test]
fn a_file_in_use_is_never_overwritten() {
    for_each_writer(|tool, command, _| {
        symlink("program.b", tool.path("soft")).unwrap();
        fs::hard_link(tool.path("program.b"), tool.path("hard")).unwrap();
        for name in ["input", "log"] {
            fs::write(tool.path(name), "kept").unwrap();
        }
        for name in ["./program.b", "soft", "hard", "input", "/dev/stdin", "log"] {
            let input = File::open(tool.path("input")).unwrap();
            let log = File::options().append(true).open(tool.path("log")).unwrap();
            finish(command(name).stdin(input).stdout(log))
                .fails(USAGE, &format!("will not overwrite `{name}`"));
        }
        let files = ["program.b", "input", "log"];
        assert_eq!(files.map(|name| tool.read(name)), ["+[-]", "kept", "kept"]);
    });
}

#[test]
fn an_output_that_cannot_be_written_is_named() {
    for_each_writer(|tool, command, _| {
        symlink("circle", tool.path("circle")).unwrap();
        for (name, reason) in [
            ("missing/out", "No such file or directory"),
            ("missing/", "No such file or directory"),
            (".", "Is a directory"),
            ("circle", "Too many levels"),
            ("/dev/full", "No space left"),
        ] {
            finish(&mut command(name)).fails(IO, &format!("cannot write `{name}`: {reason}"));
        }
        assert_eq!(tool.names(), ["circle", "program.b"]);
    });
}
