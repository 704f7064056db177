//! A generated crate that stands for a user's: one dependency, and one executable per program.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use crate::error::{AtPath, Error, Failure};
use crate::process::Usage;
use crate::workspace::{self, Profile, Workspace, project_root, write_if_changed};

/// The macro crate that a scratch crate depends on.
#[derive(Clone, Copy)]
pub enum Dependency {
    BfEmbed,
    Bflib,
}

impl Dependency {
    const fn package(self) -> &'static str {
        match self {
            Self::BfEmbed => "bf-embed",
            Self::Bflib => "bflib",
        }
    }

    /// The value of its line under `[dependencies]`.
    pub fn requirement(self) -> String {
        match self {
            Self::BfEmbed => format!("{{ path = {:?} }}", project_root()),
            Self::Bflib => r#""=0.1.9""#.to_owned(),
        }
    }
}

/// A crate whose dependency is already built. All such crates share one target folder.
pub struct Scratch<'a> {
    workspace: &'a Workspace,
    package: String,
    folder: PathBuf,
    target: PathBuf,
    profile: Profile,
}

impl<'a> Scratch<'a> {
    /// Generates the crate, with no programs yet, and builds its dependency. Crates with different
    /// names keep their executables apart.
    pub fn new(
        workspace: &'a Workspace,
        name: &str,
        dependency: Dependency,
        profile: Profile,
    ) -> Result<Self, Error> {
        let package = format!("uses-{name}");
        let folder = workspace.subfolder(&package)?;
        let target = workspace.subfolder("target")?;
        let scratch = Self { workspace, package, folder, target, profile };
        scratch.write_package(dependency)?;

        let package = dependency.package();
        eprintln!("preparing {package} ({})", profile.name());
        workspace
            .build_within(scratch.cargo("build").args(["--package", package]), Duration::MAX)
            .map_err(|failure| Error::Setup { package, failure })?;
        Ok(scratch)
    }

    fn write_package(&self, dependency: Dependency) -> Result<(), Error> {
        let manifest = format!(
            "[workspace]\n\n[package]\nname = {:?}\nedition = \"2024\"\n\n[dependencies]\n{} = {}\n",
            self.package,
            dependency.package(),
            dependency.requirement(),
        );
        write_if_changed(&self.folder.join("Cargo.toml"), manifest.as_bytes())?;
        self.workspace.subfolder(&format!("{}/src/bin", self.package))?;
        write_if_changed(&self.folder.join("src/main.rs"), b"fn main() {}\n")?;
        if let Dependency::BfEmbed = dependency {
            // Build on the versions that the project is tested with.
            let lock = project_root().join("Cargo.lock");
            fs::copy(&lock, self.folder.join("Cargo.lock")).at(&lock)?;
        }
        Ok(())
    }

    /// Adds or replaces the program for the row `name`.
    pub fn write(&self, name: &str, source: &str) -> Result<(), Error> {
        let path = self.folder.join(format!("src/bin/{}.rs", self.binary(name)));
        write_if_changed(&path, source.as_bytes())
    }

    /// Brings these programs up to date, in parallel.
    pub fn build<'n>(&self, names: impl IntoIterator<Item = &'n str>) -> Result<Usage, Failure> {
        let mut command = self.cargo("build");
        command.arg("--keep-going");
        for name in names {
            command.args(["--bin", &self.binary(name)]);
        }
        self.workspace.build(&mut command)
    }

    /// Removes all that was built of this crate, incremental state included, but not its dependency.
    pub fn clean(&self) -> Result<(), Failure> {
        self.workspace.build(self.cargo("clean").args(["--package", &self.package])).map(drop)
    }

    /// Where the program `name` is once built, until the next [`clean`](Self::clean).
    pub fn executable(&self, name: &str) -> PathBuf {
        workspace::executable(&self.target, self.profile, &self.binary(name))
    }

    /// A crate's name cannot hold a dot, and rustc reads `-` as `_`; distinct rows stay distinct.
    fn binary(&self, name: &str) -> String {
        let escaped = name.replace('_', "__").replace('-', "_h").replace('.', "_d");
        format!("{}-{escaped}", self.package)
    }

    fn cargo(&self, action: &str) -> Command {
        workspace::cargo(action, &self.folder, &self.target, self.profile)
    }
}
