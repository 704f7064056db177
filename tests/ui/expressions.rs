use bf_embed::{Program, brainfuck};

const CAT: &str = ",[.,]";

static CONSTANT: Program = brainfuck!(CAT);
static INCLUDED: Program = brainfuck!(include_str!("cat.b"));

fn main() {}
