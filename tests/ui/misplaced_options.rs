use bf_embed::{Bytes, Program, brainfuck, brainfuck_bytes, brainfuck_fn};

static INPUT: Program = brainfuck!(",.", input = "a");
static PRELOADED: &[u8] = brainfuck_bytes!(".", preloaded);
static AFTER_TOKENS: Program = brainfuck!(+++., cell = u16);
static BEFORE_STRING: Program = brainfuck!(cell = u16, "+++.");
static LATE: Program = brainfuck! { +++ #![eof = max] ,. };
static OUTER: Program = brainfuck! { #[eof = max] ,. };
static NO_COMMA: Program = brainfuck!("+++." cell = u16);
static TWO_PROGRAMS: Program = brainfuck!("+++.", file = "cat.b");
static SAMPLE: &[u8] = brainfuck_bytes!(".", sample = "a");

brainfuck_fn! {
    const fn echo(input: &[u8]) -> Bytes<1> { ",.", input = "a" }
}

fn main() {}
