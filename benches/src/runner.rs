//! Runs a built program on a row's input, and checks its output.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::case::Case;
use crate::error::{AtPath, Failure};
use crate::process;
use crate::workspace::Workspace;

/// A command line that runs one Brainfuck program from standard input to standard output.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Runner {
    pub program: OsString,
    pub arguments: Vec<OsString>,
}

impl From<PathBuf> for Runner {
    fn from(executable: PathBuf) -> Self {
        Self { program: executable.into(), arguments: Vec::new() }
    }
}

impl Runner {
    /// The command line, not yet started.
    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments);
        command
    }

    /// Times one run from file to file, which only counts if it gives the expected bytes.
    pub fn run(
        &self,
        case: &Case,
        workspace: &Workspace,
        limit: Duration,
    ) -> Result<Duration, Failure> {
        let expected = File::open(&case.expected).at(&case.expected)?;
        let expected_size = expected.metadata().at(&case.expected)?.len();
        let output = workspace.file("stdout");
        // Some file systems write a truncated file out to disk as it is closed, on the clock.
        if output.exists() {
            fs::remove_file(&output).at(&output)?;
        }

        let mut command = self.command();
        command.stdout(File::create(&output).at(&output)?).stdin(match &case.input {
            Some(path) => File::open(path).at(path)?.into(),
            None => Stdio::null(),
        });
        // Stop an endless printer before it fills the disk.
        let is_too_long = || fs::metadata(&output).is_ok_and(|file| file.len() > expected_size);
        let usage = process::measure(&mut command, &workspace.file("stderr"), limit, is_too_long);
        let usage = match usage {
            Err(failure) if !is_too_long() => return Err(failure),
            usage => usage,
        };

        let actual = BufReader::new(File::open(&output).at(&output)?);
        match first_difference(actual, BufReader::new(expected)).at(&output)? {
            Some(offset) => Err(Failure::WrongOutput(offset)),
            None => Ok(usage?.time),
        }
    }
}

/// A row, built.
pub struct Built {
    pub runner: Runner,
    /// Absent when nothing is built ahead of the run.
    pub build_time: Option<Duration>,
}

fn first_difference(mut left: impl BufRead, mut right: impl BufRead) -> io::Result<Option<u64>> {
    let mut offset = 0;
    loop {
        let (a, b) = (left.fill_buf()?, right.fill_buf()?);
        let shared = a.len().min(b.len());
        if shared == 0 {
            return Ok((a.len() != b.len()).then_some(offset));
        }
        if a[..shared] != b[..shared] {
            return Ok(Some(offset + a.iter().zip(b).take_while(|(a, b)| a == b).count() as u64));
        }
        left.consume(shared);
        right.consume(shared);
        offset += shared as u64;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn differences_are_found_across_buffers() {
        let difference = |left: &[u8], right: &[u8]| {
            first_difference(BufReader::with_capacity(2, left), BufReader::with_capacity(3, right))
                .unwrap()
        };
        assert_eq!(difference(b"abcdefg", b"abcdefg"), None);
        assert_eq!(difference(b"abcdefg", b"abcdeXg"), Some(5));
        assert_eq!(difference(b"abcd", b"abcdefg"), Some(4));
        assert_eq!(difference(b"a", b""), Some(0));
    }

    #[test]
    #[cfg(unix)]
    fn only_the_expected_output_from_a_clean_exit_counts() {
        let folder = tempfile::tempdir().unwrap();
        let workspace = Workspace::open_at(folder.path().into(), Duration::MAX).unwrap();
        let case = crate::generate::copy(1000).save(&workspace).unwrap();
        let run = |script: &str| {
            let runner =
                Runner { program: "sh".into(), arguments: vec!["-c".into(), script.into()] };
            runner.run(&case, &workspace, Duration::MAX)
        };
        assert!(run("cat").is_ok());
        assert!(matches!(run("true"), Err(Failure::WrongOutput(0))));
        assert!(matches!(run("cat; false"), Err(Failure::Exited { .. })));
        assert!(matches!(run("cat; while :; do echo; done"), Err(Failure::WrongOutput(1000))));
    }
}
