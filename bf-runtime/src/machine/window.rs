//! The cells that a machine has borrowed, and the arithmetic between heads and positions.

use core::ops::Range;

use super::Head;
use crate::{Cell, Dump};

/// A slice of cells held as a raw pointer, so that heads into it stay valid.
pub struct Window<C> {
    start: *mut C,
    len: usize,
    /// The position of the cell at `start`.
    first: isize,
    /// The ends of the safe zone, both inclusive.
    pub lowest: Head<C>,
    pub highest: Head<C>,
}

impl<C: Cell> Window<C> {
    /// # Safety
    /// While the window is in use, `cells` must stay in place and be reached only through it.
    pub unsafe fn new(cells: &mut [C], first: isize, margin: usize) -> Self {
        let (start, len) = (cells.as_mut_ptr(), cells.len());
        let lowest = Head(start.wrapping_add(margin));
        let highest = Head(start.wrapping_add(len).wrapping_sub(margin + 1));
        Self { start, len, first, lowest, highest }
    }

    #[inline(always)]
    pub fn cells(&self) -> &[C] {
        // SAFETY: these are the parts of the slice that `new` was lent. No method of the machine
        // writes through a head while it holds the result, and none lets the result out.
        unsafe { core::slice::from_raw_parts(self.start, self.len) }
    }

    pub fn cells_mut(&mut self) -> &mut [C] {
        // SAFETY: as in `cells`, for reads too. Heads derive from `start`, so they stay valid.
        unsafe { core::slice::from_raw_parts_mut(self.start, self.len) }
    }

    /// The indices of the writable zone: all but the outer two thirds of each margin.
    pub fn writable(&self) -> Range<isize> {
        let blank = self.index_of(self.lowest) / 3 * 2;
        blank..self.len as isize - blank
    }

    /// The index of `head` in `cells`, which may be out of range at either end.
    #[inline(always)]
    pub fn index_of(&self, head: Head<C>) -> isize {
        (head.0 as isize).wrapping_sub(self.start as isize) >> const { size_of::<C>().ilog2() }
    }

    #[inline(always)]
    pub fn contains(&self, head: Head<C>) -> bool {
        (self.index_of(head) as usize) < self.len
    }

    pub fn position_of(&self, head: Head<C>) -> isize {
        self.index_of(head).wrapping_add(self.first)
    }

    pub fn head_at(&self, position: isize) -> Head<C> {
        Head(self.start).moved(position.wrapping_sub(self.first))
    }

    pub fn dump(&self, head: Head<C>) -> Dump {
        let leftmost = self.index_of(head).wrapping_sub_unsigned(Dump::RADIUS);
        let cell = |nth| self.cells().get(leftmost.wrapping_add_unsigned(nth) as usize);
        let cells = core::array::from_fn(|nth| cell(nth).map_or(0, |cell| cell.widen()));
        Dump { position: self.position_of(head), cells }
    }
}
