use bf_embed::{brainfuck_bytes, brainfuck_str};

const EMPTY: &str = brainfuck_str! { ++++++++[] };
const STRING: &[u8] = brainfuck_bytes!("+[>+]");

fn main() {}
