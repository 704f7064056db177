//! Measures and edits that treat all operations alike.

use super::{Assignment, Leg, Node, Offset, Op, Poly};

impl Op {
    /// Calls `visit` with each cell that the operation itself touches, leaving out its block.
    pub fn for_each_cell(&self, mut visit: impl FnMut(Offset)) {
        match self {
            Self::Update(update) => {
                for Assignment { cell, value } in update.assignments() {
                    visit(*cell);
                    value.for_each_cell(&mut visit);
                }
            }
            Self::Leap(leap) => {
                leap.values().for_each(|value| value.for_each_cell(&mut visit));
                leap.progressions.iter().for_each(|progression| visit(progression.cell));
            }
            Self::Loop(nest) | Self::If(nest) => visit(nest.cell),
            Self::Scan { cell, .. }
            | Self::Open(cell)
            | Self::Close(cell)
            | Self::Read(cell)
            | Self::Write(cell)
            | Self::WriteHex(cell) => visit(*cell),
            Self::Move(_)
            | Self::Print(_)
            | Self::Dump(_)
            | Self::Check(_)
            | Self::Mark(_)
            | Self::Retrace { .. }
            | Self::Shuttle(_)
            | Self::Grow(_)
            | Self::Spend(_)
            | Self::Call(_) => {}
        }
    }

    /// Calls `visit` with each cell that the operation itself writes.
    pub fn for_each_written(&self, mut visit: impl FnMut(Offset)) {
        match self {
            Self::Update(update) => update.assignments().iter().for_each(|it| visit(it.cell)),
            Self::Leap(leap) => leap.progressions.iter().for_each(|it| visit(it.cell)),
            Self::Read(cell) => visit(*cell),
            _ => {}
        }
    }

    /// Adds `distance` to the offset of every cell, those in its block included.
    pub fn shift(&mut self, distance: Offset) {
        match self {
            Self::Update(update) => update.shift(distance),
            Self::Leap(leap) => leap.shift(distance),
            Self::Shuttle(shuttle) => {
                shuttle.counter += distance;
                for leg in &mut shuttle.legs {
                    if let Leg::Add { cell, .. } | Leg::Scan { cell, .. } = leg {
                        *cell += distance;
                    }
                }
            }
            Self::Loop(nest) | Self::If(nest) => {
                nest.cell += distance;
                nest.body_mut().iter_mut().for_each(|node| node.op.shift(distance));
            }
            Self::Scan { cell, .. }
            | Self::Open(cell)
            | Self::Close(cell)
            | Self::Read(cell)
            | Self::Write(cell)
            | Self::WriteHex(cell)
            | Self::Dump(cell)
            | Self::Mark(cell)
            | Self::Retrace { cell, .. }
            | Self::Check(cell) => *cell += distance,
            Self::Move(_) | Self::Print(_) | Self::Grow(_) | Self::Spend(_) | Self::Call(_) => {}
        }
    }

    /// The block inside the operation; empty if it has none.
    pub fn inner(&self) -> &[Node] {
        match self {
            Self::Loop(nest) | Self::If(nest) => nest.body(),
            _ => &[],
        }
    }

    /// Roughly the number of simple instructions in the operation itself, leaving out its block.
    pub fn own_weight(&self) -> usize {
        let of_value = |value: &Poly| value.terms().len().max(1);
        match self {
            Self::Update(update) => update.assignments().iter().map(|it| of_value(&it.value)).sum(),
            Self::Leap(leap) => leap.values().map(of_value).sum(),
            Self::Print(bytes) => 1 + bytes.len() / 64,
            _ => 1,
        }
    }
}

/// Roughly the number of simple instructions in a block.
pub fn weight(block: &[Node]) -> usize {
    let of_node = |node: &Node| match &node.op {
        Op::Loop(nest) | Op::If(nest) => 1 + nest.weight(),
        op => op.own_weight(),
    };
    block.iter().map(of_node).sum()
}

/// The longest offset, stride or move in a block. A growing tape's margins depend on it.
pub fn reach(block: &[Node]) -> usize {
    let mut longest = 0;
    for Node { op, .. } in block {
        let mut include =
            |distance: Offset| longest = longest.max(distance.unsigned_abs() as usize);
        op.for_each_cell(&mut include);
        if let Op::Move(distance) | Op::Scan { stride: distance, .. } = op {
            include(*distance);
        }
        longest = longest.max(reach(op.inner()));
    }
    longest
}
