use bf_embed::{Bytes, brainfuck_fn};

brainfuck_fn! {
    const fn cat(input: &[u8]) -> Bytes<4> { ,[.,] }
}

const HELLO: Bytes<4> = cat(b"hello");

fn main() {}
