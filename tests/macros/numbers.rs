//! `brainfuck_fn!` on numbers.

use std::panic::catch_unwind;

use bf_embed::brainfuck_fn;

const PAIR: usize = 2;

brainfuck_fn! {
    pub const fn product(a: u32, b: u32) -> u32 { [->[->+>+<<]>>[-<<+>>]<<<]>> }
    const fn both(a: u8, b: u8) -> [u8; 2] { [->+>+<<]> }
    const fn moved() -> [u8; 2] { ++[>+<-] }
}

const _: () = assert!(product(6, 7) == 42 && both(3, 4)[0] == 7 && moved()[1] == 2);

#[test]
fn they_run_at_run_time_too() {
    for (a, b) in [(0, 9), (9, 0), (70_000, 70_000), (u32::MAX, u32::MAX)] {
        assert_eq!(product(a, b), a.wrapping_mul(b));
    }
    assert_eq!((both(200, 100), moved()), ([44, 200], [0, 2]));
}

#[test]
fn the_signature_gives_the_width() {
    brainfuck_fn! {
        const fn before(n: u16,) -> u16 { "-", cell = u16 }
        const fn largest() -> u64 { - }
        const fn second(_first: u64, program: u64) -> u64 { > }
    }
    assert_eq!((before(0), largest(), second(1, u64::MAX)), (u16::MAX, u64::MAX, u64::MAX));
}

#[test]
fn cells_that_were_never_touched_are_zero() {
    brainfuck_fn! {
        const fn wide(a: u8) -> [u8; 2 * PAIR] { >+< }
        const fn far(a: u8) -> u8 { >>>>>>>> }
        const fn left() -> [u8; PAIR + 1] { +< }
        const fn none() -> [u16; 0] { + }
    }
    assert_eq!((wide(7), far(7), left(), none()), ([7, 1, 0, 0], 0, [0, 1, 0], []));
}

#[test]
fn the_head_may_go_where_the_arguments_lead_it() {
    brainfuck_fn! {
        const fn walk(steps: u16) -> [u16; 2] { #![tape = 300] [[->+<]+>-]< }
    }
    const NEAR: [u16; 2] = walk(5);
    assert_eq!((NEAR, walk(299)), ([1, 0], [1, 0]));
    for off_the_tape in [0, 300] {
        assert!(catch_unwind(|| walk(off_the_tape)).is_err());
    }
}

#[test]
fn fuel_bounds_a_call() {
    brainfuck_fn! {
        const fn halve(n: u8) -> u8 { #![fuel = 1000] [-->+<]> }
    }
    assert_eq!(halve(42), 21);
    assert!(catch_unwind(|| halve(43)).is_err());
}

#[test]
fn types_may_come_from_a_macro() {
    macro_rules! doubling {
        ($name:ident, $cell:ty) => {
            brainfuck_fn! { const fn $name(n: $cell) -> [$cell; 1] { [->++<]> } }
        };
    }
    doubling!(double, u16);
    assert_eq!(double(300), [600]);
}
