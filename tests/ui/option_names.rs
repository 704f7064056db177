use bf_embed::{Program, brainfuck};

static MISSPELT: Program = brainfuck!("+", cel = u16);
static UNKNOWN: Program = brainfuck! { #![optimise] + };
static MISSPELT_FILE: Program = brainfuck!(flie = "cat.b");
static REPEATED: Program = brainfuck! { #![eof = max] "+", eof = zero };
static TWO_MISTAKES: Program = brainfuck!("+", debgu, feul = 10);

fn main() {}
