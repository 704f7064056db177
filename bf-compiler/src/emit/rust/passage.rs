//! Long stretches of output, which a large program keeps as bytecode.
//!
//! A *passage* spells text out by nudging cells and writing them. Passages can be half of a
//! program, and Rust would not run them much quicker than the interpreter does.

use super::Emitter;
use super::functions::Code;
use super::hybrid::interpret;
use crate::ir::{Node, Op};

/// Fewer writes are not worth starting the interpreter for.
const MIN_WRITES: usize = 3;

/// Cuts `block` into pieces, each of them one operation or a run that may be a passage.
pub(super) fn pieces(block: &[Node]) -> impl Iterator<Item = &[Node]> {
    let fits = |node: &Node| matches!(node.op, Op::Update(_) | Op::Write(_) | Op::Print(_));
    block.chunk_by(move |a, b| fits(a) && fits(b))
}

pub(super) fn is_passage(piece: &[Node]) -> bool {
    piece.iter().filter(|node| matches!(node.op, Op::Write(_))).count() >= MIN_WRITES
}

/// The weight of `block` with each passage counted as one call.
pub(super) fn weight_apart_from_passages(block: &[Node]) -> usize {
    let of_node = |node: &Node| node.op.own_weight() + weight_apart_from_passages(node.op.inner());
    let of_piece =
        |piece: &[Node]| if is_passage(piece) { 1 } else { piece.iter().map(of_node).sum() };
    pieces(block).map(of_piece).sum()
}

impl Emitter {
    pub(super) fn passage(&self, piece: &[Node]) -> Code {
        Code::flat(interpret(piece, &self.options, "&[]"), 1)
    }
}
