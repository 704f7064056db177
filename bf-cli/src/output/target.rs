//! What the name of an output file leads to.

use std::io;
use std::path::{self, Path, PathBuf};

use crate::standard;

/// Linux gives up after as many.
const MAX_LINKS: usize = 40;

pub enum Target {
    StandardOutput,
    StandardError,
    /// A device, a pipe, or a file that the shell has opened, as in `/dev/fd/3`.
    Stream(PathBuf),
    /// A regular file or nothing yet, at a path without links.
    File(PathBuf),
}

impl Target {
    /// Follows links one by one, since the last may dangle, and one may be a descriptor.
    pub fn of(name: &Path) -> io::Result<Self> {
        if standard::is_meant_by(name) {
            return Ok(Self::StandardOutput);
        }
        let descriptors = ["/dev/fd", "/proc/self/fd"].map(|it| Path::new(it).canonicalize().ok());
        let mut path = path::absolute(name)?;
        for _ in 0..MAX_LINKS {
            let names_a_folder = path.to_string_lossy().ends_with(path::is_separator);
            let (Some(folder), Some(last), false) =
                (path.parent(), path.file_name(), names_a_folder)
            else {
                break;
            };
            // The devices of Windows, such as `NUL`, are in no folder.
            let Ok(folder) = folder.canonicalize() else { break };
            if descriptors.iter().flatten().any(|descriptors| *descriptors == folder) {
                return Ok(match last.to_str() {
                    Some("1") => Self::StandardOutput,
                    Some("2") => Self::StandardError,
                    _ => Self::Stream(path),
                });
            }
            match path.read_link() {
                Ok(next) => path = folder.join(next),
                Err(_) if path.metadata().is_ok_and(|found| !found.is_file()) => break,
                Err(_) => return Ok(Self::File(folder.join(last))),
            }
        }
        // If it is no stream either, opening it will say what is wrong.
        Ok(Self::Stream(name.into()))
    }
}
