//! Lets compiled code take many iterations of a strided loop at once.

use super::{Head, Machine, TAPE_LIMIT};
use crate::Cell;
use crate::precondition::precondition;
use crate::vector_loop::{Bounds, VectorLoop};

/// Whether generated Rust uses vectorised loops. Without optimisation, vectors are slower than the
/// plain loop.
pub const VECTOR_LOOPS_PAY: bool = !cfg!(debug_assertions);

impl<C: Cell> Machine<'_, C> {
    /// Takes iterations of a strided loop, and pays for them. It leaves to the plain loop those in
    /// which the tape would grow or the run might fail, so it may take none.
    ///
    /// # Safety
    /// `vector_loop` must describe the loop that is about to test the cell at `offset` from `head`,
    /// which must be current. It must have at most that many `EFFECTS`.
    #[inline(always)]
    pub unsafe fn vector_loop<const EFFECTS: usize>(
        &mut self,
        head: Head<C>,
        offset: isize,
        vector_loop: &VectorLoop,
    ) -> Head<C> {
        let stride = vector_loop.stride as isize;
        let mut bounds = Bounds { distance: usize::MAX, iterations: usize::MAX };
        if vector_loop.grows {
            let room = match stride > 0 {
                true => self.window.highest.cells_from(head),
                false => head.cells_from(self.window.lowest),
            };
            let Ok(room) = room.try_into() else { return head };
            bounds.distance = room;
        }
        if vector_loop.fuel > 0 {
            let affordable = self.fuel.max(0) / vector_loop.fuel as i64;
            bounds.iterations = affordable.try_into().unwrap_or(usize::MAX);
        }
        let from = self.window.index_of(head.moved(offset));
        // SAFETY: as the caller promises.
        let iterations = unsafe {
            vector_loop.take_iterations::<C, EFFECTS>(self.window.cells_mut(), from, bounds)
        };
        self.fuel -= iterations as i64 * vector_loop.fuel as i64;
        head.moved(iterations as isize * stride)
    }

    /// [`Machine::vector_loop`] for a [fill](VectorLoop::is_fill), of which it takes all iterations
    /// or none. That is far quicker to decide. It pays from the `fuel` that it is given.
    ///
    /// # Safety
    /// As for [`Machine::vector_loop`], and the vectorised loop must be a fill.
    #[inline(always)]
    pub unsafe fn fill<const EFFECTS: usize>(
        &mut self,
        head: Head<C>,
        offset: isize,
        vector_loop: &VectorLoop,
        fuel: &mut i64,
    ) -> Head<C> {
        let (stride, tested) = (vector_loop.stride as isize, head.moved(offset));
        precondition!(vector_loop.is_fill(), "the loop is no fill");
        // SAFETY: the loop is about to read it.
        let iterations = unsafe { tested.get(0) }.widen();
        if iterations == 0 || iterations > (TAPE_LIMIT / size_of::<C>()) as u64 {
            return head;
        }
        let (way, cost) =
            (iterations as isize * stride, iterations as i64 * vector_loop.fuel as i64);
        let last = tested.moved(way - stride);
        let (left, right) = if stride > 0 { (tested, last) } else { (last, tested) };
        // The last iteration may be so far away that its address has wrapped around.
        let fits = match vector_loop.grows {
            true if stride > 0 => !self.window.highest.is_before(last.moved(-offset)),
            true => !last.moved(-offset).is_before(self.window.lowest),
            false => {
                self.is_within_left(left, vector_loop.reach[0].into())
                    && self.is_within_right(right, vector_loop.reach[1].into())
            }
        };
        if !fits || (vector_loop.fuel > 0 && *fuel < cost) {
            core::hint::cold_path();
            return head;
        }
        *fuel -= cost;
        // SAFETY: the reach of every iteration is stored.
        unsafe { vector_loop.apply::<C, EFFECTS>(tested.0, iterations as usize) };
        head.moved(way)
    }
}
