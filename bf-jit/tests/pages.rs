//! What the system sees of machine code. This is alone in its process, since it counts mappings.

#![cfg(target_os = "linux")]

use bf_compiler::passes::optimise;
use bf_jit::Policy;
use bf_runtime::__private::MemoryStreams;
use bf_testkit::Case;

/// How many mappings that come from no file have those `permissions`.
fn mappings(permissions: &str) -> usize {
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    let fields = maps.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    fields.filter(|fields| fields.len() == 5 && fields[1] == permissions).count()
}

#[test]
fn code_is_not_writable_and_goes_with_its_program() {
    let case = Case::new(",[+.,]");
    let executable = bf_jit::executable(optimise(&case.syntax(), &case.options), Policy::AtOnce);
    executable.run(&mut MemoryStreams::new(b"HAL", 3)).unwrap();
    assert_eq!((mappings("r-xp"), mappings("rwxp")), (1, 0));
    drop(executable);
    assert_eq!(mappings("r-xp"), 0);
}
