//! Operations that do the work of a loop in fewer steps, where tests at run time allow it.
//!
//! The loops stay, and do whatever is left. So code has the same result without its shortcuts.

use super::{Node, Offset, Op, Scan, Span};
use crate::syntax::SourceRange;

/// A position on the tape that code remembers. A program has any number of them, and lowering
/// finds each a slot in the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SavedPosition(pub u32);

/// What an [`Op::Shortcut`] does. The pass of the same name explains each.
#[derive(Clone, Debug)]
pub enum Shortcut {
    Save(SavedPosition, Offset),
    /// Moves over cells that the scan after it is known to pass.
    SkipRun(SkipRun),
    /// Does the work of the counted loop after it, which would find only zeros.
    SkipReturn(SkipReturn),
    /// Does the work of the loop after it, which adds to cells that it scans for.
    DistantAdd(DistantAdd),
    /// One step of a trip to a record and back whose stores are deferred.
    Deferral(Deferral),
}

/// A jump to the far end of a run, if the first cell of a scan lies in it.
#[derive(Clone, Copy, Debug)]
pub struct SkipRun {
    pub scan: Scan,
    /// The cells that the scan is known to pass.
    pub run: KnownRun,
    /// On how many of its first cells the scan might stop, which must then be tested.
    pub cells_to_test: u8,
}

/// The cells that an earlier loop passed: from where it `began` to just before where it `ended`.
#[derive(Clone, Copy, Debug)]
pub enum KnownRun {
    /// That loop went in the other direction.
    Opposite {
        /// The first cell that it tested.
        began: SavedPosition,
        /// The last, unless the scan is known not to start beyond it.
        ended: Option<SavedPosition>,
    },
    /// That loop was the same scan the last time that it ran, or another that shares its run.
    Own {
        /// The first cell that it tested. The shortcut saves this anew.
        began: SavedPosition,
        /// The last.
        ended: SavedPosition,
    },
}

/// A jump back to where an outward loop began, if the return loop has the same trip count.
#[derive(Clone, Debug)]
pub struct SkipReturn {
    /// The cell that holds the trip count of the return loop.
    pub counter: Offset,
    /// The stride of the outward loop.
    pub stride: Offset,
    /// Where the counter would be if the outward loop had not moved the head.
    pub home: SavedPosition,
    /// The same position again, which the test of the trip count uses up.
    pub spare: SavedPosition,
    /// The cells whose values the return loop takes along.
    pub carried: Vec<Offset>,
    /// The other cells that its first iteration leaves zero.
    pub cleared: Vec<Offset>,
    /// The cells that its first iteration touches or checks.
    pub touched: Span,
    /// A higher trip count might reach a cell that is no longer zero.
    pub max_count: u64,
}

/// One iteration that writes nothing and saves positions, and then all the additions at once.
#[derive(Clone, Debug)]
pub struct DistantAdd {
    /// The cell that the loop tests, and takes one from.
    pub counter: Offset,
    /// Its position, to which the iteration must come back.
    pub home: SavedPosition,
    pub route: Vec<RouteStep>,
    /// What must hold for every iteration to take the same route.
    pub disjoint: Vec<Disjoint>,
    /// What an iteration adds to cells other than the counter.
    pub additions: Vec<Addition>,
}

/// One step on the route of a [`DistantAdd`].
#[derive(Clone, Copy, Debug)]
pub enum RouteStep {
    /// Gives the shortcut up unless these cells are on a fixed tape.
    RequireOnTape(Span),
    Save(SavedPosition, Offset),
    Move(Offset),
    Scan(Scan),
}

/// The condition that a written cell is not among some cells that are tested.
#[derive(Clone, Copy, Debug)]
pub struct Disjoint {
    pub written: SavedPosition,
    /// The lowest and the highest of those that are tested.
    pub tested: [SavedPosition; 2],
}

/// A constant that is added at a saved position.
#[derive(Clone, Copy, Debug)]
pub struct Addition {
    pub at: SavedPosition,
    /// Wraps to the cell's width.
    pub amount: u64,
}

/// A step of a trip whose outward loop stores a marker in each record, for the return loop to follow.
#[derive(Clone, Debug)]
pub struct Deferral {
    /// The stores that are put off.
    pub stores: DeferredStores,
    pub stage: Stage,
}

/// The markers that belong in the cells between two positions. If those are equal, there are none.
#[derive(Clone, Copy, Debug)]
pub struct DeferredStores {
    /// The stride of the outward loop.
    pub stride: Offset,
    /// The value of a marker, which is not zero.
    pub marker: u64,
    /// One stride before the first marker.
    pub home: SavedPosition,
    /// The last marker, which is never deferred.
    pub last: SavedPosition,
    /// Where the head was, while the markers are being stored.
    pub head: SavedPosition,
}

#[derive(Clone, Debug)]
pub enum Stage {
    /// Does the work of the outward loop after it, if the records on its way are zero.
    Out {
        /// The cell that the loop tests.
        counter: Offset,
        /// The other cells whose values it takes along.
        carried: Vec<Offset>,
        /// Where an iteration stores its marker.
        marker_cell: Offset,
        /// The cells that must be zero before each iteration.
        zeros: Vec<Offset>,
        /// The cells that an iteration of either loop touches.
        touched: Span,
    },
    /// Stores the markers after all. With a cell, only if that is not beyond the last marker.
    Flush(Option<Offset>),
    /// Does the work of the return loop after it, if that starts on the last marker and finds it
    /// unchanged. Otherwise it stores the markers.
    Back {
        /// The cell that the loop tests.
        marker_cell: Offset,
        /// The cells whose values it takes along.
        carried: Vec<Offset>,
    },
}

impl Shortcut {
    /// Every saved position that it sets or uses.
    pub fn positions(&self) -> Vec<SavedPosition> {
        match *self {
            Self::Save(position, _) => vec![position],
            Self::SkipRun(SkipRun { run, .. }) => match run {
                KnownRun::Opposite { began, ended } => [began].into_iter().chain(ended).collect(),
                KnownRun::Own { began, ended } => vec![began, ended],
            },
            Self::SkipReturn(SkipReturn { home, spare, .. }) => vec![home, spare],
            Self::DistantAdd(DistantAdd { home, ref route, .. }) => {
                let saved = route.iter().filter_map(|step| match *step {
                    RouteStep::Save(position, _) => Some(position),
                    RouteStep::RequireOnTape(_) | RouteStep::Move(_) | RouteStep::Scan(_) => None,
                });
                saved.chain([home]).collect()
            }
            Self::Deferral(Deferral { stores, .. }) => vec![stores.home, stores.last, stores.head],
        }
    }

    pub fn at(self, range: SourceRange) -> Node {
        Op::Shortcut(Box::new(self)).at(range)
    }
}
