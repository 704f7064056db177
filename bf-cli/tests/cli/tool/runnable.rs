//! A program that can be started, by `bf run` or as what `bf build` made of it.

use std::env;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::Seek;
use std::path::PathBuf;
use std::process::Command;

use super::{Finished, Tool, finish};

pub struct Runnable {
    tool: Tool,
    command_line: Vec<OsString>,
}

impl Runnable {
    /// `BF_COMMAND` can name another `bf`, with the emulator that runs it.
    pub fn by_bf_run(program: &str, flags: &str) -> Self {
        let mut command_line: Vec<OsString> = match env::var("BF_COMMAND") {
            Ok(command) => command.split_whitespace().map(Into::into).collect(),
            Err(_) => vec![env!("CARGO_BIN_EXE_bf").into()],
        };
        let arguments = ["run", "program.b"].into_iter().chain(flags.split_whitespace());
        command_line.extend(arguments.map(Into::into));
        Self { tool: Tool::with_program(program), command_line }
    }

    pub fn built(program: &str, flags: &str) -> Self {
        let tool = Tool::with_program(program);
        finish(tool.build(flags).args(["-o", "out"])).ends(0, "");
        Self { command_line: vec![tool.path("out").into()], tool }
    }

    /// A file in its folder, where an executable is `out`.
    pub fn path(&self, name: &str) -> PathBuf {
        self.tool.path(name)
    }

    pub fn command(&self) -> Command {
        // A loop that has lost its end fails the test, and does not hang it.
        self.command_after("ulimit -t 60")
    }

    /// The command, in the state that some `setup` in a shell leaves.
    pub fn command_after(&self, setup: &str) -> Command {
        let mut command = Command::new("sh");
        command.arg("-c").arg(format!("{setup} && exec \"$@\"")).arg("sh");
        command.args(&self.command_line).current_dir(self.path(""));
        command
    }

    pub fn run(&self) -> Finished {
        finish(&mut self.command())
    }

    /// Runs it on a file that holds `input`, and also gives the offset that it left that file at.
    pub fn run_on(&self, input: &[u8]) -> (Finished, usize) {
        let mut file = self.file_holding(input);
        let finished = finish(self.command().stdin(file.try_clone().unwrap()));
        (finished, file.stream_position().unwrap() as usize)
    }

    pub fn file_holding(&self, input: &[u8]) -> File {
        fs::write(self.path("input"), input).unwrap();
        File::open(self.path("input")).unwrap()
    }
}

impl Tool {
    /// A folder that holds `program.b`.
    pub fn with_program(program: &str) -> Self {
        Self::new().with_file("program.b", program)
    }

    /// `bf build program.b` with `flags`.
    pub fn build(&self, flags: &str) -> Command {
        let mut command = self.command(&["build", "program.b"]);
        command.args(flags.split_whitespace());
        command
    }

    /// The names of all that is in the folder, sorted.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.path("")).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

impl Finished {
    /// Checks the exit status and all of standard error, but for its last line break.
    #[track_caller]
    pub fn ends(self, status: i32, message: &str) -> Self {
        assert_eq!((self.status, self.stderr.trim_end()), (status, message));
        self
    }
}

/// Makes a [`Runnable`] from a program and flags.
pub type Engine = fn(&str, &str) -> Runnable;

/// Makes two tests of each function that takes an [`Engine`].
macro_rules! for_both_engines {
    ($($test:ident),* $(,)?) => {$(
        mod $test {
            #[test]
            fn bf_run() {
                super::$test($crate::tool::Runnable::by_bf_run);
            }

            #[test]
            #[ignore = "needs nasm and ld"]
            fn executable() {
                super::$test($crate::tool::Runnable::built);
            }
        }
    )*};
}

pub(crate) use for_both_engines;
