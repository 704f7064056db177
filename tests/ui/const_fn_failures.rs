use bf_embed::{Bytes, brainfuck_fn};

brainfuck_fn! {
    const fn off_tape(input: &[u8]) -> Bytes<0> { #![tape = 2] ,[>,] }
    const fn endless(input: &[u8]) -> Bytes<0> { #![fuel = 100] ,[] }
    const fn strict(input: &[u8]) -> Bytes<0> { #![eof = error] ,, }
}

const OFF_TAPE: Bytes<0> = off_tape(b"abc");
const ENDLESS: Bytes<0> = endless(b"a");
const STRICT: Bytes<0> = strict(b"a");

fn main() {}
