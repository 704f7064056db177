//! Measures and edits that treat all operations alike.
//!
//! Only `cost` has a wildcard, so a new operation does not compile until it is handled.

use super::{Assignment, Block, Body, Node, Offset, Op, Scan};
use crate::drain::drain;

/// The operations that hold no block.
macro_rules! simple_op {
    () => {
        Op::Update(_)
            | Op::Move(_)
            | Op::Scan(_)
            | Op::Acceleration(_)
            | Op::Shortcut(_)
            | Op::Open(_)
            | Op::Close(_)
            | Op::Read(_)
            | Op::Write(_)
            | Op::WriteHex(_)
            | Op::Print(_)
            | Op::Dump(_)
            | Op::Check(_)
            | Op::Probe(_)
    };
}

impl Op {
    pub fn for_each_body<'a>(&'a self, mut visit: impl FnMut(&'a Body)) {
        match self {
            Self::Loop(nest) | Self::If(nest) => visit(&nest.body),
            Self::Match(choice) => {
                choice.arms.iter().for_each(|arm| visit(&arm.body));
                visit(&choice.otherwise);
            }
            Self::Guarded(guarded) => {
                visit(&guarded.fast);
                visit(&guarded.fallback);
            }
            simple_op!() => {}
        }
    }

    pub fn edit_bodies(&mut self, mut edit: impl FnMut(&mut Block)) {
        match self {
            Self::Loop(nest) | Self::If(nest) => edit(nest.body.nodes_mut()),
            Self::Match(choice) => {
                choice.arms.iter_mut().for_each(|arm| edit(arm.body.nodes_mut()));
                edit(choice.otherwise.nodes_mut());
            }
            Self::Guarded(guarded) => {
                edit(guarded.fast.nodes_mut());
                edit(guarded.fallback.nodes_mut());
            }
            simple_op!() => {}
        }
    }

    /// Calls `visit` with each cell that the operation uses or sets, but not in a block, check or
    /// dump.
    pub fn for_each_cell(&self, mut visit: impl FnMut(Offset)) {
        match self {
            Self::Update(update) => {
                for Assignment { cell, value } in update.assignments() {
                    visit(*cell);
                    value.for_each_cell(&mut visit);
                }
            }
            Self::Acceleration(acceleration) => acceleration.for_each_cell(visit),
            Self::Loop(nest) | Self::If(nest) => visit(nest.cell),
            Self::Match(choice) => visit(choice.cell),
            Self::Guarded(guarded) => guarded.zeros.iter().copied().for_each(visit),
            Self::Scan(Scan { cell, .. })
            | Self::Open(cell)
            | Self::Close(cell)
            | Self::Read(cell)
            | Self::Write(cell)
            | Self::WriteHex(cell) => visit(*cell),
            Self::Move(_)
            | Self::Print(_)
            | Self::Dump(_)
            | Self::Check(_)
            | Self::Shortcut(_)
            | Self::Probe(_) => {}
        }
    }

    /// Whether the operation touches only cells at fixed offsets, and leaves the head alone.
    pub fn is_balanced(&self) -> bool {
        match self {
            Self::Loop(nest) | Self::If(nest) => nest.body.is_balanced(),
            Self::Match(choice) => {
                choice.otherwise.is_balanced()
                    && choice.arms.iter().all(|arm| arm.body.is_balanced())
            }
            // Such a fallback does what its fast path does, but with checks.
            Self::Guarded(guarded) => guarded.only_saves_checks() && guarded.fast.is_balanced(),
            Self::Move(_)
            | Self::Scan(_)
            | Self::Shortcut(_)
            | Self::Open(_)
            | Self::Close(_)
            | Self::Probe(_) => false,
            Self::Update(_)
            | Self::Acceleration(_)
            | Self::Read(_)
            | Self::Write(_)
            | Self::WriteHex(_)
            | Self::Print(_)
            | Self::Dump(_)
            | Self::Check(_) => true,
        }
    }

    /// Adds `distance` to the offset of every cell, those in its blocks included.
    pub fn shift(&mut self, distance: Offset) {
        if distance == 0 {
            return;
        }
        match self {
            Self::Update(update) => update.shift(distance),
            Self::Acceleration(acceleration) => acceleration.shift(distance),
            Self::Shortcut(_) => unreachable!("no pass shifts code once it has shortcuts"),
            Self::Loop(nest) | Self::If(nest) => nest.cell += distance,
            Self::Match(choice) => choice.cell += distance,
            Self::Guarded(guarded) => {
                guarded.on_tape = guarded.on_tape.shifted(distance);
                guarded.zeros.iter_mut().for_each(|cell| *cell += distance);
            }
            Self::Scan(Scan { cell, .. })
            | Self::Open(cell)
            | Self::Close(cell)
            | Self::Read(cell)
            | Self::Write(cell)
            | Self::WriteHex(cell)
            | Self::Dump(cell)
            | Self::Check(cell) => *cell += distance,
            Self::Move(_) | Self::Print(_) | Self::Probe(_) => {}
        }
        self.edit_bodies(|block| block.iter_mut().for_each(|node| node.op.shift(distance)));
    }

    pub fn cost(&self) -> usize {
        match self {
            Self::Update(update) => update.cost(),
            Self::Acceleration(acceleration) => {
                acceleration.values().map(|value| value.terms().len().max(1)).sum()
            }
            _ => {
                let mut cost = 1;
                self.for_each_body(|body| cost += body.cost());
                cost
            }
        }
    }
}

/// Roughly the number of simple instructions in a block.
pub fn cost(block: &[Node]) -> usize {
    block.iter().map(|node| node.op.cost()).sum()
}

/// Whether `block` holds an operation that `is_such`, at any depth.
pub fn contains(block: &[Node], is_such: &impl Fn(&Op) -> bool) -> bool {
    block.iter().any(|Node { op, .. }| {
        let mut found = is_such(op);
        op.for_each_body(|body| found = found || contains(body.nodes(), is_such));
        found
    })
}

/// An operation that is to go before the one at `index`.
pub struct Insertion {
    /// An index into the block as it is before any insertion.
    pub index: usize,
    pub node: Node,
}

/// Makes `insertions`. Those at one index keep their order. A block that gets none is not copied.
pub fn insert_all(block: &mut Block, mut insertions: Vec<Insertion>) {
    if insertions.is_empty() {
        return;
    }
    insertions.sort_by_key(|it| it.index);
    let mut insertions = insertions.into_iter().peekable();
    for (index, node) in drain(block).enumerate() {
        while let Some(insertion) = insertions.next_if(|it| it.index == index) {
            block.push(insertion.node);
        }
        block.push(node);
    }
    block.extend(insertions.map(|it| it.node));
}
