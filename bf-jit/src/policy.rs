//! When a unit is compiled, and which others go with it.

use std::hash::{DefaultHasher, Hash, Hasher};

/// Compiling a statement costs about as much as interpreting it some thousands of times. A unit that
/// has run this often is likely to get that far.
const HOT_RUNS: u32 = 1024;

/// The same where compiling holds nothing up.
const HOT_RUNS_IN_BACKGROUND: u32 = 256;

/// When to compile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// Only interpret.
    Never,
    /// What proves hot.
    WhenHot,
    /// The same on a thread of its own while the run goes on, if there is a processor for it.
    InBackground,
    /// Every unit when it is first reached. For tests.
    AtOnce,
    /// At moments and in pieces that follow from this seed. For tests.
    Random(u64),
}

impl Policy {
    /// Whether to compile a unit that the interpreter has just reached for that many times.
    #[inline]
    pub(crate) fn is_due(self, unit: usize, runs: u32) -> bool {
        match self {
            Self::Never => false,
            Self::WhenHot => runs.is_multiple_of(HOT_RUNS),
            Self::InBackground => runs.is_multiple_of(HOT_RUNS_IN_BACKGROUND),
            Self::AtOnce => true,
            Self::Random(seed) => one_in(2 + seed % 16, (seed, unit, runs)),
        }
    }

    /// Whether to compile the unit around one that is due, instead of that one.
    pub(crate) fn takes_outer(self, unit: usize, runs: u32) -> bool {
        match self {
            Self::Random(seed) => one_in(2, (seed, unit, runs)),
            _ => runs >= self.hot_runs() / 2,
        }
    }

    /// Whether a unit becomes part of the code of one around it.
    pub(crate) fn takes_inner(self, unit: usize, runs: u32) -> bool {
        match self {
            Self::AtOnce => true,
            Self::Random(seed) => one_in(2, (seed, unit)),
            _ => runs >= self.hot_runs() / 4,
        }
    }

    fn hot_runs(self) -> u32 {
        if self == Self::InBackground { HOT_RUNS_IN_BACKGROUND } else { HOT_RUNS }
    }
}

#[cold]
fn one_in(chances: u64, lot: impl Hash) -> bool {
    let mut hasher = DefaultHasher::new();
    lot.hash(&mut hasher);
    hasher.finish().is_multiple_of(chances)
}
