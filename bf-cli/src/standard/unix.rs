//! The descriptors themselves, unbuffered.

use std::io::{self, Read, Write};
use std::os::fd::BorrowedFd;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{SeekFrom, seek};
use rustix::io::{Errno, read, write};
use rustix::stdio;

pub struct Reader(BorrowedFd<'static>);

pub struct Writer(BorrowedFd<'static>);

pub fn input() -> Reader {
    Reader(stdio::stdin())
}

pub fn output() -> Writer {
    Writer(stdio::stdout())
}

pub fn error() -> Writer {
    Writer(stdio::stderr())
}

/// Whether a read would return at once, if only with an error, after waiting for at most `time`.
pub fn has_input_within(time: Duration) -> bool {
    // A descriptor that is open the wrong way would never become ready.
    read(stdio::stdin(), &mut [0_u8; 0]) == Err(Errno::BADF)
        || !matches!(
            wait(stdio::stdin(), PollFlags::IN, time.try_into().ok()),
            Ok(0) | Err(Errno::INTR)
        )
}

/// Moves a file's offset back. A pipe refuses, which is harmless.
pub fn give_back_input(bytes: usize) {
    let _ = seek(stdio::stdin(), SeekFrom::Current(-(bytes as i64)));
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        when_ready(self.0, PollFlags::IN, || read(self.0, &mut *buffer))
    }
}

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        when_ready(self.0, PollFlags::OUT, || write(self.0, bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn when_ready(
    descriptor: BorrowedFd<'_>,
    event: PollFlags,
    mut attempt: impl FnMut() -> Result<usize, Errno>,
) -> io::Result<usize> {
    loop {
        match attempt() {
            Err(Errno::AGAIN) => wait(descriptor, event, None)?,
            result => return Ok(result?),
        };
    }
}

fn wait(
    descriptor: BorrowedFd<'_>,
    event: PollFlags,
    limit: Option<Timespec>,
) -> Result<usize, Errno> {
    poll(&mut [PollFd::from_borrowed_fd(descriptor, event)], limit.as_ref())
}
