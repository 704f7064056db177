//! The turns of an [`Opcode::LinearWalk`]. Here they have the registers to themselves.

use super::{Instruction, Opcode};
use crate::Cell;
use crate::machine::{Head, Machine, keep_branch};

/// Takes turns of `steps` and then `jump`, until the loop ends or the tape must grow.
///
/// # Safety
/// The instructions must be those of a walk, which is about to take a turn at `head` in `machine`.
#[inline(never)]
pub(super) unsafe fn take_turns<C: Cell>(
    machine: &Machine<'_, C>,
    head: Head<C>,
    steps: &[Instruction],
    jump: Instruction,
) -> Head<C> {
    // SAFETY: the contract is the same.
    unsafe {
        match *steps {
            // The commonest length gets a loop in which no instruction is fetched.
            [first, second] => repeat(machine, head, &[first, second], jump),
            _ => repeat(machine, head, steps, jump),
        }
    }
}

/// # Safety
/// As for [`take_turns`].
#[inline(always)]
unsafe fn repeat<C: Cell>(
    machine: &Machine<'_, C>,
    mut head: Head<C>,
    steps: &[Instruction],
    jump: Instruction,
) -> Head<C> {
    let (tested, stride) = (i32::from_le(jump.cell) as isize, u64::from_le(jump.value) as isize);
    let grows = matches!(jump.opcode, Opcode::MoveGrowJumpUnlessZero);
    // SAFETY: these are the cells that the instructions touch one by one.
    unsafe {
        loop {
            let mut rest = steps;
            while let [Instruction { opcode, cell, other, value }, ref later @ ..] = *rest {
                let (cell, other) = (i32::from_le(cell) as isize, i32::from_le(other) as isize);
                let value = u64::from_le(value);
                let product = head.get(other).widen().wrapping_mul(value as i32 as u64);
                let mut result = C::narrow(product.wrapping_add((value as i64 >> 32) as u64));
                if opcode as u8 <= Opcode::Transfer as u8 {
                    result = result.plus(head.get(cell));
                    keep_branch();
                }
                head.set(cell, result);
                if matches!(opcode, Opcode::Transfer | Opcode::Replace) {
                    head.set(other, C::narrow(0));
                }
                rest = later;
            }
            head = head.moved(stride);
            if head.get(tested).widen() == 0 || (grows && machine.lacks_room(head, stride)) {
                return head;
            }
        }
    }
}
