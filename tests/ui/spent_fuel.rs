use bf_embed::brainfuck_bytes;

const TOKENS: &[u8] = brainfuck_bytes! { #![fuel = 1000] ++[-]-[>-[.-]<-] };
const STRING: &[u8] = brainfuck_bytes!("-[.-]", cell = u16, fuel = 1000);

fn main() {}
