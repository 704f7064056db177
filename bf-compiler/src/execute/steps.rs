//! Runs a program in steps.

use std::sync::Arc;

use bf_runtime::__private::{Engine, Head, Machine, Setup, Step, start};
use bf_runtime::{Cell, Place, Run};

use super::probe::{Probing, Unobserved};
use super::{Driver, Executable};
use crate::source::Source;

impl<D: Driver> Executable<D> {
    /// Starts a run of this program, which came from `source`. Only a program with `fuel` pauses
    /// for lack of it. A step may write `output_limit` bytes.
    ///
    /// # Panics
    /// If `C` is not the program's type of cell.
    pub fn start<C: Cell>(self: Arc<Self>, source: Arc<Source>, output_limit: usize) -> Run<C> {
        assert_eq!(size_of::<C>(), self.options.cell.bytes(), "the run has the wrong cells");
        start(Stepped { executable: self, source }, output_limit)
    }
}

struct Stepped<D> {
    executable: Arc<Executable<D>>,
    source: Arc<Source>,
}

// SAFETY: the driver and the setup come from one program, and `start` has checked the type of its
// cells. A driver stops at the instruction that fails, and no scope pays or reads.
unsafe impl<C: Cell, D: Driver> Engine<C> for Stepped<D> {
    fn setup(&self) -> Setup {
        self.executable.setup
    }

    fn bytecode(&self) -> &[u8] {
        &self.executable.driver.bytecode().code
    }

    fn place(&self, address: usize) -> Option<Place> {
        Some(self.source.location(self.executable.driver.bytecode().ranges[address].start))
    }

    unsafe fn run_from(
        &mut self,
        address: usize,
        machine: &mut Machine<'_, C>,
        head: Head<C>,
    ) -> Step<C> {
        let mut probes = Probing { observer: &mut Unobserved };
        // SAFETY: the caller vouches for the address and the machine.
        unsafe { self.executable.driver.run_from(address, machine, head, &mut probes) }
    }
}
