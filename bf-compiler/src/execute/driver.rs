//! What carries out a program's instructions.

use bf_runtime::__private::{Head, Host, Machine, Step, interpret_with};
use bf_runtime::Cell;

use crate::emit::bytecode::Bytecode;

/// Bytecode, with whatever runs parts of it faster.
///
/// # Safety
/// A run must do to the machine just what the interpreter would, and stop at the same instruction.
pub unsafe trait Driver: Send + Sync + 'static {
    /// The instructions that addresses refer to.
    fn bytecode(&self) -> &Bytecode;

    /// Runs from the instruction at `address` to the end, and calls `probes` at each probe.
    ///
    /// # Safety
    /// As for [`interpret_with`], and `C` must be the program's type of cell.
    unsafe fn run_from<C: Cell>(
        &self,
        address: usize,
        machine: &mut Machine<'_, C>,
        head: Head<C>,
        probes: &mut impl Host<C>,
    ) -> Step<C>;
}

// SAFETY: this is the interpreter.
unsafe impl Driver for Bytecode {
    fn bytecode(&self) -> &Bytecode {
        self
    }

    unsafe fn run_from<C: Cell>(
        &self,
        address: usize,
        machine: &mut Machine<'_, C>,
        head: Head<C>,
        probes: &mut impl Host<C>,
    ) -> Step<C> {
        // SAFETY: the contract is the same.
        unsafe { interpret_with(machine, head, &self.code, address..usize::MAX, probes) }
    }
}
