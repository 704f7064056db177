//! Leaves the rest of a file to the next command, as in `{ bf run header.b; cat; } <file`.

use std::io::{self, BufRead, BufReader, Read};

use crate::standard;

/// A buffer in front of standard input, whose unread bytes are given back in the end.
pub struct ReadAhead<R>(pub BufReader<R>);

impl<R: Read> Read for ReadAhead<R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        self.0.read(into)
    }
}

impl<R: Read> BufRead for ReadAhead<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.0.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.0.consume(count);
    }
}

impl<R> Drop for ReadAhead<R> {
    fn drop(&mut self) {
        standard::give_back_input(self.0.buffer().len());
    }
}
