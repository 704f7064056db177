//! Many turns of a loop in one step.

use super::{Offset, Poly};

/// If every guard holds, finds a number of turns and advances some cells by that many.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Leap {
    /// Tested in order, so that a cell is known to be on the tape before it is read.
    pub guards: Vec<Condition>,
    /// The number of turns is the least of these. There is at least one.
    pub limits: Vec<Limit>,
    /// Applied in order.
    pub progressions: Vec<Progression>,
}

/// Something that can be tested without changing anything.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// The value is zero.
    Zero(Poly),
    /// The value is not zero.
    NonZero(Poly),
    /// The cell is on the fixed tape.
    OnTape(Offset),
}

/// A bound on the number of turns: `value / divisor`, rounded down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limit {
    /// The dividend.
    pub value: Poly,
    /// `None` stands for 1. The guards rule out 0.
    pub divisor: Option<Poly>,
}

/// A cell that gains `step` in the first turn, and `growth` more in each turn than the one before.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Progression {
    /// The cell.
    pub cell: Offset,
    /// Its first gain.
    pub step: Poly,
    /// `None` stands for 0.
    pub growth: Option<Poly>,
}

impl Condition {
    /// The value that is tested, if any.
    pub fn value(&self) -> Option<&Poly> {
        match self {
            Self::Zero(value) | Self::NonZero(value) => Some(value),
            Self::OnTape(_) => None,
        }
    }

    /// The same test of what `replace` makes of the value.
    pub fn try_map(&self, replace: impl FnOnce(&Poly) -> Option<Poly>) -> Option<Self> {
        Some(match self {
            Self::Zero(value) => Self::Zero(replace(value)?),
            Self::NonZero(value) => Self::NonZero(replace(value)?),
            Self::OnTape(cell) => Self::OnTape(*cell),
        })
    }

    /// Whether it holds, if that depends on no cell.
    pub fn verdict(&self) -> Option<bool> {
        let is_zero = self.value()?.as_constant()? == 0;
        Some(is_zero == matches!(self, Self::Zero(_)))
    }
}

impl Leap {
    /// Every value that it computes.
    pub fn values(&self) -> impl Iterator<Item = &Poly> {
        let guards = self.guards.iter().filter_map(Condition::value);
        let limits = self.limits.iter().flat_map(|it| [&it.value].into_iter().chain(&it.divisor));
        let gains =
            self.progressions.iter().flat_map(|it| [&it.step].into_iter().chain(&it.growth));
        guards.chain(limits).chain(gains)
    }

    /// Adds `distance` to the offset of every cell.
    pub fn shift(&mut self, distance: Offset) {
        for guard in &mut self.guards {
            match guard {
                Condition::Zero(value) | Condition::NonZero(value) => value.shift(distance),
                Condition::OnTape(cell) => *cell += distance,
            }
        }
        for Limit { value, divisor } in &mut self.limits {
            [value].into_iter().chain(divisor).for_each(|value| value.shift(distance));
        }
        for Progression { cell, step, growth } in &mut self.progressions {
            *cell += distance;
            [step].into_iter().chain(growth).for_each(|value| value.shift(distance));
        }
    }
}
