use bf_embed::{Program, brainfuck, brainfuck_bytes};

static SIGNED: Program = brainfuck!("+", cell = i32);
static BITS: Program = brainfuck!("+", cell = 16);
static MISSPELT: Program = brainfuck!("+", eof = unchange);
static NO_VALUE: Program = brainfuck!("+", dialect);
static NO_EQUALS: Program = brainfuck!("+", tape: 10);
static NEGATIVE: Program = brainfuck!("+", fuel = -1);
static UNIT: Program = brainfuck!("+", tape = 30k);
static NO_CELLS: Program = brainfuck!("+", tape = 0);
static TOO_MANY_CELLS: Program = brainfuck!("+", tape = 600_000_000, cell = u16);
static FLAG: Program = brainfuck!("+", debug = true);
static SAMPLE: Program = brainfuck!(",", sample = 1);
static INPUT: &[u8] = brainfuck_bytes!(",", input = 'a');

fn main() {}
