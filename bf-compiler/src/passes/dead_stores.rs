//! Dead stores: drops a store that is overwritten before anything can see it.
//!
//! ```text
//! +>,[.,]<[-]     read [1]
//!                 while [1] { write [1]; read [1] }
//!                 [0] = 0
//! ```
//!
//! The final tape is a result, so no store is dead for merely being last. A dump sees every cell,
//! and so does the caller of a routine that fails. A read overwrites its cell unless `eof` may
//! leave it unchanged.

use std::collections::BTreeSet;

use super::{Context, Rewrite};
use crate::ir::{Block, Motion, Nest, Node, Offset, Op};
use crate::options::Eof;

/// Cells whose present values nothing will see.
type Dead = BTreeSet<Offset>;

pub(super) fn run(block: &mut Block, cx: &mut Context) {
    sweep(block, Dead::new(), cx);
}

/// Works back through `block` from the cells that are `dead` after it.
fn sweep(block: &mut Block, mut dead: Dead, cx: &mut Context) {
    for Node { op, range } in block.iter_mut().rev() {
        match op {
            Op::Update(update) => {
                update.retain(|cell, _| {
                    let is_live = dead.insert(cell);
                    if !is_live {
                        cx.record(Rewrite::DeadStore, *range);
                    }
                    is_live
                });
                for assignment in update.assignments() {
                    assignment.value.for_each_cell(|cell| _ = dead.remove(&cell));
                }
            }
            Op::If(nest) => {
                let after = if nest.effects().motion == Motion::Still {
                    nest.effects()
                        .written
                        .keys()
                        .copied()
                        .filter(|cell| dead.contains(cell))
                        .collect()
                } else {
                    Dead::new()
                };
                revive(nest, &mut dead, cx);
                sweep(nest.body_mut(), after, cx);
            }
            Op::Loop(nest) => {
                revive(nest, &mut dead, cx);
                sweep(nest.body_mut(), Dead::new(), cx);
            }
            Op::Read(_) | Op::Check(_) if cx.failures_show_tape() => dead.clear(),
            Op::Read(cell) if cx.options.eof != Eof::Unchanged => _ = dead.insert(*cell),
            Op::Read(_) | Op::Write(_) | Op::WriteHex(_) | Op::Leap(_) => {
                op.for_each_cell(|cell| _ = dead.remove(&cell));
            }
            Op::Print(_) | Op::Check(_) | Op::Spend(_) => {}
            _ => dead.clear(),
        }
    }
    block.retain(|node| !matches!(&node.op, Op::Update(update) if update.is_empty()));
}

/// Takes out of `dead` every cell that `nest` may see.
fn revive(nest: &Nest, dead: &mut Dead, cx: &Context) {
    let effects = nest.effects();
    if effects.motion != Motion::Still || (effects.may_fail && cx.failures_show_tape()) {
        dead.clear();
    }
    for cell in effects.read.iter().chain([&nest.cell]) {
        dead.remove(cell);
    }
}
