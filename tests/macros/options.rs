//! Each option reaches the program, wherever it is written.

use std::io::{empty, sink};

use bf_embed::{Error, Program, Routine, Tape, brainfuck, brainfuck_bytes};

#[test]
fn cell_sets_the_type_and_the_wrap() {
    assert_eq!(brainfuck!("-", cell = u8).run(empty(), sink()).unwrap()[0], u8::MAX);
    assert_eq!(brainfuck!("-", cell = u16).run(empty(), sink()).unwrap()[0], u16::MAX);
    assert_eq!(brainfuck! { #![cell = u32] - }.run(empty(), sink()).unwrap()[0], u32::MAX);
    assert_eq!(brainfuck! { #![cell = u64] - }.run(empty(), sink()).unwrap()[0], u64::MAX);
}

#[test]
fn eof_decides_what_is_read_at_the_end() {
    assert_eq!(brainfuck!("+,.").eval(b"").unwrap(), [0]);
    assert_eq!(brainfuck!("+,.", eof = zero).eval(b"").unwrap(), [0]);
    assert_eq!(brainfuck!("+,.", eof = unchanged).eval(b"").unwrap(), [1]);
    assert_eq!(brainfuck!("+,.", eof = max).eval(b"").unwrap(), [255]);
    assert!(matches!(brainfuck!("+,.", eof = error).eval(b""), Err(Error::EndOfInput)));
    assert_eq!(brainfuck_bytes!("+,.", eof = max, input = ""), b"\xff");
}

#[test]
fn tape_fixes_the_number_of_cells() {
    assert_eq!(brainfuck!(">>+.", tape = 3usize).eval(b"").unwrap(), [1]);
    let result = brainfuck!(">>+.", tape = 0x2).eval(b"");
    assert!(matches!(result, Err(Error::OffTape { position: 2, .. })));
}

#[test]
fn fuel_ends_an_endless_run() {
    assert!(matches!(brainfuck!("+[]", fuel = 1_000).eval(b""), Err(Error::OutOfFuel)));
}

#[test]
fn preloaded_gives_a_routine() {
    static ADD: Routine = brainfuck! { #![preloaded] [>+<-] };
    let mut tape = Tape::from(vec![3, 4]);
    ADD.run_on(&mut tape, empty(), sink()).unwrap();
    assert_eq!((tape[0], tape[1]), (0, 7));
}

#[test]
fn native_keeps_the_meaning() {
    assert_eq!(brainfuck!(">,[>,]<[.<]", native).eval(b"abc").unwrap(), b"cba");
}

#[test]
fn options_may_be_spread_and_reordered() {
    let programs: [Program<u16>; 4] = [
        brainfuck! { #![cell = u16, eof = max,] #![] ,[.,+]-. },
        brainfuck! { #![cell = u16] #![eof = max] ,[.,+]-. },
        brainfuck! { #![cell = u16] ",[.,+]-.", eof = max },
        brainfuck!(",[.,+]-.", eof = max, cell = u16,),
    ];
    for program in programs {
        assert_eq!(program.eval(b"a").unwrap(), b"a\xff");
    }
    assert_eq!(brainfuck_bytes!(input = b"\xfe", file = "tests/programs/cat.b"), b"\xfe");
}

#[test]
fn a_sample_is_not_the_input() {
    assert_eq!(brainfuck!(",[+.,]", sample = "abc").eval(b"HAL").unwrap(), b"IBM");
    assert_eq!(brainfuck! { #![sample = b"\xff"] ,[+.,] }.eval(b"").unwrap(), b"");
}
