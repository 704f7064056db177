//! An [`Opcode::VectorLoop`](super::Opcode::VectorLoop), for the interpreter and for machine
//! code.

use super::Instruction;
use crate::Cell;
use crate::machine::{Head, Machine};
use crate::vector_loop::{ANY_EFFECTS, VectorLoop};

/// Whether the strided loop that tests `cell`, and moves by `stride`, takes enough iterations for a
/// vectorised loop.
///
/// # Safety
/// The loop must be about to test that cell.
#[inline(always)]
pub(super) unsafe fn goes_far<C: Cell>(
    machine: &Machine<'_, C>,
    mut cell: Head<C>,
    stride: isize,
) -> bool {
    let far = cell.moved(VectorLoop::trial_distance(stride));
    if !machine.has(far, 0) {
        return false;
    }
    // SAFETY: these cells lie between two that may be read.
    while unsafe { cell.get(0) }.widen() != 0 {
        cell = cell.moved(stride);
        if cell.0 == far.0 {
            return true;
        }
    }
    false
}

/// Runs the vectorised loop that those `instructions` hold.
///
/// # Safety
/// As for [`Machine::vector_loop`].
#[inline(never)]
pub unsafe extern "C" fn run_vector_loop<C: Cell>(
    machine: &mut Machine<'_, C>,
    head: Head<C>,
    instructions: &[Instruction; VectorLoop::WORDS],
) -> Head<C> {
    let tested = instructions[0].in_native_order().cell as isize;
    let words = instructions.each_ref().map(|it| it.in_native_order().value);
    // SAFETY: the contract is the same.
    unsafe { machine.vector_loop::<ANY_EFFECTS>(head, tested, &VectorLoop::decode(words)) }
}
