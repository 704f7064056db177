//! Runs `bf build` and what it makes.

use std::fs::{self, File};
use std::io::Seek;
use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

pub const FAULT: i32 = 1;
pub const USAGE: i32 = 2;
pub const BAD_PROGRAM: i32 = 3;
pub const IO_ERROR: i32 = 4;

/// A folder that holds a program as `program.b`.
pub struct Folder(TempDir);

impl Folder {
    pub fn with_program(program: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(folder.path("program.b"), program).unwrap();
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The names of all that is in it, sorted.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// `bf build program.b` with `flags`. Its temporary files go here too.
    pub fn build(&self, flags: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bf"));
        command.args(["build", "program.b"]).args(flags.split_whitespace());
        command.current_dir(self.0.path()).env("TMPDIR", self.0.path());
        command
    }
}

/// What `bf build` made.
pub struct Executable(Folder);

impl Executable {
    pub fn new(program: &str, flags: &str) -> Self {
        let folder = Folder::with_program(program);
        assert_ends(&folder.build(flags).args(["-o", "out"]).output().unwrap(), 0, "");
        Self(folder)
    }

    pub fn path(&self) -> PathBuf {
        self.0.path("out")
    }

    pub fn command(&self) -> Command {
        Command::new(self.path())
    }

    /// The same under a `ulimit`.
    pub fn command_within(&self, limit: &str) -> Command {
        let mut command = Command::new("sh");
        command.arg("-c").arg(format!("ulimit {limit} && exec \"$0\"")).arg(self.path());
        command
    }

    pub fn run(&self) -> Output {
        self.command().output().unwrap()
    }

    /// Runs it on a file that holds `input`, and also gives the offset that it left that file at.
    pub fn run_on(&self, input: &[u8]) -> (Output, usize) {
        fs::write(self.0.path("input"), input).unwrap();
        let mut file = File::open(self.0.path("input")).unwrap();
        // A loop that has lost its end fails the test, and does not hang it.
        let output =
            self.command_within("-t 60").stdin(file.try_clone().unwrap()).output().unwrap();
        (output, file.stream_position().unwrap() as usize)
    }
}

/// Checks the exit status and all of standard error, but for its last line break.
#[track_caller]
pub fn assert_ends(output: &Output, status: i32, message: &str) {
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert_eq!((output.status.code(), stderr.trim_end()), (Some(status), message));
}
