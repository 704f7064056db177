//! The crate `bflib`, an earlier Brainfuck macro.
//!
//! It has 8-bit cells only, prints bytes as `char`s, and panics at the end of input and to the left
//! of the first cell. Rows that are sure to fail are skipped; others show when they are run.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use super::cache;
use crate::case::{Case, Cell, Role};
use crate::error::{AtPath, Failure};
use crate::process::Usage;
use crate::runner::Built;
use crate::scratch::{Dependency, Scratch};
use crate::workspace::{Profile, Workspace};

/// Builds a row, or finds it in the cache.
pub fn build(case: &Case, workspace: &Workspace) -> Result<Built, Failure> {
    let (version, _) = workspace.capture(Command::new("rustc").arg("--version"))?;
    let key = (version, Dependency::Bflib.requirement(), main_source(case)?);
    cache::get_or_build(workspace, &key, |cached| {
        let (executable, usage) = rebuild(case, workspace)?;
        fs::copy(&executable, cached).at(&executable)?;
        Ok(usage.time)
    })
}

/// Builds the user's crate from nothing in release, and measures that.
pub fn rebuild(case: &Case, workspace: &Workspace) -> Result<(PathBuf, Usage), Failure> {
    let source = main_source(case)?;
    let scratch = Scratch::new(workspace, "bflib", Dependency::Bflib, Profile::Release)?;
    scratch.write(&case.name, &source)?;
    scratch.clean()?;
    let usage = scratch.build([case.name.as_str()])?;
    Ok((scratch.executable(&case.name), usage))
}

fn main_source(case: &Case) -> Result<String, Failure> {
    if case.cell != Cell::U8 {
        return Err(Failure::Unsupported("has only 8-bit cells"));
    }
    if case.role == Role::Io {
        return Err(Failure::Unsupported("panics at the end of input"));
    }
    if !fs::read(&case.expected).at(&case.expected)?.is_ascii() {
        return Err(Failure::Unsupported("cannot print bytes above 127"));
    }
    // A run of 256 or more `+` becomes one `u8` literal.
    Ok(format!(
        "#![allow(overflowing_literals)]\n\nfn main() {{\n    bflib::brain_fuck!({});\n}}\n",
        case.commands()?
    ))
}
