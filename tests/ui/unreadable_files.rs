use bf_embed::{Program, brainfuck};

static MISSING: Program = brainfuck!(file = "/no/such/program.b");
static DIRECTORY: Program = brainfuck!(file = "/");
static UNSET: Program = brainfuck!(file = concat!(env!("NO_SUCH_VARIABLE"), "/a.b"));
static CONSTANT: Program = brainfuck!(file = concat!(FOLDER, "/a.b"));
static OTHER_MACRO: Program = brainfuck!(file = format!("a.b"));
static NUMBER: Program = brainfuck!(file = 1);

fn main() {}
