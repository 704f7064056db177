//! The folder of scratch files, and the tools that work in it.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::error::{AtPath, Error, Failure};
use crate::process::{self, Usage};

/// `target/bf-bench`, held by one command at a time.
pub struct Workspace {
    folder: PathBuf,
    /// How long any one build may take.
    pub build_limit: Duration,
    _lock: File,
}

impl Workspace {
    /// Opens the project's scratch folder, waiting for any other command that has it.
    pub fn open(build_limit: Duration) -> Result<Self, Error> {
        Self::open_at(project_root().join("target/bf-bench"), build_limit)
    }

    /// The same for any folder.
    pub fn open_at(folder: PathBuf, build_limit: Duration) -> Result<Self, Error> {
        fs::create_dir_all(&folder).at(&folder)?;
        let path = folder.join("lock");
        let lock = File::create(&path).at(&path)?;
        if lock.try_lock().is_err() {
            eprintln!("waiting for another bf-bench to release {}", path.display());
            lock.lock().at(&path)?;
        }
        Ok(Self { folder, build_limit, _lock: lock })
    }

    /// The path of a scratch file.
    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// A scratch folder, created if need be.
    pub fn subfolder(&self, name: &str) -> Result<PathBuf, Error> {
        let path = self.folder.join(name);
        fs::create_dir_all(&path).at(&path)?;
        Ok(path)
    }

    /// Runs one step of a build.
    pub fn build(&self, command: &mut Command) -> Result<Usage, Failure> {
        self.build_within(command, self.build_limit)
    }

    /// Runs one step of a build under a limit of its own.
    pub fn build_within(&self, command: &mut Command, limit: Duration) -> Result<Usage, Failure> {
        process::measure(command.stdin(Stdio::null()), &self.file("stderr"), limit, || false)
    }

    /// Runs one step of a build, and gives what it printed.
    pub fn capture(&self, command: &mut Command) -> Result<(Vec<u8>, Usage), Failure> {
        let path = self.file("stdout");
        let usage = self.build(command.stdout(File::create(&path).at(&path)?))?;
        Ok((fs::read(&path).at(&path)?, usage))
    }
}

/// The folder of the `bf-embed` package.
pub fn project_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("benches/ lies inside the project")
}

/// One of Cargo's default profiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    /// The name of the profile's folder in a target folder.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

/// A Cargo command on the package in `package`, with its artefacts in `target`.
pub fn cargo(action: &str, package: &Path, target: &Path, profile: Profile) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(package).args([action, "--quiet", "--target-dir"]).arg(target);
    command.args((profile == Profile::Release).then_some("--release"));
    // A caching wrapper would hide the time that is being measured.
    command.env("RUSTC_WRAPPER", "");
    command
}

/// Where Cargo puts the executable `name`.
pub fn executable(target: &Path, profile: Profile, name: &str) -> PathBuf {
    target.join(profile.name()).join(format!("{name}{}", env::consts::EXE_SUFFIX))
}

/// Writes a file, but keeps its date if it already has this content, so that Cargo rebuilds nothing.
pub fn write_if_changed(path: &Path, content: &[u8]) -> Result<(), Error> {
    if fs::read(path).is_ok_and(|old| old == content) {
        return Ok(());
    }
    fs::write(path, content).at(path)
}
