//! What is known about the cells at one point of a program.

use std::collections::BTreeMap;

use crate::ir::{Effects, Offset};

/// What is known about one cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fact {
    Is(u64),
    NonZero,
    #[default]
    Unknown,
}

impl Fact {
    pub fn value(self) -> Option<u64> {
        if let Self::Is(value) = self { Some(value) } else { None }
    }

    pub fn is_non_zero(self) -> bool {
        matches!(self, Self::Is(1..) | Self::NonZero)
    }

    /// What holds if one of the two does.
    pub fn or(self, other: Self) -> Self {
        if self == other {
            self
        } else if self.is_non_zero() && other.is_non_zero() {
            Self::NonZero
        } else {
            Self::Unknown
        }
    }
}

/// A fact for every cell. The default knows nothing.
#[derive(Default)]
pub struct Facts {
    /// Keyed from where the head was at first, so that a move costs nothing.
    listed: BTreeMap<Offset, Fact>,
    unlisted: Fact,
    head: Offset,
}

impl Facts {
    pub fn blank_tape() -> Self {
        Self { unlisted: Fact::Is(0), ..Self::default() }
    }

    pub fn only(cell: Offset, fact: Fact) -> Self {
        Self { listed: [(cell, fact)].into(), ..Self::default() }
    }

    pub fn get(&self, cell: Offset) -> Fact {
        *self.listed.get(&(self.head + cell)).unwrap_or(&self.unlisted)
    }

    pub fn set(&mut self, cell: Offset, fact: Fact) {
        if fact == self.unlisted {
            self.listed.remove(&(self.head + cell));
        } else {
            self.listed.insert(self.head + cell, fact);
        }
    }

    /// Learns that `cell` is not zero, without forgetting its value.
    pub fn set_non_zero(&mut self, cell: Offset) {
        if !self.get(cell).is_non_zero() {
            self.set(cell, Fact::NonZero);
        }
    }

    pub fn move_head(&mut self, distance: Offset) {
        self.head += distance;
    }

    /// The facts about the cells that a block uses. Copying them all for each block would take
    /// quadratic time.
    pub fn used_by(&self, effects: &Effects) -> Self {
        let mut facts = Self::default();
        for &cell in effects.read.iter().chain(effects.written.keys()) {
            facts.set(cell, self.get(cell));
        }
        facts
    }

    /// Keeps only what holds after any number of runs of a block that does not move.
    pub fn forget_changes(&mut self, effects: &Effects) {
        for &cell in effects.written.keys() {
            if !self.get(cell).value().is_some_and(|value| effects.keeps(cell, value)) {
                self.set(cell, Fact::Unknown);
            }
        }
    }
}
