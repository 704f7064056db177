//! Turns commands into operations.

use super::{Block, MAX_HEIGHT, Nest, Op, Poly, Update};
use crate::options::{Options, TapeSize};
use crate::syntax::{Command, SourceRange, Token};

/// Which runs of commands become one operation. The passes would merge them anyway, but a large
/// program is mostly runs, and an operation for each command would be most of the build time.
#[derive(Clone, Copy)]
pub struct Runs {
    pub sums: bool,
    pub moves: bool,
}

/// A loop whose `]` is yet to come.
struct Unclosed {
    /// The index of its `Op::Open`.
    start: usize,
    /// The height of the tallest loop in it so far.
    height: usize,
}

/// Builds the block for `tokens`, whose brackets match, with a `Call` before each token that
/// `probes` lists by rising index. Its routine is the place in that list.
pub fn build(tokens: &[Token], options: &Options, runs: Runs, probes: &[usize]) -> Block {
    let is_fixed = matches!(options.tape, TapeSize::Fixed(_));
    let mut block = Block::new();
    let mut unclosed: Vec<Unclosed> = Vec::new();
    let (mut index, mut probed) = (0, 0);

    while index < tokens.len() {
        let Token { command, at } = tokens[index];
        if probes.get(probed) == Some(&index) {
            block.push(Op::Call(probed as u32).at(SourceRange::command(at)));
            probed += 1;
        }
        let run_end = probes.get(probed).copied().unwrap_or(tokens.len());
        let Run { length, total } = Run::at_start_of(&tokens[index..run_end], runs);
        index += length;
        let range = SourceRange { start: at, end: tokens[index - 1].at + 1 };

        if is_fixed && !matches!(command, Command::Right | Command::Left | Command::Dump) {
            block.push(Op::Check(0).at(SourceRange::command(at)));
        }
        let op = match command {
            Command::Right | Command::Left if total == 0 => continue,
            Command::Right | Command::Left => Op::Move(total),
            Command::Increment | Command::Decrement => {
                Op::Update(Update::of(0, Poly::cell(0, options.cell).plus_constant(total as u64)))
            }
            Command::Output => Op::Write(0),
            Command::OutputHex => Op::WriteHex(0),
            Command::Input => Op::Read(0),
            Command::Dump => Op::Dump(0),
            Command::Open => {
                unclosed.push(Unclosed { start: block.len(), height: 0 });
                Op::Open(0)
            }
            Command::Close => {
                close(&mut block, &mut unclosed, range);
                continue;
            }
        };
        block.push(op.at(range));
    }
    block
}

fn close(block: &mut Block, unclosed: &mut Vec<Unclosed>, bracket: SourceRange) {
    let Unclosed { start, height } = unclosed.pop().expect("the parser matches brackets");
    if let Some(outer) = unclosed.last_mut() {
        outer.height = outer.height.max(height + 1);
    }
    let range = block[start].range.join(bracket);
    if height < MAX_HEIGHT {
        let body = block.split_off(start + 1);
        block[start] = Op::Loop(Nest::new(0, body)).at(range);
    } else {
        block[start].range = range;
        block.push(Op::Close(0).at(range));
    }
}

/// Commands that become one operation.
struct Run {
    length: usize,
    /// The net amount or distance.
    total: i32,
}

impl Run {
    fn at_start_of(mut tokens: &[Token], runs: Runs) -> Self {
        let is_sum = matches!(tokens[0].command, Command::Increment | Command::Decrement);
        let is_wanted = if is_sum { runs.sums } else { runs.moves };
        let mut run = Self { length: 0, total: 0 };
        while let [token, rest @ ..] = tokens {
            run.total += match (token.command, is_sum) {
                (Command::Increment, true) | (Command::Right, false) => 1,
                (Command::Decrement, true) | (Command::Left, false) => -1,
                _ => break,
            };
            run.length += 1;
            tokens = if is_wanted { rest } else { &[] };
        }
        run.length = run.length.max(1);
        run
    }
}
