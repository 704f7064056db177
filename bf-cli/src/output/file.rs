//! A file for a result that is yet to be made.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::failure::{Failure, Status};

/// A file that is known to be writable, so that a long run is not wasted. Until it is written, what
/// was at its path is kept.
pub struct OutputFile {
    path: PathBuf,
    file: File,
    /// Whether nothing was there before, and nothing has been written.
    is_placeholder: bool,
}

impl OutputFile {
    /// Opens `path`, unless it is one of the files `in_use` or that of a standard stream.
    pub fn reserve(path: &Path, in_use: &[Option<&Path>]) -> Result<Self, Failure> {
        if is_in_use(path, in_use) {
            let message = format!("will not overwrite `{}`, which this run uses", path.display());
            return Err(Failure::new(Status::Usage, message));
        }
        let is_placeholder = fs::symlink_metadata(path).is_err();
        let file = File::options().write(true).create(true).truncate(false).open(path);
        let file = file.map_err(|error| unwritable(path, &error))?;
        Ok(Self { path: path.to_owned(), file, is_placeholder })
    }

    /// Replaces the contents.
    pub fn write(
        mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        // Pipes and devices have no length to set.
        let emptied = if self.path.is_file() { self.file.set_len(0) } else { Ok(()) };
        emptied
            .and_then(|()| super::buffered(&self.file, write))
            .map_err(|error| unwritable(&self.path, &error))?;
        self.is_placeholder = false;
        Ok(())
    }
}

impl Drop for OutputFile {
    fn drop(&mut self) {
        if self.is_placeholder {
            let _ = fs::remove_file(&self.path);
        }
    }
}

/// Compares files rather than paths, since links give one file many names.
fn is_in_use(path: &Path, others: &[Option<&Path>]) -> bool {
    // Opening a pipe could block, and only a regular file has contents to lose.
    let identify = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let Some(file) = identify(path) else { return false };
    let streams = [Handle::stdin(), Handle::stdout(), Handle::stderr()].into_iter().flatten();
    let others = others.iter().flatten().filter_map(|other| identify(other));
    streams.chain(others).any(|other| other == file)
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::io(format_args!("write `{}`", path.display()), error)
}
