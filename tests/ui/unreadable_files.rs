use bf_embed::{Program, brainfuck};

static MISSING: Program = brainfuck!(file = "/no/such/program.b");
static DIRECTORY: Program = brainfuck!(file = "/");

fn main() {}
