//! A program takes from its reader exactly the bytes that it reads.

use std::io::{BufReader, ErrorKind, Read, sink};

use bf_embed::{Error, Program, Tape, brainfuck};

use crate::streams::{Picky, Script, io_kind, long_text};

static CAT: Program = brainfuck!(",[.,]");

#[test]
fn a_borrowed_reader_keeps_what_was_not_read() {
    // Around the ends of the reader's buffer and of the program's.
    for capacity in [1, 7, 8 << 10, 1 << 20] {
        for stop in [0, 1, 6, 7, 4_095, 8_191, 8_192, 8_193, 16_384, 65_536, 99_999] {
            let mut text = long_text();
            text[stop] = 0;
            let mut reader = BufReader::with_capacity(capacity, &text[..]);
            let (mut output, mut rest) = (Vec::new(), Vec::new());
            CAT.run(&mut reader, &mut output).unwrap();
            reader.read_to_end(&mut rest).unwrap();
            assert!(output == text[..stop] && rest == text[stop + 1..], "{capacity}, {stop}");
        }
    }
}

#[test]
fn a_failed_run_keeps_what_was_not_read() {
    let mut input = &b"abc"[..];
    brainfuck!(",<,", tape = 1).run(&mut input, sink()).unwrap_err();
    assert_eq!(input, b"bc");
    brainfuck!(",[]", fuel = 10).run(&mut input, sink()).unwrap_err();
    assert_eq!(input, b"c");

    let mut input = &b"abc"[..];
    brainfuck!(",[.]").run(&mut input, Picky::new(|_, _| Err(ErrorKind::Other))).unwrap_err();
    assert_eq!(input, b"bc");
}

#[test]
fn a_program_that_reads_nothing_never_asks() {
    brainfuck!("[,]+.").run(Script::of([Err(ErrorKind::Other)]), sink()).unwrap();
}

#[test]
fn interrupted_reads_are_tried_again() {
    let interrupted = Err(ErrorKind::Interrupted);
    let reader = Script::of([interrupted, Ok(b"ab"), interrupted, interrupted, Ok(b"c")]);
    let mut output = Vec::new();
    CAT.run(reader, &mut output).unwrap();
    assert_eq!(output, b"abc");
}

#[test]
fn a_failing_reader_is_not_the_end_of_input() {
    let (reader, mut output) = (Script::of([Ok(b"ab"), Err(ErrorKind::TimedOut)]), Vec::new());
    assert_eq!(io_kind(CAT.run(reader, &mut output)), ErrorKind::TimedOut);
    assert_eq!(output, b"ab");
}

#[test]
fn input_may_go_on_after_it_has_ended() {
    let (reader, mut output) = (Script::of([Ok(b"a"), Ok(b""), Ok(b"b")]), Vec::new());
    brainfuck!(",.,.,.").run(reader, &mut output).unwrap();
    assert_eq!(output, b"a\0b");
}

#[test]
fn a_failed_read_leaves_the_tape_as_it_found_it() {
    let routine = brainfuck!("++>+++,<[-]", preloaded, eof = error);
    let mut expected = Tape::from([2, 3]);
    expected.set_position(1);

    let mut tape = Tape::new();
    let failure = routine.run_on(&mut tape, Script::of([Err(ErrorKind::Other)]), sink());
    assert_eq!((io_kind(failure), &tape), (ErrorKind::Other, &expected));

    let mut tape = Tape::new();
    assert!(matches!(routine.eval_on(&mut tape, b""), Err(Error::EndOfInput)));
    assert_eq!(tape, expected);
}
