//! A scan for builds without optimisation, where a step of Rust takes ten times as long as it
//! should, and vectors are slower still.

use core::arch::asm;

use super::{Head, Machine};
use crate::Cell;

impl<C: Cell> Machine<'_, C> {
    /// Moves `head` by `STRIDE` until it is on `target` or, if `IS_BOUNDED`, on no stored cell.
    ///
    /// # Safety
    /// As for [`Machine::step`].
    #[inline(always)]
    pub(super) unsafe fn step_in_assembly<const STRIDE: isize, const IS_BOUNDED: bool>(
        &self,
        Head(mut cell): Head<C>,
        target: u64,
    ) -> Head<C> {
        // SAFETY: the contract is the same, and covers each cell that is compared.
        unsafe {
            asm!(
                "2:",
                ".rept 4",
                "  .if {size} == 1; cmp [{cell}], {target:l}",
                "  .elseif {size} == 2; cmp [{cell}], {target:x}",
                "  .elseif {size} == 4; cmp [{cell}], {target:e}",
                "  .else; cmp [{cell}], {target:r}",
                "  .endif",
                "  je 3f",
                "  add {cell}, {stride}",
                "  .if {is_bounded}",
                "    cmp {cell}, {start}; jl 3f",
                "    cmp {cell}, {end}; jge 3f",
                "  .endif",
                ".endr",
                "jmp 2b",
                "3:",
                cell = inout(reg) cell,
                target = in(reg) target,
                start = in(reg) self.window.start.0,
                end = in(reg) self.window.end.0,
                size = const size_of::<C>(),
                stride = const STRIDE * size_of::<C>() as isize,
                is_bounded = const IS_BOUNDED as u8,
                options(nostack, readonly),
            );
        }
        Head(cell)
    }
}
