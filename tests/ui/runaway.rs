use bf_embed::brainfuck_bytes;

const SPINS: &[u8] = brainfuck_bytes! { +[] };
const PRINTS: &[u8] = brainfuck_bytes! { +[.] };
const PRINTS_ON_MORE_FUEL: &[u8] = brainfuck_bytes! { #![fuel = 500_000_000] +[........] };
const ROAMS: &[u8] = brainfuck_bytes! { #![cell = u64] +[>>>>>>>>+] };

fn main() {}
