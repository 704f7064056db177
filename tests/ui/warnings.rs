#![deny(warnings)]

use bf_embed::{brainfuck, brainfuck_fn, brainfuck_str, with_brainfuck};

brainfuck_fn! {
    const fn function(input: &[u8]) -> bf_embed::Bytes<1> { "off_tape.b" }
}

fn main() {
    with_brainfuck! { brainfuck!< ++[>+<-] >; }
    brainfuck!("+", preloaded);

    let _ = (brainfuck!("off_tape.b"), brainfuck_str!("off_tape.b"), function(b""));
    let _ = (brainfuck!("missing.b"), brainfuck!("."));
}
