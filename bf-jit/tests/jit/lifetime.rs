//! When code is made, and who can use it.

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use bf_compiler::execute::Executable;
use bf_compiler::passes::optimise;
use bf_jit::{Jit, Policy};
use bf_runtime::__private::{MemoryStreams, StdStreams};
use bf_testkit::Case;

const NEXT: &str = ",[+.,]";

fn prepare(program: &str, policy: Policy) -> Executable<Jit> {
    let case = Case::new(program);
    bf_jit::executable(optimise(&case.syntax(), &case.options), policy)
}

fn eval(executable: &Executable<Jit>, input: &[u8]) -> Vec<u8> {
    let mut streams = MemoryStreams::new(input, usize::MAX);
    executable.run(&mut streams).unwrap();
    streams.into_output()
}

#[test]
fn only_what_proves_hot_is_compiled() {
    let executable = prepare(&format!("{NEXT}{NEXT}"), Policy::WhenHot);
    assert_eq!(eval(&executable, b"HAL"), b"IBM");
    assert_eq!(executable.driver().compiled_units(), 0);

    // One long loop is entered in mid-run.
    assert_eq!(eval(&executable, &[1; 100_000]), [2; 100_000]);
    assert_eq!(executable.driver().compiled_units(), 1);
}

#[test]
fn code_from_the_background_is_taken_up() {
    let executable = prepare(NEXT, Policy::InBackground);
    while executable.driver().compiled_units() == 0 {
        assert_eq!(eval(&executable, &[1; 10_000]), [2; 10_000]);
    }
    assert_eq!(eval(&executable, b"HAL"), b"IBM");
}

#[test]
fn it_can_be_turned_off() {
    let executable = prepare(NEXT, Policy::Never);
    assert_eq!(eval(&executable, &[1; 100_000]), [2; 100_000]);
    assert_eq!(executable.driver().compiled_units(), 0);
}

#[test]
fn threads_share_the_code_while_it_is_made() {
    let executable = &prepare(&NEXT.repeat(40), Policy::WhenHot);
    thread::scope(|scope| {
        for byte in 1..=4 {
            let input = [[byte; 3_000].as_slice(), &[0]].concat().repeat(40);
            scope.spawn(move || assert!(eval(executable, &input) == [byte + 1; 120_000]));
        }
    });
    assert!(executable.driver().compiled_units() > 0);
}

#[test]
fn a_panic_of_the_writer_reaches_the_caller() {
    struct Panicking;
    impl Write for Panicking {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            panic!("the writer is broken")
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let executable = prepare(",[[.,],]", Policy::AtOnce);
    let mut streams = StdStreams { reader: &mut &[1; 100_000][..], writer: &mut Panicking };
    let payload = catch_unwind(AssertUnwindSafe(|| executable.run(&mut streams))).unwrap_err();
    assert_eq!(payload.downcast_ref(), Some(&"the writer is broken"));
    assert_eq!(eval(&executable, b"ab"), b"ab");
}
