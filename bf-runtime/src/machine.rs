//! The state of a run, as generated code and the interpreter see it.
//!
//! # The contract with compiled code
//!
//! Cells are read and written through a [`Head`] without any check. That is sound because compiled
//! code keeps to the rules of its [`Layout`]:
//!
//! - **Fixed:** it touches a cell only when it knows that [`Machine::has`] it: from a check, from
//!   checks on both sides of it, or from the start of a program at cell 0.
//! - **Growing:** it changes cells only in the *writable zone*, and touches none that is more than
//!   twice `reach` cells beyond it. No stride, move or offset that it touches exceeds `reach`.
//!
//! ```text
//! |   always zero   |              writable zone              |   always zero   |
//! |                 |        |       safe zone       |        |                 |
//!      2 × reach      reach                            reach       2 × reach
//! ```
//!
//! [`Machine::grow`] brings a head into the *safe zone*, from where any offset is writable. The
//! interpreter calls it after each move that leaves that zone. Generated Rust keeps count of how
//! far it can go, and asks less often. Growth may move the cells, so only the head that it returns,
//! and those moved from that one, are *current*. No other may touch a cell.
//!
//! A scan must stop in the zeros, so it needs no check until it has ended. The same holds for a
//! *walk*: a loop that moves by a fixed stride and never writes a cell that it is yet to test. Its
//! last turns may write past the writable zone, if a check follows at once.

#[cfg(feature = "alloc")]
mod growth;
mod head;
mod launch;
mod operations;
mod scans;
mod shuttle;
mod window;

pub use head::{Head, keep_branch, rare_branch};
pub use launch::run_on_cells;
#[cfg(feature = "alloc")]
pub use launch::run_on_tape;
pub use shuttle::{Leg, MAX_LEGS};
use window::Window;

use crate::io::{Halt, Io};

/// The most memory that a tape takes unless its [`Layout`] says otherwise.
pub const TAPE_LIMIT: usize = 1 << 30;

/// Where a piece of compiled code left the head, unless the run failed.
pub type Step<C> = Result<Head<C>, Halt>;

/// A piece of compiled code. It must be called with the current head of a machine whose
/// [`Layout`] is the one that it was compiled for, and only at its own place in its program: it
/// relies on the checks that come before it.
pub type Entry<C> = unsafe fn(&mut Machine<'_, C>, Head<C>) -> Step<C>;

/// What compiled code expects of its machine.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    /// The kind of tape.
    pub layout: Layout,
    /// `u64::MAX` stands for no bound: no run lasts that long.
    pub fuel: u64,
}

/// The kind of tape.
#[derive(Clone, Copy, Debug)]
pub enum Layout {
    /// Grows both ways.
    Growing {
        /// The longest offset, stride or move in the code.
        reach: usize,
        /// The most bytes that the tape may take.
        limit: usize,
    },
    /// Has cells from 0 up.
    Fixed {
        /// How many.
        cells: usize,
    },
}

/// A tape, buffered streams and fuel.
pub struct Machine<'a, C> {
    /// Which segment of a program that is too deep to nest runs next.
    pub segment: u32,
    window: Window<C>,
    /// Where the last [`Machine::mark`] was.
    mark: Head<C>,
    /// What `window` looks into, if it can grow.
    #[cfg(feature = "alloc")]
    growth: Option<growth::Growth<'a, C>>,
    io: Io<'a>,
    fuel: u64,
    /// Where the pointer was when the run failed, if the failing operation knew.
    failed_at: Option<isize>,
}
