//! A run in steps.
//!
//! To its machine, a pause is a failure: of a payment of fuel, or of a read. Neither has changed
//! anything else by then, so the next step starts with that same instruction.

mod engine;
mod inbox;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

pub use engine::Engine;
use inbox::Inbox;

use crate::bytecode::Instruction;
use crate::machine::{Checkpoint, Setup};
use crate::{Cell, Error, Place, Tape};

/// No step lasts that long, and sums of fuel stay far from overflow.
const MAX_STEP_FUEL: u64 = 1 << 62;

/// A program that runs a step at a time, and never blocks. Drop it to cancel it.
///
/// ```
/// use bf_embed::{Run, Status, brainfuck};
///
/// let mut run: Run = brainfuck!(",[.,]", resumable).start();
/// let mut output = Vec::new();
/// run.feed(b"ab");
/// assert_eq!(run.resume(1_000_000, &mut output)?, Status::NeedsInput);
/// assert_eq!(output, b"ab");
/// run.close_input();
/// assert_eq!(run.resume(1_000_000, &mut output)?, Status::Done);
/// # Ok::<(), bf_embed::Error>(())
/// ```
#[must_use = "a run does nothing until `.resume(fuel, &mut output)`"]
pub struct Run<C = u8> {
    engine: Box<dyn Engine<C>>,
    /// Its fuel is what is left for all further steps.
    setup: Setup,
    output_limit: usize,
    checkpoint: Checkpoint<C>,
    inbox: Inbox,
    /// The instruction at which the last step stopped, if it did.
    address: Option<usize>,
    outcome: Result<Status, Error>,
}

/// Why a step of a [`Run`] has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The step has spent its fuel.
    Paused,
    /// A `,` waits for [`Run::feed`] or [`Run::close_input`].
    NeedsInput,
    /// The program has ended.
    Done,
}

/// Starts a run on a blank tape. A step fails if its output would pass `output_limit` bytes.
pub fn start<C: Cell>(engine: impl Engine<C> + 'static, output_limit: usize) -> Run<C> {
    Run {
        setup: engine.setup(),
        engine: Box::new(engine),
        output_limit,
        checkpoint: Checkpoint::blank(),
        inbox: Inbox::default(),
        address: None,
        outcome: Ok(Status::Paused),
    }
}

impl<C: Cell> Run<C> {
    /// Adds to the input that is waiting to be read.
    pub fn feed(&mut self, input: &[u8]) {
        self.inbox.bytes.extend(input);
    }

    /// From now on, a `,` that finds no input waiting follows `eof` and does not pause.
    pub fn close_input(&mut self) {
        self.inbox.is_closed = true;
    }

    /// Goes on for about that much `fuel`, and appends what the program writes to `output`.
    ///
    /// Any fuel above zero makes progress. A run that has ended or failed gives the same result again.
    ///
    /// # Errors
    /// Any [`Error`] of the program, with its earlier output appended. That is [`Error::OutOfFuel`]
    /// only if all steps together pass the option `fuel`, and [`Error::OutputLimit`] if this step
    /// alone writes more than `eval` may.
    pub fn resume(&mut self, fuel: u64, output: &mut Vec<u8>) -> Result<Status, Error> {
        if fuel > 0 && matches!(self.outcome, Ok(Status::Paused | Status::NeedsInput)) {
            self.outcome = self.step(fuel.min(MAX_STEP_FUEL) as i64, output);
        }
        self.outcome.as_ref().copied().map_err(Error::duplicate)
    }

    /// The tape. It is exact once the run is done. Until then it is that of the optimised program,
    /// which may put off a change, or skip one that is overwritten before it is read.
    pub fn tape(&self) -> &Tape<C> {
        self.checkpoint.tape()
    }

    /// The `,` that waits, the loop that was paused, or the command that failed. There is none
    /// before the first step, or once the run is done.
    pub fn place(&self) -> Option<Place> {
        self.engine.place(self.address?)
    }

    fn step(&mut self, fuel: i64, output: &mut Vec<u8>) -> Result<Status, Error> {
        // The payment that ended the last step has been counted, and is about to be made again.
        let refund = match (self.address, &self.outcome) {
            (Some(address), Ok(Status::Paused)) => {
                Instruction::value_at(self.engine.bytecode(), address) as i64
            }
            _ => 0,
        };
        let (start, granted) = (self.address.take().unwrap_or(0), fuel.min(self.setup.fuel));
        let setup = Setup { fuel: granted + refund, ..self.setup };
        let mut streams = self.inbox.streams(output, self.output_limit);
        let result = self.checkpoint.resume(setup, &mut streams, |machine, head| {
            // SAFETY: the machine is blank and `start` is 0, or both are as the engine left them.
            let end = unsafe { self.engine.run_from(start, machine, head) };
            self.setup.fuel -= granted - machine.fuel;
            self.address = machine.stop().map(|stop| stop.address);
            end
        });
        match result {
            Ok(()) => Ok(Status::Done),
            Err(error) if self.address.is_none() => Err(error),
            Err(Error::OutOfFuel) if self.setup.fuel >= 0 => Ok(Status::Paused),
            Err(Error::EndOfInput) if !self.inbox.is_closed => Ok(Status::NeedsInput),
            Err(error) => Err(error),
        }
    }
}

impl<C: Cell> fmt::Debug for Run<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run")
            .field("status", &self.outcome)
            .field("place", &self.place())
            .finish_non_exhaustive()
    }
}
