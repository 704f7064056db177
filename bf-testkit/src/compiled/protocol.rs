//! The lines that pass between a test and `driver/main.rs`.

use std::fmt::Debug;
use std::ops::Range;
use std::str::FromStr;

use crate::{Case, Ending, Outcome, Snapshot};

pub struct Reply {
    pub outcome: Outcome,
    /// The fewest blank cells that the final tape stores at either end.
    pub blank: usize,
}

/// `stored` is the extent of a routine's tape at first.
pub fn request(program: usize, Case { input, tape, .. }: &Case, stored: Range<isize>) -> String {
    let input: String = input.iter().map(|byte| format!(" {byte}")).collect();
    let cells: String = tape.cells.iter().map(|(at, value)| format!(" {at} {value}")).collect();
    format!("{program};{input};{}{cells};{} {}\n", tape.position, stored.start, stored.end)
}

/// Reads the dumps and the reply of one run, or else gives all that was said instead.
pub fn reply<'a>(lines: &mut impl Iterator<Item = &'a str>) -> Result<Reply, String> {
    let mut dumps = Vec::new();
    let reply = loop {
        let line = lines.next().unwrap_or_default();
        match line.strip_prefix("reply ") {
            Some(reply) => break reply,
            None if line.starts_with("position ") => dumps.push(line.to_owned()),
            None => {
                return Err([line]
                    .into_iter()
                    .chain(lines)
                    .take(60)
                    .collect::<Vec<_>>()
                    .join("\n"));
            }
        }
    };
    let [ending, output, consumed, tape, blank] = reply.split(';').collect::<Vec<_>>()[..] else {
        return Err(reply.to_owned());
    };
    let ending = match ending {
        "finished" => Ending::Finished,
        "end-of-input" => Ending::EndOfInput,
        "out-of-fuel" => Ending::CutShort,
        other => Ending::OffTape(number(other.trim_start_matches("off-tape "))),
    };
    let tape: Vec<_> = tape.split(' ').collect();
    let cells = tape[1..].chunks(2).map(|cell| (number(cell[0]), number(cell[1])));
    let outcome = Outcome {
        ending,
        output: output.split_whitespace().map(number).collect(),
        dumps,
        consumed: number(consumed),
        tape: Snapshot::new(number(tape[0]), cells),
    };
    Ok(Reply { outcome, blank: number(blank) })
}

fn number<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().expect("the driver writes numbers")
}
