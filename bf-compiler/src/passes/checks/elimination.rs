//! Check elimination: keeps just the checks that a fixed tape needs.
//!
//! ```text
//! [>]>>+<+<   scan [0] by 1
//!             check [0]
//!             check [2]
//!             [1] += 1, [2] += 1
//! ```
//!
//! Every command that touches a cell starts out behind a check, and checks keep their order, so
//! the first cell off the tape is the one reported. A check is redundant when its cell lies between
//! two that are known to be on the tape.

use crate::drain::drain;
use crate::ir::{Block, Offset, Op, Side};
use crate::passes::{Context, Rewrite};
use crate::tape::OnTape;

pub fn run(block: &mut Block, cx: &mut Context) {
    follow(block, OnTape::at_start(&cx.options), cx);
}

/// Gives the cells known to be on the tape after `block`, from those `known` before it.
fn follow(block: &mut Block, mut known: OnTape, cx: &mut Context) -> OnTape {
    for mut node in drain(block) {
        match &mut node.op {
            Op::Check(cell) if known.contains(*cell) => {
                cx.record(Rewrite::RedundantCheck, node.range);
                continue;
            }
            Op::Check(cell) => known.learn(*cell),
            Op::Move(distance) => known.move_head(*distance),
            Op::Scan(scan) => known.approach(Side::of(scan.stride)),
            Op::Shortcut(_) => known = OnTape::NOTHING,
            Op::Open(cell) | Op::Close(cell) => known = only(*cell),
            Op::Loop(nest) => {
                if !nest.body.is_balanced() {
                    known = only(nest.cell);
                }
                follow(nest.body.nodes_mut(), known, cx);
            }
            Op::If(nest) => known = known.or(follow(nest.body.nodes_mut(), known, cx)),
            // The checks of a fallback were final when it was made, and the fast path has none.
            Op::Guarded(guarded) if guarded.on_tape.ends().is_some() => {
                if !guarded.only_saves_checks() {
                    known = OnTape::NOTHING;
                }
            }
            op @ (Op::Match(_) | Op::Guarded(_)) => {
                let mut after: Option<OnTape> = None;
                op.edit_bodies(|arm| {
                    let end = follow(arm, known, cx);
                    after = Some(after.map_or(end, |others| others.or(end)));
                });
                known = after.expect("a choice has blocks");
            }
            Op::Update(_)
            | Op::Acceleration(_)
            | Op::Read(_)
            | Op::Write(_)
            | Op::WriteHex(_)
            | Op::Print(_)
            | Op::Dump(_)
            | Op::Probe(_) => {}
        }
        block.push(node);
    }
    known
}

fn only(cell: Offset) -> OnTape {
    let mut known = OnTape::NOTHING;
    known.learn(cell);
    known
}
