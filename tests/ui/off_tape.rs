use bf_embed::brainfuck_bytes;

const TOKENS: &[u8] = brainfuck_bytes! { #![tape = 4] +<-. };
const FILE: &[u8] = brainfuck_bytes!(file = "off_tape.b", tape = 4);

fn main() {}
