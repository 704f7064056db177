//! What a run did, and whether the semantics allow that.

use std::fmt::{self, Debug};

use bf_runtime::Error;

use crate::{Case, Snapshot};

/// All that can be seen of a run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outcome {
    /// Why it stopped.
    pub ending: Ending,
    /// What it wrote.
    pub output: Vec<u8>,
    /// What each `#` showed.
    pub dumps: Vec<String>,
    /// How many bytes it read.
    pub consumed: usize,
    /// The final tape.
    pub tape: Snapshot,
}

/// Why a run stopped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ending {
    /// The program ended.
    #[default]
    Finished,
    /// It read past its input under `eof = error`.
    EndOfInput,
    /// It touched this cell off its fixed tape.
    OffTape(isize),
    /// It used up its fuel or, on the oracle, its steps.
    CutShort,
    /// The oracle saw it return to an earlier state.
    Endless,
}

impl Ending {
    /// The ending for the result of a run.
    ///
    /// # Panics
    /// On an error that no case should meet.
    pub fn of(result: Result<(), Error>) -> Self {
        match result {
            Ok(()) => Self::Finished,
            Err(Error::EndOfInput) => Self::EndOfInput,
            Err(Error::OffTape { position, .. }) => Self::OffTape(position),
            Err(Error::OutOfFuel) => Self::CutShort,
            Err(error) => panic!("unexpected failure: {error}"),
        }
    }

    /// Whether the program stopped of itself.
    pub fn is_final(self) -> bool {
        !matches!(self, Self::CutShort | Self::Endless)
    }
}

/// The first way in which a run differs from the oracle's.
#[derive(Debug)]
pub struct Mismatch {
    part: &'static str,
    expected: String,
    actual: String,
}

impl Outcome {
    /// Checks `actual` against this, the oracle's outcome of `case`.
    ///
    /// # Errors
    /// If they differ in anything but the point at which one of them was cut short.
    pub fn admits(&self, actual: &Self, case: &Case) -> Result<(), Mismatch> {
        let may_end_otherwise = self.ending == Ending::CutShort
            || actual.ending == Ending::CutShort
                && (self.ending == Ending::Endless || case.options.fuel.is_some());
        if !may_end_otherwise {
            same("ending", &self.ending, &actual.ending)?;
        }
        // A run that was cut short may lack the end of what the other did.
        let shared = |expected: usize, found: usize| {
            let cap = |own: usize, other, is_final| if is_final { own } else { own.min(other) };
            (
                cap(expected, found, actual.ending.is_final()),
                cap(found, expected, self.ending.is_final()),
            )
        };
        let (expected, found) = shared(self.output.len(), actual.output.len());
        same("output", &self.output[..expected], &actual.output[..found])?;
        let (expected, found) = shared(self.dumps.len(), actual.dumps.len());
        same("dumps", &self.dumps[..expected], &actual.dumps[..found])?;
        let (expected, found) = shared(self.consumed, actual.consumed);
        same("input consumed", &expected, &found)?;

        // Only a routine's tape outlives a failure.
        let shows_tape = self.ending == Ending::Finished || case.options.preloaded;
        if shows_tape && self.ending.is_final() && actual.ending.is_final() {
            same("position", &self.tape.position, &actual.tape.position)?;
            same("tape", &self.tape.cells, &actual.tape.cells)?;
        }
        Ok(())
    }
}

fn same<T: PartialEq + Debug + ?Sized>(
    part: &'static str,
    expected: &T,
    actual: &T,
) -> Result<(), Mismatch> {
    if expected == actual {
        return Ok(());
    }
    Err(Mismatch { part, expected: format!("{expected:?}"), actual: format!("{actual:?}") })
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { part, expected, actual } = self;
        write!(f, "wrong {part}\n  expected {expected:.2000}\n  but got  {actual:.2000}")
    }
}
