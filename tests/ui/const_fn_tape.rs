use bf_embed::{Bytes, brainfuck_fn};

brainfuck_fn! {
    const fn cat(input: &[u8]) -> Bytes<4> { ",[.,]", tape = 524_289, cell = u16 }
}

const MEOW: Bytes<4> = cat(b"meow");

fn main() {
    assert_eq!(MEOW, cat(b"meow"));
}
