//! A compiled program that works on the caller's tape.

use alloc::vec::Vec;

#[cfg(feature = "std")]
use crate::io::StdStreams;
use crate::machine::{Entry, Setup};
use crate::program::program;
use crate::{Cell, Error, Program, Tape};

/// What `brainfuck!` gives under `preloaded`: code that assumes nothing about its tape.
///
/// ```
/// use bf_embed::{Routine, brainfuck};
///
/// static ADD: Routine = brainfuck! { #![preloaded] [>+<-] };
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "a routine does nothing until it is run, as by `.eval_on(&mut tape, input)`"]
pub struct Routine<C = u8>(Program<C>);

/// Wraps compiled code.
///
/// # Safety
/// `entry` must keep the [contract](crate::machine) for `setup.layout`, whatever the tape holds
/// and wherever its position is.
pub const unsafe fn routine<C: Cell>(entry: Entry<C>, setup: Setup) -> Routine<C> {
    // SAFETY: any tape includes a blank one.
    Routine(unsafe { program(entry, setup) })
}

impl<C: Cell> Routine<C> {
    /// Runs the routine on `tape`, from its position, between a reader and a writer.
    ///
    /// # Errors
    /// As for [`Program::run`]. After [`Error::EndOfInput`], [`Error::OffTape`] or a failed read,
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
        self.0.run_on(tape, &mut StdStreams { reader: &mut reader, writer: &mut writer })
    }

    /// Runs the routine on `tape` and `input`, and collects its output. Needs no `std`.
    ///
    /// # Errors
    /// As for [`Program::eval`].
    ///
    /// ```
    /// let mut tape = bf_embed::Tape::from(*b"hi");
    /// assert_eq!(bf_embed::brainfuck!("[.>]", preloaded).eval_on(&mut tape, b"")?, b"hi");
    /// # Ok::<(), bf_embed::Error>(())
    /// ```
    pub fn eval_on(&self, tape: &mut Tape<C>, input: &[u8]) -> Result<Vec<u8>, Error> {
        self.0.eval_on(tape, input)
    }
}
