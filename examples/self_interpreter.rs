//! A Brainfuck interpreter written in Brainfuck. It reads a program, a `#`, and that program's input.
//!
//! `printf '>,[>,]<[.<]#stressed' | cargo run -p bf-examples --example self_interpreter`

use std::io::{IsTerminal, stdin};

use bf_embed::{Error, Program, brainfuck};

static INTERPRETER: Program = brainfuck!(file = "programs/self_interpreter.b");

fn main() -> Result<(), Error> {
    if stdin().is_terminal() {
        eprintln!("Type a program, then # and its input, such as ,[.,]#hello");
    }
    INTERPRETER.run_stdio()?;
    Ok(())
}
