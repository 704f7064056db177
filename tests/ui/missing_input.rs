use bf_embed::{brainfuck_bytes, brainfuck_str};

const NEVER_REACHED: &[u8] = brainfuck_bytes!("[a comment, with a comma] +.");
const TOKENS: &[u8] = brainfuck_bytes! { +[>,.] };
const STRING: &str = brainfuck_str!("+[>,.]");

fn main() {}
