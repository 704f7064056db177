//! The bytecode behind build-time evaluation, the cold code of large programs, and `bf run`.
//!
//! The format is private to one exact version of these crates, and is never stored.

mod instruction;
pub(crate) mod interpreter;

pub use instruction::{Instruction, LOCALS, Opcode, Orders};

use crate::Cell;
use crate::machine::{Entry, Head, Machine, Step};

/// What bytecode runs inside.
pub trait Host<C> {
    /// Carries out [`Opcode::Call`].
    ///
    /// # Safety
    /// `head` must be the current head of `machine`, which has the bytecode's layout.
    unsafe fn call(
        &mut self,
        function: usize,
        machine: &mut Machine<'_, C>,
        head: Head<C>,
    ) -> Step<C>;

    /// Learns the index of the instruction that failed the run.
    fn failed(&mut self, _instruction: usize) {}
}

/// The native functions of a program that is part bytecode.
impl<C> Host<C> for &[Entry<C>] {
    unsafe fn call(
        &mut self,
        function: usize,
        machine: &mut Machine<'_, C>,
        head: Head<C>,
    ) -> Step<C> {
        // SAFETY: the functions were compiled with the bytecode, for the same layout.
        unsafe { self[function](machine, head) }
    }
}

/// Runs `code`, which may call `functions`.
///
/// # Safety
/// As for [`interpret_with`].
#[inline(always)]
pub unsafe fn interpret<C: Cell>(
    machine: &mut Machine<'_, C>,
    head: Head<C>,
    code: &[u8],
    mut functions: &[Entry<C>],
) -> Step<C> {
    // SAFETY: the contract is the same.
    unsafe { C::interpret(machine, head, code, &mut functions) }
}

/// Runs `code` inside `host`.
///
/// # Safety
/// `code` must be encoded [`Instruction`]s that end in [`Opcode::End`] and jump only among
/// themselves. They and `host` must keep the [contract](crate::machine) for the layout of
/// `machine`, whose current head is `head`.
#[inline(always)]
pub unsafe fn interpret_with<C: Cell>(
    machine: &mut Machine<'_, C>,
    head: Head<C>,
    code: &[u8],
    host: &mut dyn Host<C>,
) -> Step<C> {
    // SAFETY: the contract is the same.
    unsafe { C::interpret(machine, head, code, host) }
}
