//! The part of a scan that is a call. One that was long the last time goes straight to vectors.

use core::ops::ControlFlow::{Break, Continue};

use crate::machine::{Head, Machine};
use crate::vector::{Job, Vector};
use crate::{Cell, scan};

/// How many steps a call takes in a row before vectors pay for their set-up.
const UNROLLED_STEPS: isize = 12;

/// From this many steps on, a scan that is known to be long is quicker with vectors alone.
const LONG_SCAN: isize = 6;

/// For how many scans a machine notes whether they were long.
pub const SITES: usize = 64;

impl<C: Cell> Machine<'_, C> {
    /// The rest of a scan, as a call.
    ///
    /// # Safety
    /// As for [`Machine::step`].
    #[inline(never)]
    pub(super) unsafe fn scan_far<const STRIDE: isize, const IS_BOUNDED: bool>(
        &mut self,
        mut head: Head<C>,
        offset: isize,
        target: C,
    ) -> Head<C> {
        let target = if IS_BOUNDED { target } else { *C::ZERO };
        let seek = Seek::<C, STRIDE, IS_BOUNDED> { offset, target };
        if Self::suits_vectors(STRIDE) && self.was_long[site(offset, STRIDE)] {
            return seek.run(self, head);
        }
        // Far from the end, one check does for all the steps in a row.
        while !IS_BOUNDED
            || self.is_stored_towards::<STRIDE>(head, offset + UNROLLED_STEPS * STRIDE)
        {
            // SAFETY: the contract is the same, or else all these cells are stored.
            head = match unsafe { self.step::<STRIDE, false>(head, offset, target, UNROLLED_STEPS) }
            {
                Break(end) => return end,
                Continue(last) if Self::suits_vectors(STRIDE) => return seek.run(self, last),
                Continue(last) => last,
            };
        }
        // SAFETY: the contract is the same. These steps are enough to leave the tape.
        match unsafe { self.step::<STRIDE, true>(head, offset, target, UNROLLED_STEPS) } {
            Break(end) | Continue(end) => end,
        }
    }
}

/// Ends a scan with vectors, and notes whether they have paid.
struct Seek<C, const STRIDE: isize, const IS_BOUNDED: bool> {
    offset: isize,
    target: C,
}

impl<C: Cell, const STRIDE: isize, const IS_BOUNDED: bool> Job<&mut Machine<'_, C>, Head<C>>
    for Seek<C, STRIDE, IS_BOUNDED>
{
    type Output = Head<C>;

    #[inline(always)]
    unsafe fn run_with<V: Vector>(self, machine: &mut Machine<'_, C>, head: Head<C>) -> Head<C> {
        let target = if IS_BOUNDED { self.target } else { *C::ZERO };
        let (cells, from) =
            (machine.window.cells(), machine.window.index_of(head.moved(self.offset)));
        // SAFETY: the contract is the same.
        let distance = unsafe { scan::find_with::<V, C>(cells, from, STRIDE, target) } - from;
        machine.was_long[site(self.offset, STRIDE)] =
            distance * STRIDE.signum() >= LONG_SCAN * STRIDE.abs();
        head.moved(distance)
    }
}

/// Tells most scans of a program apart. Two that share a site may be slower, but not wrong.
#[inline(always)]
pub fn site(offset: isize, stride: isize) -> usize {
    offset.wrapping_add(stride.wrapping_mul(11)) as usize % SITES
}
