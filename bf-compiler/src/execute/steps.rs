//! Runs a program in steps.

use std::sync::Arc;

use bf_runtime::__private::{Engine, Entry, Head, Machine, Setup, Step, interpret_with, start};
use bf_runtime::{Cell, Place, Run};

use super::Executable;
use crate::source::Source;

impl Executable {
    /// Starts a run of this program, which came from `source`. Only a program with `fuel` pauses
    /// for lack of it. A step may write `output_limit` bytes.
    ///
    /// # Panics
    /// If `C` is not the program's type of cell.
    pub fn start<C: Cell>(self: Arc<Self>, source: Arc<Source>, output_limit: usize) -> Run<C> {
        assert_eq!(size_of::<C>(), self.options.cell.bytes(), "the run has the wrong cells");
        start(Interpreted { executable: self, source }, output_limit)
    }
}

struct Interpreted {
    executable: Arc<Executable>,
    source: Arc<Source>,
}

// SAFETY: the bytecode and the setup come from one program, and `start` has checked the type of its
// cells. The interpreter stops at the instruction that fails, and no scope pays or reads.
unsafe impl<C: Cell> Engine<C> for Interpreted {
    fn setup(&self) -> Setup {
        self.executable.setup
    }

    fn bytecode(&self) -> &[u8] {
        &self.executable.bytecode.code
    }

    fn place(&self, address: usize) -> Option<Place> {
        Some(self.source.location(self.executable.bytecode.ranges[address].start))
    }

    unsafe fn run_from(
        &mut self,
        address: usize,
        machine: &mut Machine<'_, C>,
        head: Head<C>,
    ) -> Step<C> {
        let (code, mut functions): (_, &[Entry<C>]) = (&self.executable.bytecode.code, &[]);
        // SAFETY: the caller vouches for the address and the machine.
        unsafe { interpret_with(machine, head, code, address, &mut functions) }
    }
}
