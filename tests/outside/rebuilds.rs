//! A build depends on the program files, and on nothing else.

use std::{env, fs};

use crate::project::{Project, cargo, succeed, target};

#[test]
#[ignore = "slow"]
fn only_an_edit_rebuilds() {
    let project = Project::with_main(
        "edited",
        r#"
        bf_embed::brainfuck_fn! {
            const fn function(input: &[u8]) -> bf_embed::Bytes<1> { file = "function.b" }
        }
        fn main() {
            let native = bf_embed::brainfuck!(file = "native.b").eval(b"").unwrap();
            let literal = bf_embed::brainfuck_bytes!(file = "literal.b");
            print!("{}{}{}", native[0], literal[0], function(b"")[0]);
        }"#,
    );
    let edits = [("native.b", "100"), ("literal.b", "110"), ("function.b", "111")];
    edits.iter().for_each(|(file, _)| project.write(file, "."));
    assert_eq!(project.cargo("run").stdout, "000");

    let is_rebuilt = || project.cargo("build").stderr.contains("Compiling edited");
    assert!(!is_rebuilt());
    for (file, output) in edits {
        project.write(file, "+.");
        assert!(is_rebuilt(), "{file}");
        assert_eq!(project.cargo("run").stdout, output);
        assert!(!is_rebuilt(), "{file}");
    }
}

#[test]
#[ignore = "slow"]
fn a_path_from_the_environment_is_followed() {
    let main = r#"
        fn main() {
            let written = bf_embed::brainfuck!(file = concat!(env!("OUT_DIR"), "/written.b"));
            let chosen = bf_embed::brainfuck_bytes!(file = env!("CHOSEN"));
            print!("{}{}", written.eval(b"").unwrap()[0], chosen[0]);
        }"#;
    let build_script = r#"
        fn main() {
            println!("cargo::rerun-if-changed=original.b");
            std::fs::copy("original.b", std::env::var("OUT_DIR").unwrap() + "/written.b").unwrap();
        }"#;
    let project = Project::with_main("generated", main);
    project.write("build.rs", build_script);
    for (file, program) in [("original.b", "+."), ("two.b", "++."), ("three.b", "+++.")] {
        project.write(file, program);
    }
    let run = |chosen| succeed(cargo(&project.path("")).arg("run").env("CHOSEN", chosen)).stdout;
    assert_eq!(run("two.b"), "12");
    assert_eq!(run("three.b"), "13");
    project.write("original.b", "++++.");
    assert_eq!(run("three.b"), "43");
    project.write("three.b", "+++++.");
    assert_eq!(run("three.b"), "45");
}

#[test]
#[ignore = "slow"]
fn two_builds_give_the_same_executable() {
    let main = r#"
        fn main() {
            bf_embed::brainfuck!(file = "small.b").run_stdio().unwrap();
            bf_embed::brainfuck!(file = "large.b").run_stdio().unwrap();
        }"#;
    let project = Project::with_main("reproduced", main);
    let small = include_str!("../../examples/programs/self_interpreter.b");
    project.write("small.b", small);
    // Large enough to be part bytecode, with more distinct loops than can stay native.
    let loops = (1..2000).map(|nth| format!(",[{}.>{}.,]", plus(nth % 50), plus(nth / 50)));
    project.write("large.b", loops.collect::<String>());

    let executable = target().join(format!("debug/reproduced{}", env::consts::EXE_SUFFIX));
    let [first, second] = [(); 2].map(|()| {
        project.write("small.b", small);
        assert!(project.cargo("build").stderr.contains("Compiling reproduced"));
        fs::read(&executable).unwrap()
    });
    assert!(first == second, "the executables differ");
}

fn plus(count: usize) -> String {
    "+".repeat(count)
}
