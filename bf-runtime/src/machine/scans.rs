//! The ways in which compiled code looks for a value along the tape.
//!
//! Most scans are short, so each steps at first, and only then turns to vectors. A long one takes
//! fuel for its steps from the `fuel` that it is given.

use core::ops::ControlFlow::{self, Break, Continue};

use super::{Head, Machine};
use crate::{Cell, scan};

/// How many steps of a scan take no fuel of their own.
pub const FREE_SCAN_STEPS: isize = 16;

/// How many steps a call takes in a row before vectors pay for their set-up.
const UNROLLED_STEPS: isize = 12;

/// The longest stride in bytes at which vectors beat such steps, whose stride is a constant.
pub const MAX_STRIDE_TO_BEAT_UNROLLING: usize = 8;

impl<C: Cell> Machine<'_, C> {
    /// Moves by `STRIDE` until the cell at `offset` is zero, on a growing tape. Only a scan of more
    /// than `INLINE_STEPS` pays for a call.
    ///
    /// # Safety
    /// As for [`Head::get`] of that cell, in this machine. The tape must be a growing one with
    /// blank margins, and `STRIDE` no longer than its room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn scan<const STRIDE: isize, const INLINE_STEPS: isize>(
        &self,
        head: Head<C>,
        offset: isize,
        fuel: &mut i64,
    ) -> Head<C> {
        #[cfg(all(
            debug_assertions,
            target_arch = "x86_64",
            target_pointer_width = "64",
            not(miri)
        ))]
        if true {
            // SAFETY: the contract is the same.
            let end = unsafe { self.step_in_assembly::<STRIDE, false>(head.moved(offset), 0) };
            return charge(head, end.moved(-offset), STRIDE, fuel);
        }
        // SAFETY: the contract is the same, and covers what `scan_far` asks.
        unsafe {
            match self.step::<STRIDE, false>(
                head,
                offset,
                *C::ZERO,
                Self::inline::<STRIDE>(INLINE_STEPS),
            ) {
                Break(end) => end,
                Continue(last) => charge(
                    head,
                    self.scan_far::<STRIDE, false>(last, offset, *C::ZERO),
                    STRIDE,
                    fuel,
                ),
            }
        }
    }

    /// The same for any tape and any `target`. It also stops at a cell that is not stored.
    ///
    /// # Safety
    /// As for [`Head::get`] of the cell at `offset`, in this machine.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn search<const STRIDE: isize, const INLINE_STEPS: isize>(
        &self,
        head: Head<C>,
        offset: isize,
        target: C,
        fuel: &mut i64,
    ) -> Head<C> {
        #[cfg(all(
            debug_assertions,
            target_arch = "x86_64",
            target_pointer_width = "64",
            not(miri)
        ))]
        if true {
            // SAFETY: the contract is the same.
            let end = unsafe {
                self.step_in_assembly::<STRIDE, true>(head.moved(offset), target.widen())
            };
            return charge(head, end.moved(-offset), STRIDE, fuel);
        }
        let steps = Self::inline::<STRIDE>(INLINE_STEPS);
        // SAFETY: the contract is the same, and covers what `scan_far` asks. Steps without checks
        // stay below a cell that has been checked.
        unsafe {
            // Programs keep near the left end, and far from the right, where one check does for all.
            let progress = if STRIDE < 0 || steps <= 1 {
                self.step::<STRIDE, true>(head, offset, target, steps)
            } else if self.is_within_right(head, offset + steps * STRIDE) {
                self.step::<STRIDE, false>(head, offset, target, steps)
            } else {
                core::hint::cold_path();
                Continue(head)
            };
            match progress {
                Break(end) => end,
                Continue(last) => {
                    charge(head, self.scan_far::<STRIDE, true>(last, offset, target), STRIDE, fuel)
                }
            }
        }
    }

    /// A scan over large records is seldom short.
    #[inline(always)]
    const fn inline<const STRIDE: isize>(steps: isize) -> isize {
        if Self::suits_vectors(STRIDE) { steps } else { 0 }
    }

    #[inline(always)]
    const fn suits_vectors(stride: isize) -> bool {
        stride.unsigned_abs() * size_of::<C>() <= MAX_STRIDE_TO_BEAT_UNROLLING
    }

    /// The rest of a scan, as a call.
    ///
    /// # Safety
    /// As for [`Machine::step`].
    #[inline(never)]
    unsafe fn scan_far<const STRIDE: isize, const IS_BOUNDED: bool>(
        &self,
        mut head: Head<C>,
        offset: isize,
        target: C,
    ) -> Head<C> {
        let target = if IS_BOUNDED { target } else { *C::ZERO };
        // Far from the end, one check does for all the steps in a row.
        while !IS_BOUNDED
            || self.is_stored_towards::<STRIDE>(head, offset + UNROLLED_STEPS * STRIDE)
        {
            // SAFETY: the contract is the same, or else all these cells are stored.
            head = match unsafe { self.step::<STRIDE, false>(head, offset, target, UNROLLED_STEPS) }
            {
                Break(end) => return end,
                Continue(last) if Self::suits_vectors(STRIDE) => {
                    let from = self.window.index_of(last.moved(offset));
                    let end = scan::find_by(self.window.cells(), from, || STRIDE, target);
                    return last.moved(end - from);
                }
                Continue(last) => last,
            };
        }
        // SAFETY: the contract is the same. These steps are enough to leave the tape.
        match unsafe { self.step::<STRIDE, true>(head, offset, target, UNROLLED_STEPS) } {
            Break(end) | Continue(end) => end,
        }
    }

    /// Takes at most `steps` steps of a scan, and breaks if it has ended.
    ///
    /// # Safety
    /// The cell at `offset` must be fit for [`Head::get`]. So must those that the steps lead to,
    /// unless `IS_BOUNDED` has them checked. On a growing tape they are if `target` is zero: a cell
    /// that is set lies in the writable zone, so the next is still in the margin.
    #[inline(always)]
    unsafe fn step<const STRIDE: isize, const IS_BOUNDED: bool>(
        &self,
        mut head: Head<C>,
        offset: isize,
        target: C,
        mut steps: isize,
    ) -> ControlFlow<Head<C>, Head<C>> {
        // SAFETY: as the caller promises, or as has just been checked.
        while unsafe { head.get(offset) }.widen() != target.widen() {
            if steps == 0 {
                return Continue(head);
            }
            (head, steps) = (head.moved(STRIDE).opaque(), steps - 1);
            if IS_BOUNDED && !self.is_stored_towards::<STRIDE>(head, offset) {
                core::hint::cold_path();
                break;
            }
        }
        Break(head)
    }

    #[inline(always)]
    fn is_stored_towards<const STRIDE: isize>(&self, head: Head<C>, offset: isize) -> bool {
        if STRIDE < 0 {
            self.is_within_left(head, offset)
        } else {
            self.is_within_right(head, offset)
        }
    }

    /// Moves by `stride` until the cell at `offset` is `target` or is not stored, a vector at a time.
    #[inline(always)]
    pub fn seek(&self, head: Head<C>, offset: isize, stride: isize, target: C) -> Head<C> {
        let from = self.window.index_of(head.moved(offset));
        head.moved(scan::find(self.window.cells(), from, stride, target) - from)
    }

    /// Ends a scan that began at `start` and has come as far as `head`, and takes its fuel.
    #[inline(never)]
    pub fn finish_scan(
        &mut self,
        start: Head<C>,
        head: Head<C>,
        offset: isize,
        stride: isize,
        target: C,
    ) -> Head<C> {
        let end = self.seek(head, offset, stride, target);
        charge(start, end, stride, &mut self.fuel)
    }
}

/// Takes the fuel for a scan from `start` to `end`, and gives `end`.
#[inline(always)]
fn charge<C: Cell>(start: Head<C>, end: Head<C>, stride: isize, fuel: &mut i64) -> Head<C> {
    let steps = end.cells_from(start) / stride;
    if steps > FREE_SCAN_STEPS {
        *fuel -= (steps - FREE_SCAN_STEPS) as i64;
    }
    end
}
