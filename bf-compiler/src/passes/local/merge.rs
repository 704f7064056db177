//! Merge: folds moves into the offsets of what follows them.
//!
//! ```text
//! >>,<.<      read [2]
//!             write [1]
//! ```
//!
//! Always sound, since moving touches nothing. What is left over becomes one move at the end of
//! the block, so a loop that comes back to where it began has no move at all.
//!
//! This is done while the commands are read, and neighbouring additions are summed there too. An
//! operation for each command of a large program would take most of the build's time and memory.

use crate::ir::{Block, MAX_HEIGHT, MAX_LOOP_SIZE, Nest, Node, Offset, Op, Update};
use crate::passes::simplify::solve;
use crate::passes::{Context, Pass, Rewrite};
use crate::syntax::{Command, SourceRange, Syntax};
use crate::tape::OnTape;

/// Once the head has moved anyway, offsets beyond this start again from zero, to stay short.
pub const MAX_DRIFT: Offset = 96;

/// The operations for `syntax`, with a probe before each command that `probes` lists by its offset.
pub fn read(syntax: &Syntax, probes: &[u32], cx: &mut Context) -> Block {
    let checked = OnTape::at_start(&cx.options);
    let fuses_runs = [cx.is_on(Pass::Sum), cx.is_on(Pass::Merge)];
    let (block, unclosed, lag_range) = Default::default();
    let mut reader = Reader { cx, block, unclosed, lag: 0, lag_range, moves: 0, checked };
    let mut start = syntax.start;
    for (number, &end) in (0..).zip(probes) {
        reader.read(syntax, start, end as usize, fuses_runs);
        reader.catch_up_to(0, SourceRange::command(end));
        reader.block.push(Op::Probe(number).at(SourceRange::command(end)));
        start = end as usize;
    }
    reader.read(syntax, start, syntax.text.len(), fuses_runs);
    reader.catch_up_to(0, SourceRange::default());
    reader.block
}

struct Reader<'a> {
    cx: &'a mut Context,
    block: Block,
    unclosed: Vec<Unclosed>,
    /// How far the program's pointer is ahead of the head, and the moves that last added to that.
    lag: Offset,
    lag_range: Option<SourceRange>,
    /// How many moves of the head there have been.
    moves: usize,
    checked: OnTape,
}

/// A loop whose `]` is yet to come.
struct Unclosed {
    /// The index of its `Op::Open`.
    start: usize,
    /// The height of the tallest loop in it so far.
    height: usize,
    /// How many operations lie within its inner loops, but for the flat ones.
    inner_size: usize,
    /// The `lag` and the `moves` of the reader at its `[`.
    lag: Offset,
    moves: usize,
}

impl Reader<'_> {
    /// Reads the commands from `at` up to `end`. The loop over them calls nothing, since nothing is
    /// inlined in a proc macro.
    fn read(&mut self, syntax: &Syntax, mut at: usize, end: usize, [sums, moves]: [bool; 2]) {
        let (bytes, table) = (syntax.text.as_bytes(), &syntax.table);
        while at < end {
            let Some(first) = table[bytes[at] as usize] else {
                at += 1;
                continue;
            };
            let is_sum = matches!(first, Command::Increment | Command::Decrement);
            let run_end = if (is_sum && sums) || (!is_sum && moves) { end } else { at + 1 };
            let (start, mut last, mut total) = (at, at, 0);
            while at < run_end {
                let (byte, from) = (bytes[at], at);
                let step = match (table[byte as usize], is_sum) {
                    (Some(Command::Increment), true) | (Some(Command::Right), false) => 1,
                    (Some(Command::Decrement), true) | (Some(Command::Left), false) => -1,
                    (None, _) => 0,
                    _ => break,
                };
                // Generated programs are mostly long rows of one command.
                while at < run_end && bytes[at] == byte {
                    at += 1;
                }
                if step != 0 {
                    (total, last) = (total + step * (at - from) as i32, at - 1);
                }
            }
            at = if at == start { at + 1 } else { at };
            self.command(first, total, SourceRange { start: start as u32, end: last as u32 + 1 });
        }
    }

    /// Adds one command, or a sequence of like ones whose net amount or distance is `total`.
    fn command(&mut self, command: Command, total: i32, range: SourceRange) {
        self.cx.charge(1);
        if let Command::Right | Command::Left = command {
            return self.lag_by(total, range);
        }
        // A move in the middle of a loop would hide its closed form.
        if matches!(command, Command::Open) && self.lag.abs() > self.cx.max_offset / 4 * 3 {
            self.catch_up_to(0, range);
        }
        let cell = self.lag;
        if self.cx.is_fixed() && !matches!(command, Command::Dump) && !self.checked.contains(cell) {
            self.block.push(Op::Check(cell).at(SourceRange::command(range.start)));
            self.checked.learn(cell);
        }
        let op = match command {
            Command::Close => return self.close(range),
            Command::Right | Command::Left | Command::Increment | Command::Decrement => {
                return self.add(total, range);
            }
            Command::Output => Op::Write(cell),
            Command::OutputHex => Op::WriteHex(cell),
            Command::Input => Op::Read(cell),
            Command::Dump => Op::Dump(cell),
            Command::Open => {
                self.unclosed.push(Unclosed {
                    start: self.block.len(),
                    height: 0,
                    inner_size: 0,
                    lag: cell,
                    moves: self.moves,
                });
                self.know_only(cell);
                Op::Open(cell)
            }
        };
        self.fold_moves();
        self.block.push(op.at(range));
    }

    fn add(&mut self, amount: i32, range: SourceRange) {
        let (amount, width) = (amount as u64, self.cx.options.cell);
        self.fold_moves();
        if let [.., Node { op: Op::Update(update), range: joined }] = self.block.as_mut_slice()
            && self.cx.is_on(Pass::Sum)
            && update.append_addition(self.lag, amount, width)
        {
            joined.end = range.end;
            return self.cx.record(Rewrite::Sum, range);
        }
        let mut update = Update::default();
        if update.append_addition(self.lag, amount, width) && !update.is_empty() {
            self.block.push(Op::Update(update).at(range));
        }
    }

    fn close(&mut self, bracket: SourceRange) {
        let Unclosed { start, height, inner_size, lag, moves } =
            self.unclosed.pop().expect("the parser matches brackets");
        let size = self.block.len() - start + inner_size;
        let is_flat = height >= MAX_HEIGHT || size > MAX_LOOP_SIZE;
        if let [.., outer] = self.unclosed.as_mut_slice() {
            outer.height = outer.height.max(height + 1);
            outer.inner_size += if is_flat { inner_size } else { size };
        }
        self.catch_up_to(lag, bracket);
        self.know_only(lag);
        let range = SourceRange { start: self.block[start].range.start, end: bracket.end };
        if is_flat {
            self.block[start].range = range;
            self.block.push(Op::Close(lag).at(range));
        } else {
            let body = self.block.split_off(start + 1);
            self.block.pop();
            self.add_loop(Nest::new(lag, body), range);
        }
        if self.moves > moves && lag.abs() > MAX_DRIFT {
            self.catch_up_to(0, range);
        }
    }

    /// Most loops only move a value. Solving those at once saves keeping them all.
    fn add_loop(&mut self, nest: Box<Nest>, range: SourceRange) {
        let is_plain = matches!(nest.body.nodes(), [Node { op: Op::Update(_), .. }]);
        let Some(solved) = is_plain.then(|| solve(&nest, range, self.cx)).flatten() else {
            return self.block.push(Op::Loop(nest).at(range));
        };
        if let (
            [.., Node { op: Op::Update(update), range: joined }],
            [Node { op: Op::Update(next), .. }],
        ) = (self.block.as_mut_slice(), solved.as_slice())
            && self.cx.is_on(Pass::Sum)
            && update.append(next)
        {
            joined.end = range.end;
            return self.cx.record(Rewrite::Sum, range);
        }
        self.block.extend(solved);
    }

    fn lag_by(&mut self, distance: Offset, range: SourceRange) {
        self.lag += distance;
        self.lag_range = Some(match self.lag_range {
            Some(earlier) => SourceRange { start: earlier.start, end: range.end },
            None => range,
        });
        while self.lag.abs() > self.cx.max_offset {
            self.catch_up_to(self.lag - self.cx.max_offset * self.lag.signum(), range);
        }
        if !self.cx.is_on(Pass::Merge) {
            self.catch_up_to(0, range);
        }
    }

    /// Moves the head so that it is `lag` behind the pointer.
    fn catch_up_to(&mut self, lag: Offset, nearby: SourceRange) {
        let distance = std::mem::replace(&mut self.lag, lag) - lag;
        if distance != 0 {
            self.block.push(Op::Move(distance).at(self.lag_range.take().unwrap_or(nearby)));
            self.checked.move_head(distance);
            self.moves += 1;
        }
        self.fold_moves();
    }

    fn fold_moves(&mut self) {
        if let Some(range) = self.lag_range {
            self.lag_range = None;
            self.cx.record(Rewrite::Merge, range);
        }
    }

    /// Forgets which cells are on the tape, but for `cell`. Both brackets of a loop lead to its
    /// body and to the code after it, and each has checked only that cell.
    fn know_only(&mut self, cell: Offset) {
        if self.cx.is_fixed() {
            self.checked = OnTape::NOTHING;
            self.checked.learn(cell);
        }
    }
}
