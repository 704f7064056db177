//! Keeps peers' executables between commands, with the time that each took to build.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::time::Duration;

use crate::error::{AtPath, Failure};
use crate::runner::Built;
use crate::workspace::Workspace;

/// The executable for `key`, which must cover the source and the compiler.
///
/// If there is none yet, `build` makes it at the path that it is given, and says how long that took.
pub fn get_or_build(
    workspace: &Workspace,
    key: &impl Hash,
    build: impl FnOnce(&Path) -> Result<Duration, Failure>,
) -> Result<Built, Failure> {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    let entry = workspace.subfolder(&format!("cache/{:016x}", hasher.finish()))?;
    let executable = entry.join("peer").with_extension(std::env::consts::EXE_EXTENSION);
    // Written last, so that an interrupted build is never taken for a whole one.
    let record = entry.join("nanoseconds");

    let recorded = fs::read_to_string(&record).ok().and_then(|text| text.parse().ok());
    let time = match recorded {
        Some(nanoseconds) => Duration::from_nanos(nanoseconds),
        None => {
            let time = build(&executable)?;
            fs::write(&record, time.as_nanos().to_string()).at(&record)?;
            time
        }
    };
    Ok(Built { runner: executable.into(), build_time: Some(time) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_successful_build_of_the_same_key_is_reused() {
        let folder = tempfile::tempdir().unwrap();
        let workspace = Workspace::open_at(folder.path().into(), Duration::MAX).unwrap();
        let seconds = |key: &str, taken| {
            let built = get_or_build(&workspace, &key, |_| Ok(Duration::from_secs(taken)));
            built.unwrap().build_time.unwrap().as_secs()
        };
        assert!(get_or_build(&workspace, &"a", |_| Err(Failure::Unsupported("fails"))).is_err());
        assert_eq!([seconds("a", 1), seconds("b", 2), seconds("a", 3)], [1, 2, 1]);
    }
}
