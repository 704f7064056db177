//! The intermediate representation: a tree of operations on cells at offsets from the head.

mod build;
mod display;
mod effects;
mod leap;
mod nest;
mod poly;
mod side;
mod update;
mod visit;

pub use bf_runtime::__private::Leg;
pub(crate) use build::{Runs, build};
pub use effects::{Effects, Motion, Outcome};
pub use leap::{Condition, Leap, Limit, Progression};
pub use nest::Nest;
pub use poly::{Poly, Term};
pub use side::Side;
pub(crate) use side::Sides;
pub use update::{Action, Assignment, Update};
pub use visit::{reach, weight};

use crate::options::Options;
use crate::syntax::SourceRange;

/// A distance in cells from the head. The limit on source size keeps it far from overflow.
pub type Offset = i32;

/// The most loops that nest as a tree. Loops around a taller tree stay flat, as [`Op::Open`] and
/// [`Op::Close`], so whatever recurses over a [`Block`] needs only a bounded stack. A switch on
/// a byte nests 256 deep, and should fit.
pub const MAX_HEIGHT: usize = 320;

/// A whole program. Only the optimiser makes one, since the back ends rely on its checks.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) body: Block,
    pub(crate) options: Options,
}

impl Program {
    /// Its operations.
    pub fn body(&self) -> &[Node] {
        &self.body
    }

    /// The options that it was compiled under.
    pub fn options(&self) -> &Options {
        &self.options
    }
}

/// Operations in order.
pub type Block = Vec<Node>;

/// An operation and the source that it came from.
#[derive(Clone, Debug)]
pub struct Node {
    /// What to do.
    pub op: Op,
    /// Covers every command that went into it.
    pub range: SourceRange,
}

/// An operation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Op {
    /// Gives cells new values.
    Update(Update),
    /// Moves the head.
    Move(Offset),
    /// Moves the head by `stride` until `cell` is zero. On a fixed tape, it checks as it goes.
    Scan {
        /// The cell that is tested.
        cell: Offset,
        /// Never zero.
        stride: Offset,
    },
    /// Remembers where a cell is, for the next [`Op::Retrace`].
    Mark(Offset),
    /// Moves by `stride` until `cell` has passed the mark. The cells on the way are known to be
    /// set, and a scan like it comes next, so a back end may ignore both this and the mark.
    Retrace {
        /// The cell that the scan tests.
        cell: Offset,
        /// The scan's stride.
        stride: Offset,
    },
    /// Repeats a block while a cell is not zero.
    Loop(Box<Nest>),
    /// Runs a block once if a cell is not zero.
    If(Box<Nest>),
    /// Does the work of many turns of a loop at once.
    Leap(Box<Leap>),
    /// Does the work of the loop that comes next, if the tape allows. A back end may ignore it.
    Shuttle(Box<Shuttle>),
    /// The `[` of a loop too tall for the tree. Only at the top level.
    Open(Offset),
    /// The `]` of a loop too tall for the tree. Only at the top level.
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
    /// Makes room on a growing tape. Only the Rust back end adds these, for its own use.
    Grow(Side),
    /// Fails unless that much fuel is left.
    Spend(u64),
    /// Hands the machine to a routine of the interpreter's host. Only bytecode can do that.
    Call(u32),
}

/// A loop that only scans, moves and adds constants.
#[derive(Clone, Debug)]
pub struct Shuttle {
    /// The cell that it tests.
    pub counter: Offset,
    /// One turn.
    pub legs: Vec<Leg>,
}

impl Op {
    /// The node for this operation at `range`.
    pub fn at(self, range: SourceRange) -> Node {
        Node { op: self, range }
    }
}
