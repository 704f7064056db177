//! A Cargo project in a temporary folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

pub const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Project(TempDir);

/// What a successful command printed.
pub struct Printed {
    pub stdout: String,
    pub stderr: String,
}

impl Project {
    /// An empty project, locked to the dependencies that the workspace has already fetched.
    pub fn new() -> Self {
        let project = Self(TempDir::new().unwrap());
        fs::copy(Path::new(CHECKOUT).join("Cargo.lock"), project.path("Cargo.lock")).unwrap();
        project
    }

    /// A project of one executable that depends on this checkout.
    pub fn with_main(name: &str, main: &str) -> Self {
        let project = Self::new();
        project.write("Cargo.toml", manifest(name, "2024", &dependency("bf-embed", "")));
        project.write("src/main.rs", main);
        project
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    pub fn write(&self, file: &str, content: impl AsRef<[u8]>) {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Runs Cargo here. `arguments` are separated by spaces.
    pub fn cargo(&self, arguments: &str) -> Printed {
        succeed(cargo(self.0.path()).args(arguments.split(' ')))
    }
}

/// All projects build here, so that they share dependencies. Their packages need distinct names.
pub fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside")
}

pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).env("CARGO_TARGET_DIR", target()).env("CARGO_INCREMENTAL", "0");
    command
}

pub fn succeed(command: &mut Command) -> Printed {
    let output = command.output().unwrap_or_else(|why| panic!("{command:?}: {why}"));
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(output.status.success(), "{command:?} failed:\n{stdout}{stderr}");
    Printed { stdout, stderr }
}

pub fn manifest(name: &str, edition: &str, dependencies: &str) -> String {
    format!("[package]\nname = '{name}'\nedition = '{edition}'\n[dependencies]\n{dependencies}")
}

/// A line that depends on the package in a `folder` of this checkout.
pub fn dependency(name: &str, folder: &str) -> String {
    format!("{name} = {{ path = '{CHECKOUT}/{folder}' }}\n")
}
