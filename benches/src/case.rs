//! One run of one program, with the output that it must give.

use std::fs;
use std::path::PathBuf;

use clap::ValueEnum;

use crate::error::{AtPath, Error};

/// A row of a corpus, or a generated program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    pub name: String,
    pub program: PathBuf,
    pub cell: Cell,
    pub eof: Eof,
    pub input: Option<PathBuf>,
    pub expected: PathBuf,
    pub role: Role,
}

impl Case {
    /// The program without its comments, for peers that take nothing else.
    pub fn commands(&self) -> Result<String, Error> {
        Ok(commands_of(&fs::read(&self.program).at(&self.program)?))
    }

    /// The size of the program's file, in bytes.
    pub fn source_size(&self) -> Result<u64, Error> {
        Ok(fs::metadata(&self.program).at(&self.program)?.len())
    }

    /// A row for tests that open none of its files.
    #[cfg(test)]
    pub fn example(name: &str, role: Role) -> Self {
        Self {
            name: name.to_owned(),
            program: "my programs/a.b".into(),
            cell: Cell::U16,
            eof: Eof::Max,
            input: None,
            expected: "a.out".into(),
            role,
        }
    }
}

/// The size of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Cell {
    #[value(name = "8")]
    U8,
    #[value(name = "16")]
    U16,
    #[value(name = "32")]
    U32,
    #[value(name = "64")]
    U64,
}

/// What `,` does at the end of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Eof {
    Zero,
    Unchanged,
    Max,
}

/// What a row is there to measure. Every row must also give the right output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Role {
    /// Nothing more.
    Test,
    /// Run time; only these rows count towards the score.
    Speed,
    /// Run time, which one optimisation changes by orders of magnitude.
    Optimiser,
    /// Build time.
    Build,
    /// The cost of reading and writing; only the generated copy has this role.
    #[value(skip)]
    Io,
}

/// How a value is spelled in a manifest and on a command line.
pub fn spelling(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

fn commands_of(source: &[u8]) -> String {
    let skips_first_line = source.starts_with(b"#!");
    source
        .iter()
        .skip_while(|&&byte| skips_first_line && byte != b'\n')
        .filter(|byte| b"><+-.,[]".contains(byte))
        .map(|&byte| char::from(byte))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_an_interpreter_line_are_dropped() {
        assert_eq!(commands_of(b"add + then \xff print .\n<"), "+.<");
        assert_eq!(commands_of(b"#!/bin/bf --cell 8\n,[.,]"), ",[.,]");
    }
}
