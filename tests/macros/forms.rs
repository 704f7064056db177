//! Tokens, strings and files all say the same.

use bf_embed::{Program, brainfuck, brainfuck_bytes, brainfuck_str};

/// Checks that tokens and their text, here given by hand, both print `$output`.
macro_rules! same_as_text {
    ({ $($tokens:tt)* }, $text:literal, $output:literal) => {
        assert_eq!(brainfuck_bytes! { $($tokens)* }, $output);
        assert_eq!(brainfuck_bytes!($text), $output);
    };
}

#[test]
fn every_form_is_a_constant() {
    static TOKENS: Program = brainfuck! { ,[.,] };
    static STRING: Program = brainfuck!(",[.,]");
    static RAW: Program = brainfuck!(r#"a "cat": ,[.,]"#,);
    const BYTES: Program = brainfuck!(b"\xff,[.,]");
    const RAW_BYTES: Program = brainfuck!(br"\,[.,]");
    const FILE: Program = brainfuck!(file = "tests/programs/cat.b");
    const FILE_IN_HEADER: Program = brainfuck! { #![file = "tests/programs/cat.b"] };
    for cat in [TOKENS, STRING, RAW, BYTES, RAW_BYTES, FILE, FILE_IN_HEADER] {
        assert_eq!(cat.eval(b"meow").unwrap(), b"meow");
    }
}

#[test]
fn an_empty_program_prints_nothing() {
    assert_eq!(brainfuck! {}.eval(b"unread").unwrap(), b"");
    assert_eq!(brainfuck_str!(""), "");
    assert_eq!(brainfuck_bytes! { only prose }, b"");
}

#[test]
fn compound_operators_are_their_characters() {
    same_as_text!({ +++ >> << -> <- ... += ..= }, "+++ >> << -> <- ... += ..=", b"\x01\x01\x01\x02\x02");
}

#[test]
fn commands_within_literals_count() {
    same_as_text!({ + 1. 2.5 1e+3 . 1e-3 . }, "+ 1. 2.5 1e+3 . 1e-3 .", b"\x01\x01\x02\x01");
    same_as_text!({ "+" '+' b'.' r"-." }, r#""+" '+' b'.' r"-.""#, b"\x02\x01");
}

#[test]
fn escapes_are_decoded_only_in_the_string_form() {
    assert_eq!(brainfuck_bytes!("\x2b\u{2b}."), b"\x02");
    assert_eq!(brainfuck_bytes! { + "\x2b" . }, b"\x01");
}

#[test]
fn only_square_brackets_are_loops() {
    same_as_text!({ ++ (-) {+ [>+<-]} >. }, "++ (-) {+ [>+<-]} >.", b"\x02");
}

#[test]
fn rust_comments_are_comments() {
    let output = brainfuck_bytes! {
        //! Inner, with commands.
        #![cell = u16]
        /// Outer, with commands.
        ++ // Plain, too.
        [
            /** Within a loop, too. */
            >+ /* -. */ <-
        ]
        >.
    };
    assert_eq!(output, b"\x02");
}

#[test]
fn a_loop_may_look_like_an_attribute() {
    same_as_text!({ #![-] + #[-] + #![-] ++. }, "#![-] + #[-] + #![-] ++.", b"\x02");
}

#[test]
fn prose_may_mention_options() {
    assert_eq!(brainfuck_bytes! { cell = counter +++ then the tape = 3 0 0 . }, b"\x03");
}

#[test]
fn constants_are_literals() {
    const ARRAY: &[u8; 2] = brainfuck_bytes! { -.+. };
    assert_eq!(ARRAY, b"\xff\0");
    assert_eq!(concat!("<", brainfuck_str!(",[.,]", input = "é\"\\\r\n"), ">"), "<é\"\\\r\n>");
    assert!(matches!("a", brainfuck_str!(",.", input = "a")));
}
