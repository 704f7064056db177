//! Sum: fuses neighbouring arithmetic into one update, and neighbouring text into one print.
//!
//! ```text
//! +++>-<-     [0] += 2, [1] += -1
//! ```
//!
//! An update is held back past anything that can neither see nor change its cells.

use super::{Context, Rewrite};
use crate::ir::{Block, Node, Op, Update};
use crate::syntax::SourceRange;

pub(super) fn run(block: &mut Block, cx: &mut Context) {
    let mut held: Option<Held> = None;
    for Node { op, range } in std::mem::replace(block, Block::with_capacity(block.len())) {
        if let Some(Held { update, range: held_range }) = &mut held {
            if let Op::Update(next) = &op
                && update.append(next)
            {
                *held_range = held_range.join(range);
                cx.record(Rewrite::Sum, range);
                continue;
            }
            if !may_go_first(&op, update, cx) {
                release(held.take(), block);
            }
        }
        match (op, block.last_mut()) {
            (Op::Update(update), _) => held = Some(Held { update, range }),
            (Op::Print(more), Some(Node { op: Op::Print(text), range: text_range })) => {
                text.extend(more);
                *text_range = text_range.join(range);
                cx.record(Rewrite::Text, range);
            }
            (op, _) => block.push(op.at(range)),
        }
    }
    release(held, block);
}

struct Held {
    update: Update,
    range: SourceRange,
}

fn release(held: Option<Held>, block: &mut Block) {
    if let Some(Held { update, range }) = held
        && !update.is_empty()
    {
        block.push(Op::Update(update).at(range));
    }
}

/// Whether `op`, which follows `update`, may as well come before it.
fn may_go_first(op: &Op, update: &Update, cx: &Context) -> bool {
    match *op {
        Op::Print(_) => true,
        Op::Write(cell) | Op::WriteHex(cell) => !update.writes(cell),
        Op::Check(_) => !cx.failures_show_tape(),
        Op::Read(cell) => !cx.failures_show_tape() && !update.writes(cell) && !update.reads(cell),
        _ => false,
    }
}
