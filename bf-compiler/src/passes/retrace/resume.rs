//! A loop that scans to the end of a trail in each turn goes on from where the last turn stopped.
//!
//! ```text
//! [[>]+[<]>-]     while [0] { resume [0]; scan [0] by 1; mark end [0]; [0] = 1; ... }
//! ```
//!
//! That is the usual way to lay a trail, and would take a time of its length squared. The short cut
//! is taken if the scan starts on the same cell as before, and that is set. So it is sound if no
//! code in the loop can clear a cell between that one and where the scan stopped.

use super::Trail;
use crate::ir::{MAX_OFFSET, Node, Offset, Op};
use crate::passes::hoist::unchecked;

/// Rewrites a loop whose one retrace allows it, and gives the marks that must go before it.
pub fn in_loop(op: &mut Op) -> Option<[Op; 2]> {
    let Op::Loop(nest) = op else { return None };
    let nodes = nest.body.nodes();
    let mark = nodes.iter().position(|node| matches!(node.op, Op::Mark(_)))?;
    let retrace = nodes.iter().position(|node| matches!(node.op, Op::Retrace { .. }))?;
    let (before, out, after) = (&nodes[..mark], &nodes[mark + 1], &nodes[retrace + 2..]);
    let trail = Trail::left_by(out, mark).filter(|_| matches!(out.op, Op::Scan(_)))?;
    let cell = trail.cell;

    let is_start_kept = spares_trail(after.iter().chain(before), &trail);
    let end = unchecked(&nodes[mark + 2..retrace]).try_fold(trail, Trail::after)?;
    if !is_start_kept || end.gap > 1 {
        return None;
    }
    let nodes = nest.body.nodes_mut();
    nodes[mark].op = Op::Resume(cell);
    nodes.insert(mark + 2, Op::MarkEnd(cell).at(nodes[mark].range));
    Some([Op::Mark(cell), Op::MarkEnd(cell)])
}

/// Whether the code that leads up to the scan writes no cell of its column beyond the first.
fn spares_trail<'a>(nodes: impl DoubleEndedIterator<Item = &'a Node>, trail: &Trail) -> bool {
    let is_spared = |cell: Offset| {
        let distance = cell - trail.cell;
        distance % trail.stride != 0 || distance / trail.stride <= 0
    };
    let mut still_to_move: Offset = 0;
    nodes.rev().flat_map(|node| unchecked(std::slice::from_ref(node)).rev()).all(|op| match op {
        Op::Update(update) => {
            update.assignments().iter().all(|it| is_spared(it.cell - still_to_move))
        }
        Op::Leap(leap) => leap.progressions.iter().all(|it| is_spared(it.cell - still_to_move)),
        Op::Move(distance) => {
            still_to_move += distance;
            still_to_move.abs() <= MAX_OFFSET
        }
        Op::Write(_) | Op::WriteHex(_) | Op::Print(_) => true,
        _ => false,
    })
}
