//! Lets compiled code take many turns of a walk at once.

use super::{Head, Machine, TAPE_LIMIT};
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
    /// must be current. It must have at most that many `EFFECTS`.
    #[inline(always)]
    pub unsafe fn sweep<const EFFECTS: usize>(
        &mut self,
        head: Head<C>,
        offset: isize,
        sweep: &Sweep,
    ) -> Head<C> {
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
        let turns = unsafe { sweep.take_turns::<C, EFFECTS>(self.window.cells_mut(), from, most) };
        self.fuel -= turns as i64 * sweep.fuel as i64;
        head.moved(turns as isize * stride)
    }

    /// The same for a [fill](Sweep::is_fill), of which it takes all turns or none. That is far
    /// quicker to decide. It pays from the `fuel` that it is given.
    ///
    /// # Safety
    /// As for [`Machine::sweep`], and the sweep must be a fill.
    #[inline(always)]
    pub unsafe fn fill<const EFFECTS: usize>(
        &mut self,
        head: Head<C>,
        offset: isize,
        sweep: &Sweep,
        fuel: &mut i64,
    ) -> Head<C> {
        let (stride, tested) = (sweep.stride as isize, head.moved(offset));
        // SAFETY: the walk is about to read it.
        let turns = unsafe { tested.get(0) }.widen();
        if turns == 0 || turns > (TAPE_LIMIT / size_of::<C>()) as u64 {
            return head;
        }
        let (way, cost) = (turns as isize * stride, turns as i64 * sweep.fuel as i64);
        let last = tested.moved(way - stride);
        let (left, right) = if stride > 0 { (tested, last) } else { (last, tested) };
        // The last turn may be so far away that its address has wrapped around.
        let fits = match sweep.grows {
            true if stride > 0 => !self.window.highest.is_before(last.moved(-offset)),
            true => !last.moved(-offset).is_before(self.window.lowest),
            false => {
                self.is_within_left(left, sweep.reach[0].into())
                    && self.is_within_right(right, sweep.reach[1].into())
            }
        };
        if !fits || (sweep.fuel > 0 && *fuel < cost) {
            core::hint::cold_path();
            return head;
        }
        *fuel -= cost;
        // SAFETY: the reach of every turn is stored.
        unsafe { sweep.apply::<C, EFFECTS>(tested.0, turns as usize) };
        head.moved(way)
    }
}
