//! One `const fn`, called by the compiler and again at run time.
//!
//! `cargo run -p bf-examples --example const_fn -- rac lev`

use bf_embed::{Bytes, brainfuck_fn};

const MAX_LENGTH: usize = 64;

brainfuck_fn! {
    /// The palindrome that has `input` as its first half and its middle.
    const fn mirror(input: &[u8]) -> Bytes<{ 2 * MAX_LENGTH }> { >>,[.>,]<<[.<] }
}

const HALF: &str = "step on ";
const MOTTO: &[u8] = mirror(HALF.as_bytes()).as_bytes();

fn main() {
    println!("{}", MOTTO.escape_ascii());
    for word in std::env::args().skip(1) {
        // Output that does not fit its `Bytes<N>` is a panic.
        if word.len() > MAX_LENGTH {
            eprintln!("`{word}` is longer than {MAX_LENGTH} bytes");
        } else {
            println!("{}", mirror(word.as_bytes()).escape_ascii());
        }
    }
}
