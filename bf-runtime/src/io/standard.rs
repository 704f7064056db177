//! Streams from `std::io`.

use std::boxed::Box;
use std::io::{self, BufRead, ErrorKind, IsTerminal, StdinLock, Stdout, Write};
use std::sync::{Arc, LazyLock};

use super::{Console, Courier, Intake, Outbox, Streams};
use crate::Error;

/// Any `BufRead` and `Write`.
pub struct StdStreams<'a> {
    /// Where `,` reads.
    pub reader: &'a mut dyn BufRead,
    /// Where `.` writes.
    pub writer: &'a mut dyn Write,
}

impl Streams for StdStreams<'_> {
    fn peek(&mut self, into: &mut Intake<'_>) -> Result<(), Error> {
        uninterrupted(|| self.reader.fill_buf().map(|ready| into.fill(ready)))
    }

    fn consume(&mut self, count: usize) {
        self.reader.consume(count);
    }

    fn deliver(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.writer.write_all(bytes)?;
        uninterrupted(|| self.writer.flush())
    }

    #[inline]
    fn is_watched(&self) -> bool {
        // A `Write` cannot say where it leads, so go by whether the process has a terminal.
        has_terminal()
    }
}

/// Standard input and output. A terminal gets even unfinished lines in time.
///
/// They are boxed, so that their code is compiled here rather than in every user's crate.
pub fn stdio() -> Box<dyn Streams> {
    let (reader, writer) = (io::stdin().lock(), Console::new(io::stdout()));
    Box::new(Stdio { courier: terminal_courier(), writer, reader })
}

fn terminal_courier() -> Option<Courier> {
    // The stream is locked before the outbox. Our caller may hold that lock for the whole run,
    // which must still get at the outbox.
    let visit = |outbox: &Outbox| _ = outbox.send(&mut Console::new(io::stdout().lock()));
    has_terminal().then(|| Courier::start(visit))?
}

struct Stdio {
    courier: Option<Courier>,
    writer: Console<Stdout>,
    reader: StdinLock<'static>,
}

impl Stdio {
    fn streams(&mut self) -> StdStreams<'_> {
        StdStreams { reader: &mut self.reader, writer: &mut self.writer }
    }
}

impl Streams for Stdio {
    fn peek(&mut self, into: &mut Intake<'_>) -> Result<(), Error> {
        self.streams().peek(into)
    }

    fn consume(&mut self, count: usize) {
        self.streams().consume(count);
    }

    fn deliver(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.streams().deliver(bytes)
    }

    fn is_watched(&self) -> bool {
        has_terminal()
    }

    fn outbox(&self) -> Option<Arc<Outbox>> {
        self.courier.as_ref().map(Courier::outbox)
    }
}

#[inline]
fn has_terminal() -> bool {
    static HAS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
    *HAS_TERMINAL
}

fn uninterrupted<T>(mut attempt: impl FnMut() -> io::Result<T>) -> Result<T, Error> {
    loop {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return Ok(result?),
        }
    }
}
