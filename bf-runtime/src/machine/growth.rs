//! Keeps a margin of cells around the head of a growing tape.

use super::Window;
use crate::tape::Shortfall;
use crate::{Cell, Error, Tape};

/// The least that a tape grows by, in cells.
const LEAST_GROWTH: usize = 1024;

/// A tape that may be made longer.
pub struct Growth<'a, C> {
    tape: &'a mut Tape<C>,
    margin: usize,
    limit: usize,
}

impl<'a, C: Cell> Growth<'a, C> {
    /// Gives `tape` blank margins, with its position between them.
    pub fn new(tape: &'a mut Tape<C>, reach: usize, limit: usize) -> Result<Self, Error> {
        let margin = reach.saturating_mul(3);
        let is_blank = |cell: &&C| *cell == C::ZERO;
        let blank_left = tape.cells.iter().take(margin).take_while(is_blank).count();
        let blank_right = tape.cells.iter().rev().take(margin).take_while(is_blank).count();
        let around = tape.shortfall(tape.position, margin);
        let mut growth = Self { tape, margin, limit };
        growth.make_up(Shortfall {
            left: around.left.max(margin - blank_left),
            right: around.right.max(margin - blank_right),
        })?;
        Ok(growth)
    }

    /// Brings `position` into the safe zone. On failure the cells have not moved.
    pub fn reach(&mut self, position: isize) -> Result<(), Error> {
        self.make_up(self.tape.shortfall(position, self.margin))
    }

    /// # Safety
    /// The window must not be used after [`Growth::reach`] has succeeded or `self` is gone.
    pub unsafe fn window(&mut self) -> Window<C> {
        // SAFETY: `self` borrows the tape, and touches its cells only in a successful `reach`.
        unsafe { Window::new(&mut self.tape.cells, self.tape.first, self.margin) }
    }

    fn make_up(&mut self, Shortfall { left, right }: Shortfall) -> Result<(), Error> {
        let stored = self.tape.cells.len();
        let room = (self.limit / size_of::<C>()).saturating_sub(stored);
        let spare = room
            .checked_sub(left.saturating_add(right))
            .ok_or(Error::TapeLimit { bytes: self.limit })?;
        // Double, but near the limit leave some room for the other end.
        let ends = usize::from(left > 0) + usize::from(right > 0);
        let extra = stored.max(LEAST_GROWTH).min((spare - spare / 8) / ends.max(1));
        let ample = |cells: usize| if cells == 0 { 0 } else { cells + extra };
        self.tape.extend(ample(left), ample(right))
    }
}
