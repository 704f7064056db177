//! A summary of what a block may do, so that passes need not look inside it.

use std::collections::{BTreeMap, BTreeSet};

use super::{Node, Offset, Op, weight};

/// Each loop copies the summaries of the loops in it. Past this many copied cells for each unit of
/// its weight it gives up, which keeps the time for a wide and deep program linear.
const MAX_COPIES: usize = 8;

/// What one run of a block may do. The sets are complete unless the motion is unknown.
#[derive(Clone, Debug, Default)]
pub struct Effects {
    /// How the head moves.
    pub motion: Motion,
    /// The cells whose values it may use.
    pub read: BTreeSet<Offset>,
    /// The cells that it may write.
    pub written: BTreeMap<Offset, Outcome>,
    /// Whether it may fail in a way that shows the tape to the caller of a routine.
    pub may_fail: bool,
    /// How many cells were copied from inner summaries, at all depths, to make this one.
    copies: usize,
}

/// How a block moves the head.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Motion {
    /// Not at all.
    #[default]
    Still,
    /// Once, at its very end, by this distance.
    Shift(Offset),
    /// In any other way; or it may look at any cell, or is too much to summarise.
    Unknown,
}

/// What a cell that may have been written holds after a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// This value.
    Exactly(u64),
    /// Either this value or the one that it had before.
    SameOr(u64),
    /// Anything.
    Unknown,
}

impl Outcome {
    fn value(self) -> Option<u64> {
        match self {
            Self::Exactly(value) | Self::SameOr(value) => Some(value),
            Self::Unknown => None,
        }
    }
}

impl Effects {
    pub(super) fn of(block: &[Node]) -> Self {
        let (mut effects, max_copies) = (Self::default(), MAX_COPIES * weight(block));
        for node in block {
            if effects.motion != Motion::Still
                || !effects.include(&node.op)
                || effects.copies > max_copies
            {
                return Self { motion: Motion::Unknown, ..Self::default() };
            }
        }
        effects
    }

    /// Whether a cell that holds `value` before the block still holds it after.
    pub fn keeps(&self, cell: Offset, value: u64) -> bool {
        self.motion != Motion::Unknown
            && self.written.get(&cell).is_none_or(|outcome| outcome.value() == Some(value))
    }

    /// Returns `false` if `op` cannot be summarised.
    fn include(&mut self, op: &Op) -> bool {
        match op {
            Op::Update(update) => {
                for assignment in update.assignments() {
                    assignment.value.for_each_cell(|cell| _ = self.read.insert(cell));
                    let value = assignment.value.as_constant();
                    self.written
                        .insert(assignment.cell, value.map_or(Outcome::Unknown, Outcome::Exactly));
                }
            }
            Op::Loop(nest) | Op::If(nest) => {
                let inner = nest.effects();
                if inner.motion != Motion::Still {
                    return false;
                }
                self.copies += inner.copies + inner.read.len() + inner.written.len();
                self.may_fail |= inner.may_fail;
                self.read.insert(nest.cell);
                self.read.extend(&inner.read);
                for (&cell, outcome) in &inner.written {
                    let perhaps = outcome.value().map_or(Outcome::Unknown, Outcome::SameOr);
                    let known = self.written.entry(cell).or_insert(perhaps);
                    if known.value() != perhaps.value() {
                        *known = Outcome::Unknown;
                    }
                }
                // The tested cell ends as zero whether or not the block ran.
                let is_cleared = inner.written.get(&nest.cell) == Some(&Outcome::Exactly(0));
                if is_cleared || matches!(op, Op::Loop(_)) {
                    self.written.insert(nest.cell, Outcome::Exactly(0));
                }
            }
            Op::Leap(leap) => {
                leap.values()
                    .for_each(|value| value.for_each_cell(|cell| _ = self.read.insert(cell)));
                for progression in &leap.progressions {
                    self.read.insert(progression.cell);
                    self.written.insert(progression.cell, Outcome::Unknown);
                }
            }
            &Op::Read(cell) => {
                // Under `eof = unchanged` the old value lives on.
                self.read.insert(cell);
                self.written.insert(cell, Outcome::Unknown);
                self.may_fail = true;
            }
            &Op::Write(cell) | &Op::WriteHex(cell) => _ = self.read.insert(cell),
            &Op::Move(distance) => self.motion = Motion::Shift(distance),
            Op::Check(_) => self.may_fail = true,
            Op::Print(_) | Op::Spend(_) | Op::Grow(_) => {}
            Op::Mark(_) | Op::Retrace { .. } | Op::Shuttle(_) => return false,
            Op::Scan { .. } | Op::Open(_) | Op::Close(_) | Op::Dump(_) | Op::Call(_) => {
                return false;
            }
        }
        true
    }
}
