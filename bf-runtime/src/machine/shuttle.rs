//! Does all the turns of a loop that carries a value, one unit at a time, to a distant cell.

use super::{Head, Machine};
use crate::io::Halt;
use crate::{Cell, scan};

/// The most legs in a turn.
pub const MAX_LEGS: usize = 16;

/// Fewer turns than this are quicker taken than planned.
const MIN_TURNS: u64 = 5;

/// One step of a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leg {
    /// Adds to a cell.
    Add {
        /// Its offset.
        cell: i32,
        /// Wraps to the cell's width.
        amount: u64,
    },
    /// Moves until a cell is zero.
    Scan {
        /// Its offset.
        cell: i32,
        /// Not zero.
        stride: i32,
    },
    /// Moves by this distance.
    Move(i32),
}

impl<C: Cell> Machine<'_, C> {
    /// Does what a loop on the cell at `counter` would do with `legs` as its body, on a growing
    /// tape, if every turn is sure to go the same way. Otherwise it changes nothing.
    #[inline]
    pub fn shuttle(&mut self, head: Head<C>, counter: isize, legs: &[Leg]) -> Result<(), Halt> {
        let home = self.window.index_of(head);
        match self.window.cells().get((home + counter) as usize) {
            Some(count) if count.widen() >= MIN_TURNS => {
                self.take_turns(home, home + counter, legs)
            }
            _ => Ok(()),
        }
    }

    #[inline(never)]
    fn take_turns(&mut self, home: isize, counter: isize, legs: &[Leg]) -> Result<(), Halt> {
        let Some(route) = Route::follow(self.window.cells(), home, legs) else { return Ok(()) };
        self.spend(route.runs().iter().map(Run::steps).sum())?;

        let (gains, writable) = (route.gains(), self.window.writable());
        let is_harmless = |gain: &Gain| {
            writable.contains(&gain.index) && !route.runs().iter().any(|run| run.tests(gain.index))
        };
        let on_counter = gains.iter().filter(|gain| gain.index == counter);
        let step = on_counter.fold(0, |sum: u64, gain| sum.wrapping_add(gain.amount));
        let counts_down = C::narrow(step) == C::narrow(u64::MAX);
        if route.end == home && counts_down && gains.iter().all(is_harmless) {
            let cells = self.window.cells_mut();
            let turns = cells[counter as usize].widen();
            for Gain { index, amount } in gains {
                let cell = &mut cells[*index as usize];
                *cell = cell.plus(C::narrow(amount.wrapping_mul(turns)));
            }
        }
        Ok(())
    }
}

/// What one turn would do, by the indices of cells.
#[derive(Default)]
struct Route {
    gains: [Gain; MAX_LEGS],
    gain_count: usize,
    runs: [Run; MAX_LEGS],
    run_count: usize,
    /// Where the head ends.
    end: isize,
}

impl Route {
    /// `None` if there are too many legs.
    fn follow<C: Cell>(cells: &[C], home: isize, legs: &[Leg]) -> Option<Self> {
        let mut route = Self { end: home, ..Self::default() };
        for leg in legs {
            match *leg {
                Leg::Add { cell, amount } => {
                    let index = route.end + cell as isize;
                    *route.gains.get_mut(route.gain_count)? = Gain { index, amount };
                    route.gain_count += 1;
                }
                Leg::Scan { cell, stride } => {
                    let (from, stride) = (route.end + cell as isize, stride as isize);
                    let to = scan::find_zero(cells, from, stride);
                    *route.runs.get_mut(route.run_count)? = Run { from, to, stride };
                    route.run_count += 1;
                    route.end += to - from;
                }
                Leg::Move(distance) => route.end += distance as isize,
            }
        }
        Some(route)
    }

    fn gains(&self) -> &[Gain] {
        &self.gains[..self.gain_count]
    }

    fn runs(&self) -> &[Run] {
        &self.runs[..self.run_count]
    }
}

#[derive(Clone, Copy, Default)]
struct Gain {
    index: isize,
    amount: u64,
}

/// The cells that a scan tests, both ends included.
#[derive(Clone, Copy, Default)]
struct Run {
    from: isize,
    to: isize,
    stride: isize,
}

impl Run {
    fn steps(&self) -> u64 {
        ((self.to - self.from) / self.stride) as u64
    }

    fn tests(&self, index: isize) -> bool {
        (self.from.min(self.to)..=self.from.max(self.to)).contains(&index)
            && (index - self.from) % self.stride == 0
    }
}
