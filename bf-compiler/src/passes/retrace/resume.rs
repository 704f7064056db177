//! A loop that scans to the end of a trail in each turn goes on from where the last turn stopped.
//!
//! ```text
//! [[>]+[<]>-]     while [0] { resume [0] by 1; scan [0] by 1; mark end [0]; [0] = 1; ... }
//! ```
//!
//! That is the usual way to lay a trail or to insert into a row, and would take a time of its length
//! squared. The short cut is taken if the scan starts on a set cell that the last one passed. So it
//! is sound if no code in the loop can clear a cell between that one and where the last one stopped.

use super::Trail;
use crate::ir::{self, MAX_OFFSET, Node, Offset, Op, Scan};
use crate::passes::hoist::unchecked;

/// Rewrites a loop that goes out along a trail and back, and gives the marks that must go before it.
pub fn in_loop(op: &mut Op) -> Option<[Op; 2]> {
    let Op::Loop(nest) = op else { return None };
    let nodes = nest.body.nodes();
    let out = nodes.iter().position(|node| matches!(node.op, Op::Scan(_)))?;
    let back =
        (out + 1..nodes.len()).find(|&it| matches!(nodes[it].op, Op::Scan(_) | Op::Loop(_)))?;
    let is_marked = out > 0 && matches!(nodes[out - 1].op, Op::Mark(_));
    let (before, after) = (&nodes[..out - usize::from(is_marked)], &nodes[back + 1..]);

    let trail = unchecked(&nodes[out + 1..back])
        .filter(|op| !matches!(op, Op::Retrace { .. }))
        .try_fold(Trail::left_by(&nodes[out], out)?, Trail::after)?;
    if trail.gap > 1
        || !returns_along(&nodes[back].op, &trail)
        || !spares_trail(after.iter().chain(before).filter(|it| !is_detour(&it.op)), &trail)
    {
        return None;
    }
    let (Trail { cell, stride, .. }, range) = (trail, nodes[out].range);
    let nodes = nest.body.nodes_mut();
    let no_trail = [Op::Mark(cell), Op::MarkEnd(cell)];
    for node in nodes.iter_mut().filter(|node| is_detour(&node.op)) {
        node.op.edit_blocks(|detour| detour.extend(no_trail.clone().map(|op| op.at(range))));
    }
    nodes.insert(out + 1, Op::MarkEnd(cell).at(range));
    nodes.splice(out - usize::from(is_marked)..out, [Op::Resume { cell, stride }.at(range)]);
    Some(no_trail)
}

/// A branch that moves the head, and so may write anywhere. The trail is forgotten at its end.
fn is_detour(op: &Op) -> bool {
    matches!(op, Op::If(nest) if !nest.body.is_still())
}

/// Whether `op` goes back by the stride of the trail, and writes no cell of its column.
fn returns_along(op: &Op, trail: &Trail) -> bool {
    let is_in_column = |cell: Offset| (cell - trail.cell) % trail.stride == 0;
    match op {
        &Op::Scan(Scan { cell, stride, .. }) => stride == -trail.stride && is_in_column(cell),
        Op::Loop(nest) => {
            nest.body.motion() == ir::Motion::Shift(-trail.stride)
                && nest
                    .body
                    .effects()
                    .is_some_and(|it| !it.written.keys().copied().any(is_in_column))
        }
        _ => false,
    }
}

/// Whether the code that leads up to the scan keeps to its column, and writes no cell of that
/// beyond the first.
fn spares_trail<'a>(nodes: impl DoubleEndedIterator<Item = &'a Node>, trail: &Trail) -> bool {
    let mut still_to_move: Offset = 0;
    let mut ops = nodes.rev().flat_map(|node| unchecked(std::slice::from_ref(node)).rev());
    let is_spared = ops.all(|op| {
        let is_spared =
            |cell: Offset| !ir::is_ahead(cell - still_to_move - trail.cell, trail.stride);
        match op {
            Op::Update(update) => update.assignments().iter().all(|it| is_spared(it.cell)),
            Op::Leap(leap) => leap.progressions.iter().all(|it| is_spared(it.cell)),
            Op::If(nest) if nest.body.is_still() => {
                nest.body.effects().is_some_and(|it| it.written.keys().copied().all(is_spared))
            }
            Op::Move(distance) => {
                still_to_move += distance;
                still_to_move.abs() <= MAX_OFFSET
            }
            Op::Write(_) | Op::WriteHex(_) | Op::Print(_) => true,
            _ => false,
        }
    });
    is_spared && still_to_move % trail.stride == 0
}
