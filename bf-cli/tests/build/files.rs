//! What becomes of the output file, the temporary files and a toolchain that fails.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use crate::tool::{BAD_PROGRAM, Executable, Folder, IO_ERROR, USAGE, assert_ends};

/// Prints `!`.
const PROGRAM: &str = "++++[>++++++++<-]>+.";

/// A folder with an `out` from before, and a `bin` in which each name is a link to a program.
fn with_tools(tools: &[(&str, &str)]) -> (Folder, Command) {
    let folder = Folder::with_program(PROGRAM);
    fs::write(folder.path("out"), "earlier").unwrap();
    fs::create_dir(folder.path("bin")).unwrap();
    for (name, program) in tools {
        symlink(program, folder.path("bin").join(name)).unwrap();
    }
    let mut command = folder.build("-o out");
    command.env("PATH", folder.path("bin"));
    (folder, command)
}

#[test]
fn a_missing_or_failing_tool_is_explained_and_changes_nothing() {
    let cases: [(&[_], _); 4] = [
        (&[], "install it with `apt install nasm`"),
        (&[("nasm", "/bin/true")], "install it with `apt install binutils`"),
        (&[("nasm", "/bin/false")], "`nasm` failed"),
        (&[("nasm", "/bin/true"), ("ld", "/bin/false")], "`ld` failed"),
    ];
    for (tools, message) in cases {
        let (folder, mut command) = with_tools(tools);
        let output = command.output().unwrap();
        assert_eq!(output.status.code(), Some(IO_ERROR));
        assert!(String::from_utf8_lossy(&output.stderr).contains(message), "{output:?}");
        assert_eq!(fs::read(folder.path("out")).unwrap(), b"earlier");
        assert_eq!(folder.names(), ["bin", "out", "program.b"]);
    }
}

#[test]
fn the_source_needs_no_tools_and_can_go_to_a_device() {
    let (folder, mut command) = with_tools(&[]);
    assert_ends(&command.args(["--emit", "asm"]).output().unwrap(), 0, "");
    let shown = folder.build("--emit asm -o /dev/stdout").output().unwrap();
    assert!(shown.stdout.starts_with(b"; Made by `bf build`."));
    assert_eq!(fs::read(folder.path("out")).unwrap(), shown.stdout);
    assert_eq!(folder.names(), ["bin", "out", "program.b"]);
}

#[test]
fn the_program_is_never_overwritten() {
    let folder = Folder::with_program(PROGRAM);
    symlink("program.b", folder.path("link")).unwrap();
    for name in ["program.b", "./program.b", "link"] {
        let output = folder.build("--emit asm -o").arg(name).output().unwrap();
        let message = format!("error: `{name}` is the program itself; give another `-o`");
        assert_ends(&output, USAGE, &message);
    }
    assert_eq!(fs::read_to_string(folder.path("program.b")).unwrap(), PROGRAM);
}

#[test]
fn a_bad_program_makes_nothing() {
    let folder = Folder::with_program("[");
    assert_eq!(folder.build("-o out").output().unwrap().status.code(), Some(BAD_PROGRAM));
    assert_eq!(folder.names(), ["program.b"]);
}

#[test]
fn an_output_that_cannot_be_written_is_named() {
    let folder = Folder::with_program(PROGRAM);
    for (name, reason) in [("missing/out", "No such file or directory"), (".", "Is a directory")] {
        let output = folder.build("--emit asm -o").arg(name).output().unwrap();
        assert_eq!(output.status.code(), Some(IO_ERROR));
        let start = format!("error: cannot write `{name}`: {reason}");
        assert!(output.stderr.starts_with(start.as_bytes()), "{output:?}");
    }
    assert_eq!(folder.names(), ["program.b"]);
}

#[test]
#[ignore = "needs nasm and ld"]
fn an_earlier_file_is_replaced_through_a_link() {
    let folder = Folder::with_program(PROGRAM);
    fs::write(folder.path("out"), "earlier").unwrap();
    symlink("out", folder.path("link")).unwrap();
    assert_ends(&folder.build("-o link").output().unwrap(), 0, "");
    assert_eq!(Command::new(folder.path("out")).output().unwrap().stdout, b"!");
    assert_eq!(folder.names(), ["link", "out", "program.b"]);
}

#[test]
#[ignore = "needs nasm and ld"]
fn the_source_can_be_finished_as_its_first_line_says() {
    let folder = Folder::with_program(PROGRAM);
    assert_ends(&folder.build("--emit asm -o FILE").output().unwrap(), 0, "");
    let source = fs::read_to_string(folder.path("FILE")).unwrap();
    let (_, recipe) = source.lines().next().unwrap().split_once("To finish: ").unwrap();
    let script = format!("{recipe} && ./program");
    let output = Command::new("sh").args(["-c", &script]).current_dir(folder.path("")).output();
    let output = output.unwrap();
    assert_ends(&output, 0, "");
    assert_eq!(output.stdout, b"!");
}

#[test]
#[ignore = "needs nasm and ld"]
fn an_executable_is_small_and_the_same_each_time() {
    let [first, second] = [(); 2].map(|()| fs::read(Executable::new(PROGRAM, "").path()).unwrap());
    assert!(first.len() < 4096, "{} bytes", first.len());
    assert_eq!(first, second);
}
