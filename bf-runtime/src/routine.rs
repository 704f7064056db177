//! A compiled program that works on the caller's tape.

use alloc::vec::Vec;
use core::fmt;

#[cfg(feature = "std")]
use crate::io::StdStreams;
use crate::io::{MemoryStreams, OUTPUT_LIMIT, Streams};
use crate::machine::{Entry, Setup, run_on_tape};
use crate::{Cell, Error, Tape};

/// What `brainfuck!` gives under `preloaded`: code that assumes nothing about its tape.
///
/// ```
/// use bf_embed::{Routine, brainfuck};
///
/// static ADD: Routine = brainfuck! { #![preloaded] [>+<-] };
/// ```
#[derive(Clone, Copy)]
#[must_use = "a routine does nothing until it is run, as by `.eval_on(&mut tape, input)`"]
pub struct Routine<C = u8> {
    entry: Entry<C>,
    setup: Setup,
}

/// Wraps compiled code.
///
/// # Safety
/// `entry` must keep the [contract](crate::machine) for `setup.layout`, whatever the tape holds
/// and wherever its position is.
pub const unsafe fn routine<C: Cell>(entry: Entry<C>, setup: Setup) -> Routine<C> {
    Routine { entry, setup }
}

impl<C: Cell> Routine<C> {
    /// Runs the routine on `tape`, from its position, between a reader and a writer.
    ///
    /// # Errors
    /// As for [`Program::run`](crate::Program::run). After [`Error::EndOfInput`], [`Error::OffTape`] or a failed read,
    /// the tape is as the failing command found it. After other errors it keeps its cells, but
    /// they and the position may be from different moments of the run.
    ///
    /// ```
    /// use std::io::{empty, sink};
    ///
    /// let mut tape = bf_embed::Tape::from(vec![3, 4]);
    /// bf_embed::brainfuck! { #![preloaded] [>+<-] }.run_on(&mut tape, empty(), sink())?;
    /// assert_eq!((tape[0], tape[1]), (0, 7));
    /// # Ok::<(), bf_embed::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn run_on(
        &self,
        tape: &mut Tape<C>,
        mut reader: impl std::io::BufRead,
        mut writer: impl std::io::Write,
    ) -> Result<(), Error> {
        self.run_between(tape, &mut StdStreams { reader: &mut reader, writer: &mut writer })
    }

    /// Runs the routine on `tape` and `input`, and collects its output. Needs no `std`.
    ///
    /// # Errors
    /// As for [`Program::eval`](crate::Program::eval).
    ///
    /// ```
    /// let mut tape = bf_embed::Tape::from(*b"hi");
    /// assert_eq!(bf_embed::brainfuck!("[.>]", preloaded).eval_on(&mut tape, b"")?, b"hi");
    /// # Ok::<(), bf_embed::Error>(())
    /// ```
    pub fn eval_on(&self, tape: &mut Tape<C>, input: &[u8]) -> Result<Vec<u8>, Error> {
        let mut streams = MemoryStreams::new(input, OUTPUT_LIMIT);
        self.run_between(tape, &mut streams)?;
        Ok(streams.into_output())
    }

    fn run_between(&self, tape: &mut Tape<C>, streams: &mut dyn Streams) -> Result<(), Error> {
        run_on_tape(tape, self.setup, streams, &mut |machine, head| {
            // SAFETY: the machine has the layout that `entry` was compiled for, which takes any tape.
            unsafe { (self.entry)(machine, head) }
        })
    }
}

impl<C> fmt::Debug for Routine<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Routine").finish_non_exhaustive()
    }
}
