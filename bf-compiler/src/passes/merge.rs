//! Merge: folds moves into the offsets of what follows them.
//!
//! ```text
//! >>,<.<      read [2]
//!             write [1]
//! ```
//!
//! Always sound, since moving touches nothing. What is left over becomes one move at the end of
//! the block, so a loop that comes back to where it began has no move at all.

use super::{Context, Rewrite};
use crate::ir::{Block, Node, Offset, Op};
use crate::syntax::SourceRange;

/// Once the head has moved anyway, offsets beyond this start again from zero, to stay short.
const MAX_DRIFT: Offset = 96;

pub(super) fn run(block: &mut Block, cx: &mut Context) {
    fold(block, 0, cx);
}

/// Folds a block that starts and ends `base` cells right of the head. Tells whether it moves.
fn fold(block: &mut Block, base: Offset, cx: &mut Context) -> bool {
    let mut lag = Lag { cells: base, range: None };
    let mut flat_bases = Vec::new();
    let mut moves = false;

    for Node { mut op, range } in std::mem::take(block) {
        let mut op_moves = false;
        match &mut op {
            Op::Move(distance) => {
                lag.cells += *distance;
                lag.range = Some(lag.range.map_or(range, |earlier| earlier.join(range)));
                continue;
            }
            Op::Loop(nest) | Op::If(nest) => {
                nest.cell += lag.cells;
                op_moves = fold(nest.body_mut(), lag.cells, cx);
            }
            Op::Open(cell) => {
                flat_bases.push(lag.cells);
                *cell += lag.cells;
            }
            Op::Close(cell) => {
                lag.reduce_to(flat_bases.pop().expect("brackets match"), range, block);
                *cell += lag.cells;
            }
            Op::Call(_) => moves |= lag.reduce_to(0, range, block),
            _ => op.shift(lag.cells),
        }
        if let Some(folded) = lag.range.take() {
            cx.record(Rewrite::Merge, folded);
        }
        block.push(op.at(range));
        if op_moves && lag.cells.abs() > MAX_DRIFT {
            lag.reduce_to(0, range, block);
        }
        moves |= op_moves;
    }
    let end = block.last().map(|node| node.range).unwrap_or_default();
    lag.reduce_to(base, end, block) || moves
}

/// How far the program's pointer is ahead of the head, and the moves that last added to that.
struct Lag {
    cells: Offset,
    range: Option<SourceRange>,
}

impl Lag {
    /// Moves the head so that `cells` of lag are left. Tells whether that took a move.
    fn reduce_to(&mut self, cells: Offset, nearby: SourceRange, block: &mut Block) -> bool {
        let distance = std::mem::replace(&mut self.cells, cells) - cells;
        if distance != 0 {
            block.push(Op::Move(distance).at(self.range.take().unwrap_or(nearby)));
        }
        distance != 0
    }
}
