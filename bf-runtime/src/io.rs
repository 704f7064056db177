//! Buffered I/O over any pair of streams.

mod buffered;
#[cfg(feature = "alloc")]
mod collector;
#[cfg(feature = "std")]
mod console;
mod device;
mod eof;
mod hex;
mod intake;
#[cfg(feature = "alloc")]
mod memory;
#[cfg(feature = "std")]
mod outbox;
mod pending;
#[cfg(feature = "std")]
mod standard;

pub use buffered::{Halt, Io};
pub use device::DeviceStreams;
pub use eof::Eof;
pub use hex::Hex;
pub use intake::Intake;
#[cfg(feature = "alloc")]
pub use {
    collector::{Collector, OUTPUT_LIMIT},
    memory::MemoryStreams,
};
#[cfg(feature = "std")]
pub use {
    console::Console,
    outbox::{Courier, Outbox},
    standard::{StdStreams, stdio},
};

use crate::{Dump, Error};

/// A reader and a writer. They are called once for each buffer, never for each byte.
pub trait Streams {
    /// Shows input without consuming it. Only at the end of input does `into` stay empty.
    fn peek(&mut self, into: &mut Intake<'_>) -> Result<(), Error>;

    /// Marks the first `count` bytes of the last `peek` as read.
    fn consume(&mut self, count: usize);

    /// Writes all of `bytes` and flushes them.
    fn deliver(&mut self, bytes: &[u8]) -> Result<(), Error>;

    /// Whether somebody may be watching, so that each line should be delivered when it ends.
    fn is_watched(&self) -> bool {
        false
    }

    /// Where to buffer output, if a [`Courier`] serves these streams.
    #[cfg(feature = "std")]
    fn outbox(&self) -> Option<std::sync::Arc<Outbox>> {
        None
    }

    /// Shows a dump, apart from the output.
    fn dump(&mut self, dump: &Dump) {
        #[cfg(feature = "std")]
        {
            use std::io::Write;
            // A closed standard error must not end the program.
            let _ = writeln!(std::io::stderr(), "{dump}");
        }
        #[cfg(not(feature = "std"))]
        let _ = dump;
    }
}
