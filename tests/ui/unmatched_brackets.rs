use bf_embed::{Program, brainfuck, brainfuck_str};

static OPEN: Program = brainfuck!(
    "+++
     [>+[-]<-"
);
const CLOSE: &str = brainfuck_str!("+[-]]");
const COLOURED: &str = brainfuck_str!("\x1b[32m+.");

fn main() {
    let in_letters = brainfuck! { #![dialect = letters] I B D E E };
    let in_a_literal = brainfuck! { + '[' - };
    in_letters.eval(b"").unwrap();
    in_a_literal.run_stdio().unwrap();
}
