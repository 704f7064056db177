use bf_embed::{Program, brainfuck};

static TOKENS: Program = brainfuck! { #![dialect = letters] I, I, X, O };
static LOWER_CASE: Program = brainfuck!("I I o", dialect = letters);
static SYMBOL: Program = brainfuck! { #![dialect = letters] I + O };

fn main() {}
