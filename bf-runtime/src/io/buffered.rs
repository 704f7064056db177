//! The buffers between a program and its streams.

use super::pending::Pending;
use super::{Hex, Streams};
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
    /// A copy of input that the reader still holds: only `..read` is consumed from it.
    input: &'a mut [u8],
    available: usize,
    read: usize,
    output: Pending<'a>,
    deliver_lines: bool,
    failure: Option<Error>,
}

impl<'a> Io<'a> {
    /// Splits `buffer`, of two bytes or more, between input and output.
    pub fn new(streams: &'a mut dyn Streams, buffer: &'a mut [u8]) -> Self {
        let (input, output) = buffer.split_at_mut(buffer.len() / 2);
        let deliver_lines = streams.is_watched();
        let output = Pending::new(streams, output);
        Self { streams, input, available: 0, read: 0, output, deliver_lines, failure: None }
    }

    /// The next byte, if it is already in the buffer.
    #[inline(always)]
    pub fn read_buffered(&mut self) -> Option<u8> {
        if self.read >= self.available {
            return None;
        }
        let byte = self.input[self.read];
        self.read += 1;
        Some(byte)
    }

    /// Refills the input buffer and takes a byte from it, or `None` at the end of input.
    pub fn refill(&mut self) -> Result<Option<u8>, Halt> {
        self.consume();
        // The reader may wait for an answer to the prompt that is still in our buffer.
        self.flush()?;
        self.available = self.streams.peek(self.input).map_err(|error| self.halt(error))?;
        Ok(self.read_buffered())
    }

    #[inline]
    pub fn write(&mut self, byte: u8) -> Result<(), Halt> {
        if !self.output.push(byte) {
            return self.write_after_flush(byte);
        }
        if byte == b'\n' && self.deliver_lines {
            return self.flush();
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn write_after_flush(&mut self, byte: u8) -> Result<(), Halt> {
        self.flush()?;
        self.write(byte)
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

    #[cold]
    pub fn flush(&mut self) -> Result<(), Halt> {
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

    /// Settles both streams. A failed write replaces any other failure, since output was lost.
    pub fn finish(mut self) -> Result<(), Error> {
        self.consume();
        let _ = self.flush();
        self.failure.map_or(Ok(()), Err)
    }

    fn consume(&mut self) {
        if self.read > 0 {
            self.streams.consume(self.read);
        }
        (self.read, self.available) = (0, 0);
    }
}
