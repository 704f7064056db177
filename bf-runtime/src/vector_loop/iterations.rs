//! Decides how many iterations a vectorised loop takes, and takes them.

use super::column::Column;
use super::{Effect, Role, VectorLoop};
use crate::precondition::precondition;
use crate::{Cell, scan};

/// Stands for the number of effects of a loop that is not a constant.
pub const ANY_EFFECTS: usize = usize::MAX;

/// Runs `$work` for each of the first `EFFECTS`. For a constant loop this is unrolled, so that it
/// folds to plain code, and rustc leaves the others out before LLVM spends time on them.
macro_rules! for_each_effect {
    ($vector_loop:ident, |$nth:pat, $effect:ident| $work:expr) => {
        for_each_effect!($vector_loop, |$nth, $effect| $work; 0 1 2 3 4 5 6 7);
    };
    ($vector_loop:ident, |$nth:pat, $effect:ident| $work:expr; $($index:literal)*) => {
        const _: () = assert!([$($index),*].len() == VectorLoop::MAX_EFFECTS);
        if const { EFFECTS == ANY_EFFECTS } {
            for ($nth, &$effect) in $vector_loop.effects().enumerate() {
                $work;
            }
        } else {
            $(if const { $index < EFFECTS && EFFECTS != ANY_EFFECTS } {
                let ($nth, $effect) = ($index, $vector_loop.effects[$index]);
                $work;
            })*
        }
    };
}

/// How far a loop may go, whatever the tape holds.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// How many cells from the first iteration the last may start.
    pub distance: usize,
    pub iterations: usize,
}

impl VectorLoop {
    /// Takes iterations from the test at `from`, and gives their number. It stops where the loop
    /// ends, at the `bounds`, or about a vector short of an end of `cells`.
    ///
    /// # Safety
    /// The vectorised loop must be as its fields say, with at most that many `EFFECTS`.
    #[inline(always)]
    pub(crate) unsafe fn take_iterations<C: Cell, const EFFECTS: usize>(
        &self,
        cells: &mut [C],
        from: isize,
        bounds: Bounds,
    ) -> usize {
        let iterations = self.iterations(cells, from, bounds);
        let tested = cells.as_mut_ptr().wrapping_offset(from);
        // SAFETY: `iterations` has made sure of the reach.
        unsafe {
            if iterations == 0 || !self.guards_hold::<C, EFFECTS>(tested, iterations) {
                return 0;
            }
            self.apply::<C, EFFECTS>(tested, iterations);
        }
        iterations
    }

    /// Whether the cells hold what the effects assume.
    ///
    /// # Safety
    /// As for [`VectorLoop::apply`].
    #[inline(always)]
    unsafe fn guards_hold<C: Cell, const EFFECTS: usize>(
        &self,
        tested: *mut C,
        iterations: usize,
    ) -> bool {
        for_each_effect!(self, |_, it| {
            let first = tested.wrapping_offset(it.cell.into());
            // SAFETY: as the caller promises.
            let holds = unsafe {
                match it.role {
                    Role::Invariant => (*first).widen() == it.constant::<C>().widen(),
                    Role::Blank => {
                        Column { first, stride: self.stride.into(), iterations }.is_blank()
                    }
                    // The guards come first.
                    _ => return true,
                }
            };
            if !holds {
                return false;
            }
        });
        true
    }

    /// Takes one or more `iterations` from the cell that is `tested`, given that the guards hold.
    ///
    /// # Safety
    /// The reach of every iteration must be writable, and a vector more unless this [is a
    /// fill](Self::is_fill).
    #[inline(always)]
    pub(crate) unsafe fn apply<C: Cell, const EFFECTS: usize>(
        &self,
        tested: *mut C,
        iterations: usize,
    ) {
        let stride = self.stride as isize;
        let at = |cell: i8| tested.wrapping_offset(cell as isize);
        precondition!(iterations > 0 && stride != 0, "there is no iteration");
        precondition!(self.effects().count() <= EFFECTS, "the loop has more effects");
        precondition!(
            is_stored(at(self.reach[(stride < 0) as usize]))
                && is_stored(
                    at(self.reach[(stride > 0) as usize])
                        .wrapping_offset((iterations as isize - 1) * stride)
                ),
            "an iteration reaches off the tape"
        );
        let column = |cell: i8| Column { first: at(cell), stride, iterations };
        let mut held = [*C::ZERO; Self::MAX_EFFECTS];
        // SAFETY: as the caller promises.
        unsafe {
            for_each_effect!(self, |nth, it| held[nth] = match it.role {
                Role::Carried | Role::Moved => {
                    let steps = C::narrow((it.constant as u64).wrapping_mul(iterations as u64));
                    let gathered = if it.has_source { column(it.source).total() } else { *C::ZERO };
                    (*at(it.cell)).plus(steps).plus(gathered)
                }
                Role::Refill => *at(it.cell),
                _ => it.constant(),
            });
            for_each_effect!(self, |_, it| if it.role.stays_behind() {
                let source = it.has_source.then_some(at(it.source));
                column(it.cell).write(it.role == Role::Add, it.constant(), source);
            } else if it.role == Role::Moved {
                *at(it.cell) = *C::ZERO;
            });
            for_each_effect!(self, |nth, it| if it.role.goes_along() {
                *at(it.cell).wrapping_offset(iterations as isize * stride) = held[nth];
            } else if it.role == Role::Refill {
                *at(it.cell) = (*at(it.cell)).plus(held[nth]);
            });
        }
    }

    #[inline(always)]
    fn iterations<C: Cell>(&self, cells: &[C], from: isize, bounds: Bounds) -> usize {
        let (stride, overhang) = (self.stride as isize, Column::<C>::OVERHANG);
        let left = from + self.reach[0] as isize;
        let right = cells.len() as isize - 1 - (from + self.reach[1] as isize);
        let (behind, ahead) = if stride > 0 { (left, right) } else { (right, left) };
        if behind < 0 || ahead < overhang {
            return 0;
        }
        let distance = bounds.distance.min((ahead - overhang) as usize);
        let most = || bounds.iterations.min(self.strides_in(distance) + 1);
        if self.is_counted {
            let count = cells[from as usize].widen().try_into().unwrap_or(usize::MAX);
            // Nearly every count fits, and that can be seen without a division.
            let fits = count.saturating_mul(stride.unsigned_abs()) <= distance;
            return count.min(if fits { bounds.iterations } else { most() });
        }
        // The scan goes no further than the iterations may, since only they pay fuel.
        let length = most() as isize * stride.abs();
        let start = if stride > 0 { from } else { from + 1 - length };
        let (way, from) = (&cells[start as usize..][..length as usize], from - start);
        self.strides_in(scan::find(way, from, stride, *C::ZERO).abs_diff(from))
    }

    /// How many whole strides fit in that many `cells`. A division by a variable would take as long
    /// as a short vectorised loop, so the usual strides avoid one.
    #[inline(always)]
    fn strides_in(&self, cells: usize) -> usize {
        match self.stride.unsigned_abs() {
            3 => cells / 3,
            stride if stride.is_power_of_two() => cells >> stride.trailing_zeros(),
            stride => cells / usize::from(stride),
        }
    }
}

impl Effect {
    #[inline(always)]
    fn constant<C: Cell>(self) -> C {
        C::narrow(self.constant as u64)
    }
}
