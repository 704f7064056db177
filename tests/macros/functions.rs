//! `brainfuck_fn!`: its signatures, and what it keeps of them.

use bf_embed::{Bytes, brainfuck_fn};

const HALF: usize = 4;

mod inner {
    bf_embed::brainfuck_fn! {
        /// A doc comment, with commands.
        #[inline]
        pub(super) const fn letter() -> &'static str { ++++++++[>++++++++<-]>+. }
        #[cfg(false)]
        pub const fn letter() -> &'static str {}
    }
}

brainfuck_fn! {
    const fn high() -> &'static [u8] { "-." }
    const fn greeting() -> &'static str { file = "tests/programs/cat.b", input = "hello" }
    const fn reverse(input: &[u8]) -> Bytes<64> { >,[>,]<[.<] }
    const fn cat(program: &[u8],) -> bf_embed::Bytes<{ 2 * HALF }> { file = "tests/programs/cat.b" }
    const fn last_cell(input: &[u8]) -> Bytes<1> { #![tape = 3] ,[>,]+. }
}

#[test]
fn without_input_they_return_the_output() {
    const OUTPUTS: (&str, &[u8], &str) = (inner::letter(), high(), greeting());
    assert_eq!(OUTPUTS, ("A", &[255][..], "hello"));
}

#[test]
fn with_input_they_run_at_build_time_and_at_run_time() {
    const OLLEH: Bytes<64> = reverse(greeting().as_bytes());
    assert_eq!(OLLEH.as_bytes(), b"olleh");
    assert_eq!(cat(&OLLEH).as_bytes(), b"olleh");
}

#[test]
fn a_fixed_tape_is_respected() {
    assert_eq!(last_cell(b"ab").as_bytes(), [1]);
    assert!(std::panic::catch_unwind(|| last_cell(b"abc")).is_err());
}

#[test]
fn the_default_tape_has_30_000_cells() {
    brainfuck_fn! {
        const fn fill(input: &[u8]) -> Bytes<0> { ,[>,] }
    }
    assert!(fill(&[1; 29_999]).is_empty());
    assert!(std::panic::catch_unwind(|| fill(&[1; 30_000])).is_err());
}

#[test]
fn the_longest_tape_fits_the_stack_of_a_thread() {
    brainfuck_fn! {
        const fn count(input: &[u8]) -> Bytes<1> { #![cell = u64, tape = 131_072] ,[[>+<-]>-]+. }
    }
    assert_eq!(std::thread::spawn(|| count(b"a")).join().unwrap().as_bytes(), [1]);
}

#[test]
fn they_may_be_associated_functions() {
    struct Codec<const N: usize>;
    impl<const N: usize> Codec<N> {
        brainfuck_fn! {
            const fn next(input: &[u8]) -> Bytes<N> { ,[+.,] }
        }
    }
    assert_eq!(Codec::<3>::next(b"HAL").as_bytes(), b"IBM");
}
