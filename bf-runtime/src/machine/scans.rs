//! The ways in which compiled code looks for a zero.

use super::{Head, Machine, Step};
use crate::{Cell, scan};

/// How many cells a scan steps over before vectors pay for their set-up.
const SHORT_SCAN: isize = 2 * UNROLLED;

/// How many steps LLVM is given to lay out in a row.
const UNROLLED: isize = 8;

/// The longest stride in bytes at which vectors beat such steps.
const LONGEST_STRIDE: usize = 8;

impl<C: Cell> Machine<'_, C> {
    /// Moves by `stride` until the cell at `offset` is zero, on a growing tape and without fuel.
    /// The result may have left the safe zone.
    ///
    /// # Safety
    /// That cell must be one that the [contract](super) lets compiled code read, and `stride` within
    /// the layout's reach.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn skip(&self, mut head: Head<C>, offset: isize, stride: isize) -> Head<C> {
        // SAFETY: the blank margin stops the scan before it leaves the window.
        let is_zero = |head: Head<C>| unsafe { head.get(offset) }.widen() == 0;
        if is_zero(head) {
            return head;
        }
        let far = head.moved(SHORT_SCAN * stride);
        loop {
            let mut steps = 0;
            while steps < UNROLLED {
                (head, steps) = (head.moved(stride).opaque(), steps + 1);
                if is_zero(head) {
                    return head;
                }
            }
            if stride.unsigned_abs() * size_of::<C>() <= LONGEST_STRIDE && head.0 == far.0 {
                core::hint::cold_path();
                return self.seek(head, offset, stride);
            }
        }
    }

    /// A whole scan, for any tape: [`Machine::seek`], its fuel, and its check or growth.
    #[inline(never)]
    pub fn scan(&mut self, head: Head<C>, offset: isize, stride: isize) -> Step<C> {
        let end = self.seek(head, offset, stride);
        let steps = (self.window.index_of(end) - self.window.index_of(head)) / stride;
        self.spend(steps as u64)?;
        #[cfg(feature = "alloc")]
        if self.growth.is_some() {
            return self.settle(end);
        }
        self.check(end, offset)?;
        Ok(end)
    }

    /// Moves by `stride` until the cell at `offset` is zero or off the tape, a vector at a time.
    #[inline(always)]
    pub fn seek(&self, head: Head<C>, offset: isize, stride: isize) -> Head<C> {
        let from = self.window.index_of(head.moved(offset));
        head.moved(scan::find_zero(self.window.cells(), from, stride) - from)
    }

    /// Remembers where the cell at `offset` is.
    #[inline(always)]
    pub fn mark(&mut self, head: Head<C>, offset: isize) {
        self.mark = head.moved(offset);
    }

    /// Moves until the cell at `offset` is one `stride` past the mark, unless it is past already.
    #[inline(always)]
    pub fn retrace(&self, head: Head<C>, offset: isize, stride: isize) -> Head<C> {
        let end = self.mark.moved(stride - offset);
        if (end.0 < head.0) == (stride < 0) { end } else { head }
    }
}
