//! Shuttle: a loop that scans to a distant cell, adds to it and scans back makes the trip once.
//!
//! ```text
//! [->>>[>>]>+<<<[<<]<]    shuttle [0]
//!                         while [0] { ... }
//! ```
//!
//! The way depends on the tape, so the shuttle follows it at run time. It does all the turns if
//! the head comes back, the counter falls by one, and no cell that a scan tests is written. The
//! loop then finds its counter zero. Otherwise the loop runs as it is.

use bf_runtime::__private::MAX_LEGS;

use super::{Context, Rewrite};
use crate::ir::{Block, Leg, Nest, Op, Shuttle};

pub(super) fn run(block: &mut Block, cx: &mut Context) {
    // On a fixed tape, a turn may fail halfway.
    if cx.is_fixed() {
        return;
    }
    for mut node in std::mem::take(block) {
        if let Op::Loop(nest) | Op::If(nest) = &mut node.op {
            run(nest.body_mut(), cx);
        }
        if let Op::Loop(nest) = &node.op
            && let Some(legs) = legs(nest).filter(|legs| is_promising(legs))
        {
            cx.record(Rewrite::Shuttle, node.range);
            block.push(Op::Shuttle(Box::new(Shuttle { counter: nest.cell, legs })).at(node.range));
        }
        block.push(node);
    }
}

/// The body as legs, if it only scans, moves and adds constants.
fn legs(nest: &Nest) -> Option<Vec<Leg>> {
    let mut legs = Vec::new();
    for node in nest.body() {
        match node.op {
            Op::Update(ref update) => {
                for assignment in update.assignments() {
                    let amount = assignment.change().as_constant()?;
                    legs.push(Leg::Add { cell: assignment.cell, amount });
                }
            }
            Op::Scan { cell, stride } => legs.push(Leg::Scan { cell, stride }),
            Op::Move(distance) => legs.push(Leg::Move(distance)),
            _ => return None,
        }
    }
    (legs.len() <= MAX_LEGS).then_some(legs)
}

/// Whether the turn goes both ways, and leaves alone the first cell of each scan.
fn is_promising(legs: &[Leg]) -> bool {
    let (mut goes_left, mut goes_right, mut written) = (false, false, Vec::new());
    for leg in legs {
        match *leg {
            Leg::Add { cell, .. } => written.push(cell),
            Leg::Scan { cell, .. } if written.contains(&cell) => return false,
            Leg::Scan { stride, .. } => {
                (goes_left, goes_right) = (goes_left || stride < 0, goes_right || stride > 0);
                written.clear();
            }
            Leg::Move(_) => {}
        }
    }
    goes_left && goes_right
}
