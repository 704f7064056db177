//! A sort that works in place, on a tape that Rust has filled.
//!
//! `cargo run -p bf-examples --example sort -- 3 1 2`

use std::error::Error;
use std::io::{empty, sink};

use bf_embed::{Routine, Tape, brainfuck};

/// The cells of a record: a mark that is 1 until it is in place, the value, and two for scratch.
const RECORD: isize = 4;

/// A bubble sort. Each sweep carries the largest value to the last marked record, and unmarks that.
static SORT: Routine = brainfuck! {
    #![preloaded]
    [
        >>>>[
            // Move the value on the left to scratch. For each unit, move one of this record's too,
            // while they last: that counts out the smaller value, and leaves any excess here.
            <<<[->+>>> >+<[-<<+>>>-]>[->]<< <<<<]
            >[->>>+<<<] // The left value and the excess make the larger.
            >[-<<+>>]   // The smaller goes left.
            > >>>>
        ]
        <<<<- <<<<[<<<<]>>>>
    ]
};

fn sorted(values: &[u8]) -> Result<Vec<u8>, bf_embed::Error> {
    let cells: Vec<_> = values.iter().flat_map(|&value| [1, value, 0, 0]).collect();
    let mut tape = Tape::from(cells);
    SORT.run_on(&mut tape, empty(), sink())?;
    Ok((0..).take(values.len()).map(|nth| tape[nth * RECORD + 1]).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let parse = |word: String| word.parse().map_err(|_| format!("`{word}` is not from 0 to 255"));
    let mut values: Vec<u8> = std::env::args().skip(1).map(parse).collect::<Result<_, _>>()?;
    if values.is_empty() {
        values = vec![42, 7, 255, 0, 19, 7];
    }
    println!("{:?}", sorted(&values)?);
    Ok(())
}
