//! The angle form, `brainfuck!< ... >`, in the middle of an expression.
//!
//! `cargo run -p bf-examples --example angle`

use bf_embed::{Error, with_brainfuck};

with_brainfuck! {
    fn multiply(a: u8, b: u8) -> Result<u8, Error> {
        Ok(brainfuck!< ,>,<[->[->+>+<<]>>[-<<+>>]<<<]>>. >.eval(&[a, b])?[0])
    }
}

fn main() -> Result<(), Error> {
    println!("6 x 7 = {}", multiply(6, 7)?);
    Ok(())
}
