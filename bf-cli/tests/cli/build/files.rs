//! What becomes of the output file, the temporary files and a toolchain that fails.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};

use crate::tool::{BAD_PROGRAM, IO, PRINT_A, Runnable, Tool, finish};

/// A folder with an `out` from before, and a `bin` in which each name is a link to a program.
fn with_tools(tools: &[(&str, &str)]) -> (Tool, Command) {
    let tool = Tool::with_program(PRINT_A).with_file("out", "earlier");
    fs::create_dir(tool.path("bin")).unwrap();
    for (name, program) in tools {
        symlink(program, tool.path("bin").join(name)).unwrap();
    }
    let mut command = tool.build("-o out");
    command.env("PATH", tool.path("bin"));
    (tool, command)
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
        let (tool, mut command) = with_tools(tools);
        finish(&mut command).fails(IO, message);
        assert_eq!(tool.read("out"), "earlier");
        assert_eq!(tool.names(), ["bin", "out", "program.b"]);
    }
}

#[test]
fn the_source_needs_no_tools() {
    let (tool, mut command) = with_tools(&[]);
    finish(command.args(["--emit", "asm"])).ends(0, "");
    assert!(tool.read("out").starts_with("; Made by `bf build`."));
    assert_eq!(tool.names(), ["bin", "out", "program.b"]);
}

#[test]
fn a_bad_program_makes_nothing() {
    let tool = Tool::with_program("[");
    finish(&mut tool.build("-o out")).fails(BAD_PROGRAM, "unmatched");
    assert_eq!(tool.names(), ["program.b"]);
}

#[test]
#[ignore = "needs nasm and ld"]
fn an_earlier_file_is_replaced_even_while_it_runs() {
    let tool = Tool::with_program(",").with_file("out", "earlier");
    finish(&mut tool.build("-o out")).ends(0, "");
    let mut running = Command::new(tool.path("out")).stdin(Stdio::piped()).spawn().unwrap();

    let tool = tool.with_file("program.b", PRINT_A);
    finish(&mut tool.build("-o out")).ends(0, "");
    assert_eq!(finish(&mut Command::new(tool.path("out"))).stdout, b"A");
    assert_eq!(tool.names(), ["out", "program.b"]);
    assert!(running.wait().unwrap().success());
}

#[test]
#[ignore = "needs nasm and ld"]
fn the_source_can_be_finished_as_its_first_line_says() {
    let tool = Tool::with_program(PRINT_A);
    finish(&mut tool.build("--emit asm -o FILE")).ends(0, "");
    let source = tool.read("FILE");
    let (_, recipe) = source.lines().next().unwrap().split_once("To finish: ").unwrap();
    let script = format!("{recipe} && ./program");
    let finished = finish(Command::new("sh").args(["-c", &script]).current_dir(tool.path("")));
    assert_eq!(finished.ends(0, "").stdout, b"A");
}

#[test]
#[ignore = "needs nasm and ld"]
fn an_executable_is_small_and_the_same_each_time() {
    let first = fs::read(Runnable::built(PRINT_A, "").path("out")).unwrap();
    assert!(first.len() < 4096, "{} bytes", first.len());
    assert_eq!(finish(&mut Tool::with_program(PRINT_A).build("-o -")).stdout, first);
}

#[test]
#[ignore = "needs nasm and ld"]
fn every_known_byte_survives_the_assembler() {
    let finished = Runnable::built(&".+".repeat(256), "").run();
    assert_eq!(finished.stdout, (0..=255).collect::<Vec<u8>>());
}
