use bf_embed::{Program, brainfuck};

static LONG_LINE: Program = brainfuck!(file = "long.b");
static UTF16: Program = brainfuck!(file = "utf16.b");

fn main() {}
