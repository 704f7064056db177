//! A block under a test: the inside of a loop or an `if`.

use std::cell::OnceCell;

use super::{Block, Effects, Motion, Node, Offset, Op, Update, weight};

/// A block that runs only when a cell is not zero.
#[derive(Clone, Debug)]
pub struct Nest {
    /// The cell that is tested.
    pub cell: Offset,
    body: Block,
    /// Kept, since every loop around this one asks for them.
    effects: OnceCell<Effects>,
    weight: OnceCell<usize>,
}

impl Nest {
    /// `body` under a test of `cell`.
    pub fn new(cell: Offset, body: Block) -> Box<Self> {
        Box::new(Self { cell, body, effects: OnceCell::new(), weight: OnceCell::new() })
    }

    /// The block.
    pub fn body(&self) -> &[Node] {
        &self.body
    }

    /// The block, for changing it.
    pub fn body_mut(&mut self) -> &mut Block {
        self.effects.take();
        self.weight.take();
        &mut self.body
    }

    /// What one run of the block may do.
    pub fn effects(&self) -> &Effects {
        self.effects.get_or_init(|| Effects::of(&self.body))
    }

    /// The [`weight`] of the block.
    pub fn weight(&self) -> usize {
        *self.weight.get_or_init(|| weight(&self.body))
    }

    /// The checks and the update, if the block is an update after nothing but checks.
    pub fn as_arithmetic(&self) -> Option<(&[Node], &Update)> {
        match self.body.as_slice() {
            [checks @ .., Node { op: Op::Update(update), .. }]
                if checks.iter().all(|node| matches!(node.op, Op::Check(_))) =>
            {
                Some((checks, update))
            }
            _ => None,
        }
    }

    /// The stride, if a loop over this block is a *walk*: it moves by the same distance in each
    /// turn, and never writes a cell that a later turn will test.
    pub fn walk_stride(&self) -> Option<Offset> {
        let Effects { motion: Motion::Shift(stride), ref written, .. } = *self.effects() else {
            return None;
        };
        let is_ahead = |distance: Offset| distance % stride == 0 && distance / stride > 0;
        (!written.keys().any(|cell| is_ahead(cell - self.cell))).then_some(stride)
    }
}
