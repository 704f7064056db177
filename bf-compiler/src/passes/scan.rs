//! Scan: a loop that only moves is a search for a zero.
//!
//! ```text
//! [<<]        scan [0] by -2
//! ```
//!
//! Always sound. On a fixed tape the scan takes over the check of the cell that it tests next.

use super::{Context, Rewrite};
use crate::ir::{Block, Nest, Op};
use crate::syntax::SourceRange;

pub(super) fn rule(nest: &Nest, range: SourceRange, cx: &mut Context) -> Option<Block> {
    let stride = match nest.body() {
        [only] => match only.op {
            Op::Move(stride) => stride,
            _ => return None,
        },
        [first, second] => match (&first.op, &second.op) {
            (&Op::Check(next), &Op::Move(stride)) if next == nest.cell + stride => stride,
            _ => return None,
        },
        _ => return None,
    };
    cx.record(Rewrite::Scan, range);
    Some(vec![Op::Scan { cell: nest.cell, stride }.at(range)])
}
