//! Puts the result in its place, whole or not at all.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::Builder;

use crate::failure::{Failure, Status};

/// A path that is not the program's own.
pub struct Destination<'a> {
    given: &'a Path,
    /// With links followed, so that a link stays one.
    resolved: PathBuf,
}

impl<'a> Destination<'a> {
    pub fn new(given: &'a Path, source: Option<&Path>) -> Result<Self, Failure> {
        let resolved = given.canonicalize().unwrap_or_else(|_| given.into());
        if source.is_some_and(|source| source.canonicalize().is_ok_and(|it| it == resolved)) {
            let message = format!("`{}` is the program itself; give another `-o`", given.display());
            return Err(Failure::new(Status::Usage, message));
        }
        Ok(Self { given, resolved })
    }

    /// Copies `file` here, with its permissions.
    pub fn install(&self, file: &Path) -> Result<(), Failure> {
        // A device such as `/dev/stdout` is there to be written to, not replaced.
        let is_special = self.resolved.metadata().is_ok_and(|metadata| !metadata.is_file());
        let outcome = if is_special { self.write_through(file) } else { self.replace_with(file) };
        outcome.map_err(|error| Failure::io(format!("write `{}`", self.given.display()), &error))
    }

    fn write_through(&self, file: &Path) -> io::Result<()> {
        let mut sink = File::options().write(true).open(&self.resolved)?;
        io::copy(&mut File::open(file)?, &mut sink).map(drop)
    }

    fn replace_with(&self, file: &Path) -> io::Result<()> {
        let folder = self.resolved.parent().unwrap_or(Path::new(""));
        // Unlike those of `NamedTempFile::new_in`, these errors do not name the temporary file.
        let staged =
            Builder::new().make_in(folder, |path| File::create_new(path))?.into_temp_path();
        fs::copy(file, &staged)?;
        Ok(staged.persist(&self.resolved)?)
    }
}
