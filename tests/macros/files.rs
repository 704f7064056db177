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
