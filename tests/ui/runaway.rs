use bf_embed::brainfuck_bytes;

// None of these loops is known to be endless.
const SPINS: &[u8] = brainfuck_bytes! { #![input = "a"] ,[--] };
const PRINTS: &[u8] = brainfuck_bytes! { #![input = "a"] ,[........--] };
const PRINTS_ON_MORE_FUEL: &[u8] = brainfuck_bytes! { #![input = "a", fuel = 500_000_000] ,[........--] };
const ROAMS: &[u8] = brainfuck_bytes! { #![cell = u64] +[[>>>>>>>>]+] };

fn main() {}
