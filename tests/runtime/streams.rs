//! Readers and writers that behave as badly as their traits allow.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};

use bf_embed::Error;

/// Gives one scripted answer to each read, and then the end of input.
pub struct Script(VecDeque<Result<&'static [u8], ErrorKind>>);

impl Script {
    pub fn of<const N: usize>(
        answers: [Result<&'static [u8], ErrorKind>; N],
    ) -> io::BufReader<Self> {
        io::BufReader::new(Self(answers.into()))
    }
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(b""))?.read(buffer)
    }
}

/// Asks `rule`, with the number of the call and of bytes written, how many more it may take.
pub struct Picky<F> {
    pub written: Vec<u8>,
    calls: usize,
    rule: F,
}

impl<F: FnMut(usize, usize) -> Result<usize, ErrorKind>> Picky<F> {
    pub fn new(rule: F) -> Self {
        Self { written: Vec::new(), calls: 0, rule }
    }

    pub fn calls(&self) -> usize {
        self.calls
    }

    fn ask(&mut self) -> io::Result<usize> {
        self.calls += 1;
        Ok((self.rule)(self.calls, self.written.len())?)
    }
}

impl<F: FnMut(usize, usize) -> Result<usize, ErrorKind>> Write for Picky<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.ask()?.min(bytes.len());
        self.written.write(&bytes[..count])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.ask().map(drop)
    }
}

/// Both ends of a conversation, noted in one log. It answers every read with `x`.
#[derive(Clone, Copy)]
pub struct Terminal<'a>(pub &'a RefCell<String>);

impl Read for Terminal<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str("<read>");
        (&b"x"[..]).read(buffer)
    }
}

impl Write for Terminal<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str(&bytes.escape_ascii().to_string());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.borrow_mut().push_str("<flush>");
        Ok(())
    }
}

/// Several buffers of input without a zero or a line break.
pub fn long_text() -> Vec<u8> {
    (b'a'..=b'w').cycle().take(100_000).collect()
}

pub fn io_kind<T: std::fmt::Debug>(result: Result<T, Error>) -> ErrorKind {
    match result {
        Err(Error::Io(error)) => error.kind(),
        other => panic!("expected an I/O error, not {other:?}"),
    }
}
