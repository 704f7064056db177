//! The JIT changes nothing but speed.

use crate::tool::{FAULT, Tool, bf};

/// Long enough to be compiled.
const INPUT: &[u8] = &[1; 20_000];

#[test]
fn both_engines_fail_alike() {
    let failures = [["--tape", "15000"], ["--fuel", "150000"], ["--eof", "error"]];
    for flags in failures {
        let run = |engine: &[&str]| {
            bf(&[&["run", "-e", ",[+.\n>,]"], &flags[..], engine].concat(), INPUT)
        };
        let (compiled, interpreted) = (run(&[]).fails(FAULT, "-->"), run(&["--no-jit"]));
        assert!(compiled.stdout.len() > 5_000 && compiled.stdout == interpreted.stdout);
        assert_eq!(compiled.stderr, interpreted.stderr);
    }
}

#[test]
fn both_engines_count_alike() {
    let counts = |engine: &[&str]| {
        let tool = Tool::new();
        let arguments = ["profile", "--json", "p.json", "-e", ",[+[->+<]>[.-]>,]<<[<]"];
        tool.run(&[&arguments[..], engine].concat(), INPUT).succeeds();
        tool.json("p.json")
    };
    assert_eq!(counts(&[]), counts(&["--no-jit"]));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs Linux 6.3"]
fn a_run_goes_on_where_executable_memory_is_refused() {
    use std::os::unix::process::CommandExt;

    let tool = Tool::new().with_file("input", INPUT);
    let mut command = tool.command(&["run", "-e", ",[+.,]"]);
    let refuse = || {
        let refusal = libc::c_ulong::from(libc::PR_MDWE_REFUSE_EXEC_GAIN);
        // SAFETY: the call takes only numbers.
        let status = unsafe { libc::prctl(libc::PR_SET_MDWE, refusal, 0_usize, 0_usize, 0_usize) };
        if status == 0 { Ok(()) } else { Err(std::io::Error::last_os_error()) }
    };
    // SAFETY: one system call is safe between fork and exec.
    unsafe { command.pre_exec(refuse) };
    command.stdin(std::fs::File::open(tool.path("input")).unwrap());
    assert!(crate::tool::finish(&mut command).succeeds().stdout == [2; 20_000]);
}
