//! One path through some code: what that code has been rewritten to so far, and what is known at
//! its end. The *old* code is the input of the pass, and the *new* code its output.

use super::facts::{Fact, Facts};
use crate::ir::{Block, Body, Node, Offset, Op, Update};
use crate::syntax::SourceRange;

pub struct Path {
    /// What is known of the cells, by their offsets in the new code.
    pub facts: Facts,
    /// How far the old code's head is ahead of the new code's. It is added to every old offset.
    pub lag: Offset,
    pub code: Block,
    /// Whether the new code moves the head, so that its start and end have no offsets in common.
    pub has_moved: bool,
}

impl Path {
    pub fn new(facts: Facts, lag: Offset) -> Self {
        Self { facts, lag, code: Block::new(), has_moved: false }
    }

    /// A path that goes on from the end of this one, with no code yet.
    pub fn onward(&self) -> Self {
        Self::new(self.facts.clone(), self.lag)
    }

    /// Goes on along a path that came from [`Path::onward`].
    pub fn take(&mut self, mut onward: Self) {
        self.code.append(&mut onward.code);
        (self.facts, self.lag) = (onward.facts, onward.lag);
        self.has_moved |= onward.has_moved;
    }

    /// What is known of a cell of the old code.
    pub fn fact(&self, cell: Offset) -> Fact {
        self.facts.get(cell + self.lag)
    }

    /// What would be known of it after an `update` of the old code.
    pub fn fact_after(&self, update: &Update, cell: Offset) -> Fact {
        let Some(mut value) = update.get(cell).cloned() else { return self.fact(cell) };
        value.fold(|cell| self.fact(cell).value());
        value.as_constant().map_or(Fact::Unknown, Fact::Is)
    }

    pub fn learn(&mut self, cell: Offset, fact: Fact) {
        self.facts.set(cell + self.lag, fact);
    }

    /// Adds an operation of the old code as it is.
    pub fn keep(&mut self, op: &Op, range: SourceRange) {
        let mut op = op.clone();
        op.shift(self.lag);
        self.code.push(op.at(range));
    }

    /// Drops all facts, since the head has gone to an unknown position.
    pub fn forget_all(&mut self) {
        (self.facts, self.has_moved) = (Facts::default(), true);
    }

    /// Moves the new code's head so that it is `lag` behind that of the old code.
    pub fn catch_up_to(&mut self, lag: Offset, range: SourceRange) {
        let mut distance = std::mem::replace(&mut self.lag, lag) - lag;
        if distance == 0 {
            return;
        }
        self.facts.move_head(distance);
        self.has_moved = true;
        if let Some(&Node { op: Op::Move(earlier), .. }) = self.code.last()
            && (earlier + distance).abs() <= earlier.abs().max(distance.abs())
        {
            self.code.pop();
            distance += earlier;
        }
        self.code.extend((distance != 0).then(|| Op::Move(distance).at(range)));
    }

    /// The code as the body of an operation that began with `lag`.
    pub fn end(&mut self, lag: Offset, range: SourceRange) -> Body {
        self.catch_up_to(lag, range);
        std::mem::take(&mut self.code).into()
    }
}
