//! Streams in memory: bytes in, bytes out.

use alloc::vec::Vec;

use super::{Streams, copy_prefix};
use crate::Error;

/// The most output that `eval` collects.
pub const OUTPUT_LIMIT: usize = 256 << 20;

/// Reads a slice and collects output, up to a limit.
pub struct MemoryStreams<'a> {
    input: &'a [u8],
    input_ended: bool,
    output: Vec<u8>,
    limit: usize,
}

impl<'a> MemoryStreams<'a> {
    /// Streams that fail once the output would pass `limit` bytes.
    pub fn new(input: &'a [u8], limit: usize) -> Self {
        Self { input, input_ended: false, output: Vec::new(), limit }
    }

    /// All that was delivered.
    pub fn into_output(self) -> Vec<u8> {
        self.output
    }
}

impl Streams for MemoryStreams<'_> {
    fn peek(&mut self, into: &mut [u8]) -> Result<usize, Error> {
        self.input_ended = self.input.is_empty();
        Ok(copy_prefix(self.input, into))
    }

    fn consume(&mut self, count: usize) {
        self.input = &self.input[count..];
    }

    fn deliver(&mut self, bytes: &[u8]) -> Result<(), Error> {
        if bytes.len() > self.limit - self.output.len() {
            return Err(Error::OutputLimit { bytes: self.limit, input_ended: self.input_ended });
        }
        let length = self.output.len();
        if bytes.len() > self.output.capacity() - length {
            // A `Vec` left to itself would double past the limit.
            let more = length.clamp(bytes.len(), self.limit - length);
            self.output.try_reserve_exact(more).map_err(|_| Error::OutOfMemory)?;
        }
        self.output.extend_from_slice(bytes);
        Ok(())
    }
}
