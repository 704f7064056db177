//! Files as people save them give the same program as a clean one.

use bf_embed::{brainfuck, brainfuck_str};

macro_rules! copies_its_input {
    ($($test:ident: $file:literal,)*) => {$(
        #[test]
        fn $test() {
            assert_eq!(brainfuck!(file = $file).eval(b"meow").unwrap(), b"meow");
            assert_eq!(brainfuck_str!(file = $file, input = "meow"), "meow");
        }
    )*};
}

copies_its_input! {
    utf8_with_a_mark_and_a_shebang: "tests/programs/saved/utf8-bom.b",
    utf16_little_endian: "tests/programs/saved/utf16-le.b",
    utf16_big_endian: "tests/programs/saved/utf16-be.b",
    latin1_with_crlf: "tests/programs/saved/latin1-crlf.b",
    shebang_ended_by_cr: "tests/programs/saved/shebang-cr.b",
    path_with_a_space_and_an_accent: "tests/programs/saved/a café.b",
}

#[test]
fn an_empty_file_prints_nothing() {
    assert_eq!(brainfuck!(file = "tests/programs/saved/empty.b").eval(b"").unwrap(), b"");
}

#[test]
fn a_path_may_be_put_together_by_rust_s_own_macros() {
    macro_rules! named {
        ($name:ident, $folder:expr) => {
            brainfuck!(file = concat!($folder, '/', stringify!($name), ".b",))
        };
    }
    for cat in [
        brainfuck!(file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/programs/cat.b")),
        brainfuck!(eof = zero, file = std::concat!("tests/programs/saved/utf", 16, "-le.b")),
        brainfuck! { #![file = ::core::concat!["tests/programs/cat.b"]] },
        named!(cat, concat!(env!("CARGO_MANIFEST_DIR", "not under Cargo"), "/tests/programs")),
    ] {
        assert_eq!(cat.eval(b"meow").unwrap(), b"meow");
    }
}
