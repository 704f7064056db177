//! A stream filter, like `tr a-z A-Z`.
//!
//! `echo hello | cargo run -p bf-examples --example uppercase`

use bf_embed::{Error, Program, brainfuck};

/// Wide cells and `eof = max` tell the end of input from every byte, so binary data passes too.
static UPPERCASE: Program<u16> = brainfuck!(file = "programs/uppercase.b", cell = u16, eof = max);

fn main() -> Result<(), Error> {
    UPPERCASE.run_stdio()?;
    Ok(())
}
