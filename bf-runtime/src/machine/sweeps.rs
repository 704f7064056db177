//! Lets compiled code take many turns of a walk at once.

use super::{Head, Machine};
use crate::Cell;
use crate::sweep::Sweep;

/// Whether generated Rust uses sweeps. Without optimisation, vectors are slower than its turns.
pub const SWEEPS_PAY: bool = !cfg!(debug_assertions);

impl<C: Cell> Machine<'_, C> {
    /// Takes turns of a walk, and pays for them. It leaves to the walk itself those in
    /// which the tape would grow or the run might fail, so it may take none.
    ///
    /// # Safety
    /// `sweep` must describe the walk that is about to test the cell at `offset` from `head`, which
    /// must be current.
    #[inline(always)]
    pub unsafe fn sweep(&mut self, head: Head<C>, offset: isize, sweep: &Sweep) -> Head<C> {
        let (stride, mut most) = (sweep.stride as isize, usize::MAX);
        if sweep.grows {
            let room = match stride > 0 {
                true => self.window.highest.cells_from(head),
                false => head.cells_from(self.window.lowest),
            };
            most = if room < 0 { 0 } else { sweep.strides_in(room as usize) + 1 };
        }
        if sweep.fuel > 0 {
            most =
                most.min((self.fuel.max(0) / sweep.fuel as i64).try_into().unwrap_or(usize::MAX));
        }
        let from = self.window.index_of(head.moved(offset));
        // SAFETY: as the caller promises.
        let turns = unsafe { sweep.take_turns(self.window.cells_mut(), from, most) };
        self.fuel -= turns as i64 * sweep.fuel as i64;
        head.moved(turns as isize * stride)
    }
}
