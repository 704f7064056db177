//! Streams from `embedded-io`.

use embedded_io::{BufRead, ErrorKind, Write};

use super::{Intake, Streams};
use crate::Error;

/// An `embedded-io` reader and writer.
pub struct DeviceStreams<R, W> {
    pub reader: R,
    pub writer: W,
}

impl<R: BufRead, W: Write> Streams for DeviceStreams<R, W> {
    fn peek(&mut self, into: &mut Intake<'_>) -> Result<(), Error> {
        uninterrupted(|| self.reader.fill_buf().map(|ready| into.fill(ready)))
    }

    fn consume(&mut self, count: usize) {
        self.reader.consume(count);
    }

    fn deliver(&mut self, mut bytes: &[u8]) -> Result<(), Error> {
        // Not `write_all`, which panics on a full writer and gives up when interrupted.
        while !bytes.is_empty() {
            match uninterrupted(|| self.writer.write(bytes))? {
                0 => return Err(Error::Device(ErrorKind::WriteZero)),
                count => bytes = bytes.get(count..).unwrap_or_default(),
            }
        }
        uninterrupted(|| self.writer.flush())
    }

    fn is_watched(&self) -> bool {
        // Typically a serial console.
        true
    }
}

fn uninterrupted<T, E: embedded_io::Error>(
    mut attempt: impl FnMut() -> Result<T, E>,
) -> Result<T, Error> {
    loop {
        match attempt().map_err(|error| error.kind()) {
            Err(ErrorKind::Interrupted) => {}
            result => return result.map_err(Error::Device),
        }
    }
}
