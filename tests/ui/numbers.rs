use bf_embed::{Resumable, brainfuck, brainfuck_fn};

brainfuck_fn! {
    const fn mixed(a: u8, b: u16) -> u8 { [->+<] }
    const fn mixed_result(a: u8) -> [u32; 2] { + }
    const fn signed(a: i32) -> i32 { + }
    const fn unnamed(_: u8) -> u8 { + }
    const fn array(cells: [u8; 2]) -> u8 { + }
    const fn other_cell(a: u8) -> u8 { #![cell = u16] + }
    const fn writes(a: u8) -> u8 { +.- }
    const fn reads() -> u8 { "+,-" }
    const fn has_eof(a: u8) -> u8 { #![eof = max] + }
    const fn short_tape(a: u8, b: u8) -> u8 { #![tape = 1] + }
    const fn endless() -> u8 { +[] }
}

static BOTH: Resumable = brainfuck!("+", preloaded, resumable);

fn main() {}
