//! The low-level IR: the statements that back ends translate.
//!
//! Two pieces of code are equal if they do the same in the same way, wherever they came from.

mod cells_needed;
mod display;
mod footprint;
mod program;
mod slot;
mod value;
mod variants;
mod visit;

use std::hash::{Hash, Hasher};

pub(crate) use footprint::Footprint;
pub use program::Program;
pub use slot::Slot;
pub(crate) use slot::SlotSet;
pub(crate) use value::cells_only;
pub use value::{Local, Sum, Term, Variable};
pub use variants::{Variants, Vectorised};
pub(crate) use visit::passive_action;

use crate::syntax::SourceRange;
pub(crate) use crate::tape::Sides;
pub use crate::tape::{Offset, Scan, Side, Span};

#[derive(Clone, Debug, Default)]
pub struct Body {
    pub(crate) statements: Vec<Statement>,
    pub(crate) footprint: Footprint,
    pub(crate) number: usize,
    pub(crate) cost: usize,
}

/// An action and the source that it came from.
#[derive(Clone, Debug)]
pub struct Statement {
    pub action: Action,
    /// Covers every command that went into it.
    pub range: SourceRange,
    /// Rises in the order of the text, inner statements included. A copy keeps its number.
    pub number: u32,
}

/// What a statement does. Arithmetic wraps to the width of a cell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Assign(Variable, Change, Sum),
    /// Gives a local a value that no sum has.
    Compute(Local, Formula),
    /// Runs statements that use locals. No local outlives its scope, and nothing in a scope does
    /// I/O, scans, or runs out of fuel.
    Scope(Box<Body>),

    Move(Offset),
    /// Moves the head until a cell holds a value, or is not among those that the machine stores.
    /// On a growing tape, a search for a marker stands in a loop, and so may stop sooner.
    /// Each step beyond `FREE_SCAN_STEPS` takes a unit of fuel, which the next `Spend` notices.
    Scan(Scan),
    SavePosition(Slot, Offset),
    /// Adds a distance to a saved position.
    Advance(Slot, Strides),
    /// Moves the head so that the cell is at the saved position.
    GoTo(Slot, Offset),

    If(Box<If>),
    While(Box<While>),
    Match(Box<Match>),
    /// The `[` of a loop on that cell, too tall or large for the tree. Only at the top level.
    Open(Offset),
    /// The `]` of such a loop.
    Close(Offset),

    /// Grows the tape, unless [`Test::HasRoom`] holds for that side.
    Grow(Side),
    /// Fails unless the cell is on the fixed tape. With a side, it can only be beyond that end.
    Check(Offset, Option<Side>),
    /// Takes fuel, and fails if that leaves less than none. The cell is not touched: it is where
    /// the failure reports the program's pointer to be.
    Spend(u64, Offset),

    Read(Offset),
    /// Writes the low byte of a cell.
    Write(Offset),
    WriteHex(Offset),
    Print(Box<[u8]>),
    /// Shows the tape around a cell.
    Dump(Offset),
    /// Shows the tape to whoever observes the run, as the probe of that number.
    Probe(u32),
}

/// What an assignment does with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    Set,
    Add,
    Subtract,
}

/// A new value for a local, from its old one. Values are unsigned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    /// The less of the local and another.
    Least(Local),
    /// The local divided by another, rounded down. A divisor of zero counts as one.
    Quotient(Local),
    /// `0 + 1 + … + (local - 1)`
    Pairs,
}

/// A distance of as many strides as a cell says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Strides {
    /// The cell. Its width, or a test just before, keeps the distance below half a tape's limit.
    pub count: Offset,
    pub stride: Offset,
}

/// Something that can be found out without changing anything.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// A value compares so with a number.
    Value(Sum, Relation, u64),
    /// The position of a cell compares so with a saved position.
    Position(Offset, Relation, Slot),
    /// A saved position is not between two others, the lower first and both included.
    Outside(Slot, [Slot; 2]),
    /// A cell is not beyond that end of the fixed tape.
    Within(Side, Offset),
    /// The head of a growing tape has its full room towards that side.
    HasRoom(Side),
    /// That much fuel can be spent.
    HasFuel(u64),
}

/// How the left side of a [`Test`] compares with the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    Unequal,
    AtLeast,
    AtMost,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct If {
    /// Tried in order, until one fails; `then` runs if none does. There is at least one.
    pub tests: Vec<Test>,
    pub then: Body,
    pub otherwise: Body,
    /// Whether `then` is a fast path, and `otherwise` its fallback, which is right in every case.
    pub is_guard: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct While {
    /// Tried in order before each iteration. There is at least one.
    pub tests: Vec<Test>,
    pub body: Body,
    pub variants: Option<Box<Variants>>,
}

/// A strided loop: it tests that one cell is non-zero, and each iteration ends with a move.
#[derive(Clone, Copy)]
pub(crate) struct Strided<'a> {
    pub tested: Offset,
    /// The iteration up to that move.
    pub work: &'a [Statement],
    pub stride: Offset,
}

/// A jump through a table, by the value of a cell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Match {
    pub cell: Offset,
    /// The value that the table starts at. The others follow it, wrapping.
    pub first: u64,
    /// For each value, its index among the arms. `None`, and any other value, takes `otherwise`.
    pub table: Vec<Option<usize>>,
    pub arms: Vec<Body>,
    pub otherwise: Body,
}

impl Body {
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    /// Tells this body from the others of its program.
    pub fn number(&self) -> usize {
        self.number
    }

    /// Roughly its number of simple instructions, those of inner bodies included.
    pub fn cost(&self) -> usize {
        self.cost
    }

    /// Whether it may move the head.
    pub fn moves(&self) -> bool {
        self.footprint.moves()
    }
}

impl From<Vec<Statement>> for Body {
    fn from(statements: Vec<Statement>) -> Self {
        let cost = statements.iter().map(|statement| statement.action.cost()).sum();
        Self { footprint: Footprint::of(&statements), statements, number: 0, cost }
    }
}

impl Action {
    pub fn at(self, range: SourceRange) -> Statement {
        Statement { action: self, range, number: 0 }
    }

    pub(crate) fn only_if(tests: Vec<Test>, then: Body) -> Self {
        Self::If(Box::new(If { tests, then, otherwise: Body::default(), is_guard: false }))
    }

    pub(crate) fn repeat(tests: Vec<Test>, body: Body) -> Self {
        Self::While(Box::new(While { tests, body, variants: None }))
    }
}

impl While {
    pub(crate) fn as_strided(&self) -> Option<Strided<'_>> {
        let ([test], [work @ .., last]) = (&*self.tests, self.body.statements()) else {
            return None;
        };
        let Action::Move(stride) = last.action else { return None };
        Some(Strided { tested: test.as_non_zero()?, work, stride })
    }
}

impl Test {
    pub fn non_zero(cell: Offset) -> Self {
        Self::Value(Sum::of(Variable::Cell(cell)), Relation::Unequal, 0)
    }

    /// The cell, if this is the test that it is not zero.
    pub fn as_non_zero(&self) -> Option<Offset> {
        if let Self::Value(value, Relation::Unequal, 0) = self { value.as_cell() } else { None }
    }
}

impl PartialEq for Body {
    fn eq(&self, other: &Self) -> bool {
        let actions = other.statements.iter().map(|it| &it.action);
        self.statements.iter().map(|it| &it.action).eq(actions)
    }
}

impl Eq for Body {}

impl Hash for Body {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.statements.iter().for_each(|statement| statement.action.hash(state));
    }
}
