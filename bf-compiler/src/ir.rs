//! The intermediate representation: a tree of operations on cells at offsets from the head.

mod acceleration;
mod body;
mod choice;
mod display;
mod effects;
mod nest;
mod poly;
mod shortcut;
mod update;
mod visit;

pub use acceleration::{Acceleration, Condition, Limit, Progression};
pub use body::{Body, Motion};
pub use choice::{Arm, Guarded, Match};
pub use effects::{Effects, Outcome};
pub use nest::Nest;
pub use poly::{Poly, Term};
pub use shortcut::*;
pub use update::{Assignment, MAX_ASSIGNMENTS, Update};
pub(crate) use visit::{Insertion, insert_all};
pub use visit::{contains, cost};

use crate::options::Options;
use crate::syntax::SourceRange;
pub use crate::tape::{Offset, Scan, Side, Span};

/// The head is moved before an offset would pass this. That keeps sums of offsets far from
/// overflow, and a growing tape's margins within its limit.
pub const MAX_OFFSET: Offset = 1 << 24;

/// The most loops that nest as a tree. Loops around a taller tree stay flat, as [`Op::Open`] and
/// [`Op::Close`], so whatever recurses over a [`Block`] needs only a bounded stack. A switch on
/// a byte nests 256 deep, and should fit.
pub const MAX_HEIGHT: usize = 320;

/// A loop of more operations stays flat too. A pass copies a loop whole, but frees the top level as
/// it goes.
pub const MAX_LOOP_SIZE: usize = 1 << 21;

/// A whole program. Only the optimiser makes one.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) body: Block,
    pub(crate) options: Options,
}

impl Program {
    pub fn body(&self) -> &[Node] {
        &self.body
    }

    pub fn options(&self) -> &Options {
        &self.options
    }
}

/// Operations in order.
pub type Block = Vec<Node>;

/// An operation and the source that it came from.
#[derive(Clone, Debug)]
pub struct Node {
    pub op: Op,
    /// Covers every command that went into it.
    pub range: SourceRange,
}

#[derive(Clone, Debug)]
pub enum Op {
    /// Gives cells new values.
    Update(Update),
    /// Moves the head.
    Move(Offset),
    /// Moves the head until a cell holds a value.
    Scan(Scan),
    /// Repeats a block while a cell is not zero.
    Loop(Box<Nest>),
    /// Runs a block once if a cell is not zero.
    If(Box<Nest>),
    /// Runs one of several blocks, chosen by the value of a cell.
    Match(Box<Match>),
    /// Runs a fast path where its guard holds, and a fallback elsewhere.
    Guarded(Box<Guarded>),
    /// Does the work of many iterations of a loop at once.
    Acceleration(Box<Acceleration>),
    /// Saves the loops after it some work, if the tape allows. Only the last passes add these.
    Shortcut(Box<Shortcut>),
    /// The `[` of a loop too tall or large for the tree. Only at the top level.
    Open(Offset),
    /// The `]` of such a loop.
    Close(Offset),
    /// Reads a byte into a cell.
    Read(Offset),
    /// Writes the low byte of a cell.
    Write(Offset),
    /// Writes a cell in hex.
    WriteHex(Offset),
    /// Writes known bytes.
    Print(Vec<u8>),
    /// Shows the tape around a cell.
    Dump(Offset),
    /// Fails unless a cell is on the fixed tape.
    Check(Offset),
    /// Shows the tape to whoever observes the run, as the probe of that number.
    Probe(u32),
}

impl Op {
    pub fn choice(cell: Offset, arms: Vec<Arm>, otherwise: Body) -> Self {
        Self::Match(Box::new(Match { cell, arms, otherwise }))
    }

    pub fn at(self, range: SourceRange) -> Node {
        Node { op: self, range }
    }
}
