//! `bf expand`.

use std::fs;
use std::process::Command;

use crate::tool::{Tool, bf, finish};

fn expansion(arguments: &[&str]) -> String {
    String::from_utf8(bf(&[&["expand"], arguments].concat(), b"").succeeds().stdout).unwrap()
}

#[test]
fn the_ir_shows_each_fusion() {
    let expected = "read [0]\n[0] = 0, [1] = 3[0]\n";
    assert_eq!(expansion(&["--ir", "-e", ",[->+++<]"]), expected);
    assert_eq!(expansion(&["--ir", "-e", "[>>]"]), "");
    assert_eq!(expansion(&["--ir", "-e", "[>>]", "--preloaded"]), "scan [0] by 2\n");
}

#[test]
fn long_statements_are_wrapped() {
    let sum = format!("{}{}", ",>".repeat(8), "<[-<+++>]".repeat(7));
    assert!(expansion(&["-e", &sum]).lines().all(|line| line.len() <= 100));
}

#[test]
fn the_rust_compiles_and_stands_for_the_macro() {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
    // The runtime has all that an expansion takes from the facade, and is quicker to build.
    let manifest = format!(
        r#"workspace = {{}}
        package = {{ name = "expanded", edition = "2024" }}
        bin = [{{ name = "expanded", path = "main.rs" }}]
        dependencies.bf_embed = {{ package = "bf-runtime", path = '{root}/bf-runtime' }}"#
    );
    let main = format!(
        r#"fn main() {{
            let reverse: bf_embed::Program<u16> = {};
            let add: bf_embed::Routine = {};
            let mut tape = bf_embed::Tape::from([3, 4]);
            add.run_on(&mut tape, std::io::empty(), std::io::sink()).unwrap();
            print!("{{:?}} {{}}", reverse.eval(&[1, 2]).unwrap(), tape[1]);
        }}"#,
        expansion(&["-e", ">,[>,]<[.<]", "--cell", "16"]),
        expansion(&["-e", "[>+<-]", "--preloaded", "--native"]),
    );
    let folder = Tool::new()
        .with_file("Cargo.toml", manifest)
        .with_file("Cargo.lock", fs::read(format!("{root}/Cargo.lock")).unwrap())
        .with_file("main.rs", main);

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--offline", "--target-dir", "target"]).current_dir(folder.path(""));
    assert_eq!(finish(&mut cargo).succeeds().stdout, b"[2, 1] 7");
}
