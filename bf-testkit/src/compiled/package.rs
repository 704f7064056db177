//! A generated crate that depends on this checkout.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// How a batch is built and run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// Without optimisation, and with every check.
    Debug,
    /// With the optimisation of Cargo's release profile.
    Release,
    /// The same, under Valgrind's memory checker.
    Valgrind,
}

pub struct Package {
    root: PathBuf,
    executable: PathBuf,
    profile: Profile,
}

impl Package {
    pub fn build(scratch: &Path, batch: &str, profile: Profile, programs: &[&str]) -> Self {
        // Valgrind runs the same executable as the release profile.
        let name =
            format!("{batch}-{}", if profile == Profile::Debug { "debug" } else { "release" });
        let (root, target) = (scratch.join("batches").join(&name), scratch.join("batches/target"));
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("it is a member");
        let lock = fs::read_to_string(workspace.join("Cargo.lock")).expect("there is a lock file");

        fs::create_dir_all(root.join("src")).expect("the scratch directory is writable");
        for (path, text) in [
            ("Cargo.toml", manifest(&name, workspace, profile)),
            ("Cargo.lock", lock),
            ("src/main.rs", include_str!("../../driver/main.rs").into()),
            ("src/programs.rs", table(programs)),
        ] {
            // Cargo builds again whatever has been written again.
            if !fs::read_to_string(root.join(path)).is_ok_and(|old| old == text) {
                fs::write(root.join(path), text).expect("the scratch directory is writable");
            }
        }
        let built = Command::new(env!("CARGO"))
            .args(["build", "--offline", "--quiet", "--target-dir"])
            .arg(&target)
            .current_dir(&root)
            .output()
            .expect("cargo starts");
        let messages = String::from_utf8_lossy(&built.stderr);
        assert!(built.status.success(), "{} does not build:\n{messages:.8000}", root.display());
        Self { root, executable: target.join("debug").join(name), profile }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn run(&self, requests: &str) -> Output {
        let path = self.root.join(format!("requests-{:?}.txt", self.profile).to_lowercase());
        fs::write(&path, requests).expect("the scratch directory is writable");
        let mut command = Command::new(&self.executable);
        if self.profile == Profile::Valgrind {
            command = Command::new("valgrind");
            command.args(["--quiet", "--error-exitcode=1", "--partial-loads-ok=no"]);
            command.args(["--redzone-size=1024"]).arg(&self.executable);
        }
        let requests = File::open(path).expect("it was just written");
        command.env_remove("RUST_MIN_STACK").stdin(requests).output().expect("the batch starts")
    }
}

/// Every batch is Cargo's `dev` profile with other settings, so that all share the macros' build.
fn manifest(name: &str, workspace: &Path, profile: Profile) -> String {
    let is_checked = profile == Profile::Debug;
    let level = if is_checked { 0 } else { 3 };
    format!(
        r#"[package]
name = "{name}"
edition = "2024"

[workspace]

[dependencies]
bf-embed.path = {workspace:?}

[profile.dev]
opt-level = {level}
debug-assertions = {is_checked}
overflow-checks = {is_checked}
debug = false
incremental = false

[profile.dev.build-override]
opt-level = 0
debug-assertions = true
overflow-checks = true
"#
    )
}

fn table(programs: &[&str]) -> String {
    let mut text =
        String::from("#![deny(warnings)]\n#![allow(unused_imports, unused_variables)]\n\n");
    text += "use bf_embed::*;\n\nuse crate::*;\n\n";
    for (nth, body) in programs.iter().enumerate() {
        text += &format!("fn p{nth}(request: &Request) {{\n    {body}\n}}\n\n");
    }
    let names: Vec<_> = (0..programs.len()).map(|nth| format!("p{nth}")).collect();
    text + &format!("pub static ALL: &[fn(&Request)] = &[{}];\n", names.join(", "))
}
