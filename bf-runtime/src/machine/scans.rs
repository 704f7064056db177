//! The ways in which compiled code looks for a zero.

use core::ops::ControlFlow::{self, Break, Continue};

use super::{Head, Machine, Step};
use crate::{Cell, scan};

/// How many steps a call takes in a row before vectors pay for their set-up.
const UNROLLED_STEPS: isize = 12;

/// The longest stride in bytes at which vectors beat such steps.
const LONGEST_STRIDE: usize = 8;

impl<C: Cell> Machine<'_, C> {
    /// Moves by `STRIDE` until the cell at `offset` is zero, on a growing tape and without fuel.
    /// Only a scan of more than `INLINE_STEPS` pays for a call. The result may have left the safe
    /// zone.
    ///
    /// # Safety
    /// As for [`Head::get`] of that cell, in this machine. The tape must be a growing one with
    /// blank margins, and `STRIDE` within its reach.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn skip<const STRIDE: isize, const INLINE_STEPS: isize>(
        &self,
        head: Head<C>,
        offset: isize,
    ) -> Head<C> {
        // A scan over large records is seldom short.
        let steps = if Self::suits_vectors(STRIDE) { INLINE_STEPS } else { 0 };
        // SAFETY: the contract is the same.
        unsafe {
            match step(head, offset, STRIDE, steps) {
                Break(end) => end,
                Continue(set) => self.skip_far::<STRIDE>(set, offset),
            }
        }
    }

    /// The rest of a [`Machine::skip`], as a call.
    ///
    /// # Safety
    /// As for that, and the cell must be set.
    #[inline(never)]
    pub unsafe fn skip_far<const STRIDE: isize>(
        &self,
        mut head: Head<C>,
        offset: isize,
    ) -> Head<C> {
        loop {
            // SAFETY: the cell after one that is set may be read.
            head = match unsafe { step(head.moved(STRIDE), offset, STRIDE, UNROLLED_STEPS - 1) } {
                Break(end) => return end,
                Continue(set) if Self::suits_vectors(STRIDE) => {
                    return self.seek(set, offset, STRIDE);
                }
                Continue(set) => set,
            };
        }
    }

    #[inline(always)]
    const fn suits_vectors(stride: isize) -> bool {
        stride.unsigned_abs() * size_of::<C>() <= LONGEST_STRIDE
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
    /// The result may have left the safe zone.
    #[inline(always)]
    pub fn retrace(&self, head: Head<C>, offset: isize, stride: isize) -> Head<C> {
        let end = self.mark.moved(stride - offset);
        if (end.0 < head.0) == (stride < 0) { end } else { head }
    }
}

/// Takes at most `steps` steps of a scan, and breaks if it has ended.
///
/// # Safety
/// As for [`Machine::skip`].
#[inline(always)]
unsafe fn step<C: Cell>(
    mut head: Head<C>,
    offset: isize,
    stride: isize,
    mut steps: isize,
) -> ControlFlow<Head<C>, Head<C>> {
    // SAFETY: a cell that is set lies in the writable zone, so the next is still in the margin.
    while unsafe { head.get(offset) }.widen() != 0 {
        if steps == 0 {
            return Continue(head);
        }
        (head, steps) = (head.moved(stride).opaque(), steps - 1);
    }
    Break(head)
}
