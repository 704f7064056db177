//! The buffers between a program and its streams.

use core::mem::MaybeUninit;

use super::pending::Pending;
use super::{Hex, Intake, Streams};
use crate::{Dump, Error};

/// The code has stopped early. The reason waits in the machine, so that results fit in registers.
#[derive(Debug)]
pub struct Halt(());

impl Halt {
    pub(crate) const fn new() -> Self {
        Self(())
    }
}

/// Buffered input and output, and the failure that ended them.
pub struct Io<'a> {
    streams: &'a mut dyn Streams,
    input: Intake<'a>,
    output: Pending<'a>,
    deliver_lines: bool,
    failure: Option<Error>,
}

impl<'a> Io<'a> {
    /// Splits `buffer`, of two bytes or more, between input and output.
    #[inline(always)]
    pub fn new(streams: &'a mut dyn Streams, buffer: &'a mut [MaybeUninit<u8>]) -> Self {
        let (input, output) = buffer.split_at_mut(buffer.len() / 2);
        let deliver_lines = streams.is_watched();
        let output = Pending::new(streams, output, deliver_lines);
        Self { streams, input: Intake::new(input), output, deliver_lines, failure: None }
    }

    /// The next byte, if it is already in the buffer.
    #[inline(always)]
    pub fn read_buffered(&mut self) -> Option<u8> {
        self.input.take()
    }

    /// Refills the input buffer and takes a byte from it, or `None` at the end of input.
    #[inline]
    pub fn refill(&mut self) -> Result<Option<u8>, Halt> {
        self.consume();
        // The reader may wait for an answer to the prompt that is still in our buffer.
        self.flush()?;
        self.streams.peek(&mut self.input).map_err(|error| self.halt(error))?;
        Ok(self.read_buffered())
    }

    #[inline(always)]
    pub fn write(&mut self, byte: u8) -> Result<(), Halt> {
        if self.output.push_plain(byte) { Ok(()) } else { self.write_with_care(byte) }
    }

    /// Writes to a buffer that is full or watched.
    #[inline(never)]
    fn write_with_care(&mut self, byte: u8) -> Result<(), Halt> {
        while !self.output.push(byte) {
            self.flush()?;
        }
        if byte == b'\n' && self.deliver_lines { self.flush() } else { Ok(()) }
    }

    pub fn write_all(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        bytes.iter().try_for_each(|&byte| self.write(byte))
    }

    pub fn write_hex(&mut self, value: u64) -> Result<(), Halt> {
        self.write_all(Hex::new(value).as_bytes())
    }

    /// Shows a dump after the output that came before it.
    pub fn dump(&mut self, dump: &Dump) -> Result<(), Halt> {
        self.flush()?;
        self.streams.dump(dump);
        Ok(())
    }

    #[inline]
    fn flush(&mut self) -> Result<(), Halt> {
        if self.output.is_empty() { Ok(()) } else { self.deliver() }
    }

    #[inline(never)]
    fn deliver(&mut self) -> Result<(), Halt> {
        self.output.deliver(self.streams).map_err(|error| self.halt(error))
    }

    #[cold]
    pub fn halt(&mut self, error: Error) -> Halt {
        self.failure = Some(error);
        Halt(())
    }

    #[inline(always)]
    pub fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    /// Brings both streams up to date. A failed write replaces any other failure, since output was lost.
    #[inline(always)]
    pub fn finish(&mut self) -> Result<(), Error> {
        self.consume();
        let _ = self.flush();
        if self.has_failed() { self.failure.take().map_or(Ok(()), Err) } else { Ok(()) }
    }

    #[inline]
    fn consume(&mut self) {
        let taken = self.input.clear();
        if taken > 0 {
            self.streams.consume(taken);
        }
    }
}
