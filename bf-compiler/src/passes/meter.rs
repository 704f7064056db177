//! Meter: makes loops pay for their work in fuel. It runs only when there is a bound on fuel.
//!
//! ```text
//! [.>]        while [0] { write [0]; spend 3; move 1 }
//! ```
//!
//! A unit is about one fused operation, so fuel bounds time. Code outside all loops is free, since
//! it runs once. Scans pay for their own steps.

use crate::ir::{Block, Node, Op};

/// An `if` up to this cost is paid for by the code around it, whether or not it runs.
const CHEAP_BRANCH: u64 = 8;

/// A dump makes a system call and writes to the host's standard error, so it is never free.
const DUMP: u64 = 4096;

pub(super) fn run(block: &mut Block) {
    charge_dumps(block);
    let (mut flat_depth, mut owed) = (0, 0);
    for mut node in std::mem::take(block) {
        owed += cost(&mut node, flat_depth > 0);
        if let Op::Open(_) | Op::Close(_) = node.op {
            if flat_depth > 0 {
                block.push(Op::Spend(owed).at(node.range));
            }
            flat_depth += if matches!(node.op, Op::Open(_)) { 1 } else { -1 };
            owed = 0;
        }
        block.push(node);
    }
}

fn charge_dumps(block: &mut Block) {
    for mut node in std::mem::take(block) {
        match &mut node.op {
            Op::Loop(nest) | Op::If(nest) => charge_dumps(nest.body_mut()),
            Op::Dump(_) => block.push(Op::Spend(DUMP).at(node.range)),
            _ => {}
        }
        block.push(node);
    }
}

/// Meters the inside of `node`, and gives what the code around it must pay for it.
fn cost(Node { op, range }: &mut Node, in_loop: bool) -> u64 {
    let repeats = matches!(op, Op::Loop(_));
    match op {
        Op::Loop(nest) | Op::If(nest) => {
            let body = nest.body_mut();
            let inner: u64 = body.iter_mut().map(|node| cost(node, in_loop || repeats)).sum();
            if !repeats && (inner <= CHEAP_BRANCH || !in_loop) {
                return 1 + inner;
            }
            // A final move stays last, where the back ends look for it.
            let moves_last = matches!(body.last(), Some(Node { op: Op::Move(_), .. }));
            body.insert(body.len() - usize::from(moves_last), Op::Spend(1 + inner).at(*range));
            1
        }
        Op::Print(bytes) => bytes.len() as u64,
        // This writes many bytes.
        Op::WriteHex(_) => 16,
        // These are calls, and slow ones in an interpreter built without optimisation.
        Op::Scan { .. } | Op::Read(_) => 8,
        Op::Shuttle(_) => 64,
        Op::Call(_) => 0,
        _ => op.own_weight() as u64,
    }
}
