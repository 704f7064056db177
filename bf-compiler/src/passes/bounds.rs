//! Bounds: keeps just the checks that a fixed tape needs.
//!
//! ```text
//! [>]>>+<+<   scan [0] by 1
//!             check [2]
//!             [1] += 1, [2] += 1
//! ```
//!
//! Every command that touches a cell starts out behind a check, and checks keep their order, so
//! the first cell off the tape is the one reported. A check is redundant when its cell lies between
//! two that are known to be on the tape.

use super::{Context, Rewrite};
use crate::ir::{Block, Condition, Motion, Node, Offset, Op};
use crate::options::TapeSize;

pub(super) fn drop_redundant_checks(block: &mut Block, cx: &mut Context) {
    walk_program(block, Mode::Drop, cx);
}

/// Puts a check before any access that lacks one. No pass should leave such an access; with this
/// last step, memory safety does not rest on that.
pub(super) fn add_missing_checks(block: &mut Block, cx: &mut Context) {
    walk_program(block, Mode::Add, cx);
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Drop,
    Add,
}

fn walk_program(block: &mut Block, mode: Mode, cx: &mut Context) {
    let TapeSize::Fixed(cells) = cx.options.tape else { return };
    let whole_tape = OnTape { first: 0, last: cells as i64 - 1 };
    walk(block, if cx.options.preloaded { OnTape::NONE } else { whole_tape }, mode, cx);
}

/// Gives the cells known to be on the tape after `block`, from those `known` before it.
fn walk(block: &mut Block, mut known: OnTape, mode: Mode, cx: &mut Context) -> OnTape {
    for Node { mut op, range } in std::mem::take(block) {
        if mode == Mode::Add {
            let mut covered = known.with_guards_of(&op);
            op.for_each_cell(|cell| {
                if !covered.contains(cell) {
                    block.push(Op::Check(cell).at(range));
                    (covered, known) = (covered.with(cell), known.with(cell));
                }
            });
        }
        let repeats = matches!(op, Op::Loop(_));
        match &mut op {
            Op::Check(cell) if mode == Mode::Drop && known.contains(*cell) => {
                cx.record(Rewrite::RedundantCheck, range);
                continue;
            }
            Op::Check(cell) => known = known.with(*cell),
            Op::Move(distance) => known = known.after_move(*distance),
            Op::Scan { cell, .. } | Op::Open(cell) | Op::Close(cell) => known = OnTape::only(*cell),
            Op::Loop(nest) | Op::If(nest) => {
                let drifts = repeats && nest.effects().motion != Motion::Still;
                let start = if drifts { OnTape::only(nest.cell) } else { known };
                let mut end = walk(nest.body_mut(), start, mode, cx);
                if mode == Mode::Add && repeats && !end.contains(nest.cell) {
                    let check = Op::Check(nest.cell).at(range);
                    nest.body_mut().push(check);
                    end = end.with(nest.cell);
                }
                known = known.intersection(end);
            }
            _ => {}
        }
        block.push(op.at(range));
    }
    known
}

/// An inclusive range of offsets, all on the tape.
#[derive(Clone, Copy)]
struct OnTape {
    first: i64,
    last: i64,
}

impl OnTape {
    const NONE: Self = Self { first: 0, last: -1 };

    fn only(cell: Offset) -> Self {
        Self { first: cell.into(), last: cell.into() }
    }

    fn contains(self, cell: Offset) -> bool {
        (self.first..=self.last).contains(&cell.into())
    }

    /// The tape has no holes, so the cells up to `cell` are on it too.
    fn with(self, cell: Offset) -> Self {
        if self.first > self.last {
            return Self::only(cell);
        }
        Self { first: self.first.min(cell.into()), last: self.last.max(cell.into()) }
    }

    fn with_guards_of(self, op: &Op) -> Self {
        let Op::Leap(leap) = op else { return self };
        leap.guards.iter().fold(self, |known, guard| match *guard {
            Condition::OnTape(cell) => known.with(cell),
            _ => known,
        })
    }

    fn after_move(self, distance: Offset) -> Self {
        Self { first: self.first - i64::from(distance), last: self.last - i64::from(distance) }
    }

    fn intersection(self, other: Self) -> Self {
        Self { first: self.first.max(other.first), last: self.last.min(other.last) }
    }
}
