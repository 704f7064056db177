//! Output that has been written but not delivered.

use core::sync::atomic::{AtomicU8, Ordering};
use core::{mem, ptr, slice};

#[cfg(feature = "std")]
use super::Outbox;
use super::Streams;
use crate::Error;

/// A buffer of the caller's, or the outbox of the streams if they have one.
pub struct Pending<'a> {
    /// Others may load these bytes, but only we store them.
    bytes: &'a [AtomicU8],
    length: usize,
    #[cfg(feature = "std")]
    outbox: Option<std::sync::Arc<Outbox>>,
}

impl<'a> Pending<'a> {
    #[cfg_attr(not(feature = "std"), expect(unused_variables))]
    pub fn new(streams: &dyn Streams, buffer: &'a mut [u8]) -> Self {
        #[cfg(feature = "std")]
        if let Some(outbox) = streams.outbox().filter(|outbox| outbox.claim()) {
            // SAFETY: the outbox is kept beside the reference, which is never handed out.
            let bytes = unsafe { &*ptr::from_ref(&outbox.bytes) };
            return Self { bytes, length: 0, outbox: Some(outbox) };
        }
        Self {
            // SAFETY: the layouts are the same, and the borrow is exclusive.
            bytes: unsafe { &*(ptr::from_mut(buffer) as *const [AtomicU8]) },
            length: 0,
            #[cfg(feature = "std")]
            outbox: None,
        }
    }

    /// Adds a byte, unless the buffer is full.
    #[inline(always)]
    pub fn push(&mut self, byte: u8) -> bool {
        let index = self.length;
        let Some(slot) = self.bytes.get(index) else { return false };
        slot.store(byte, Ordering::Relaxed);
        self.length = index + 1;
        #[cfg(feature = "std")]
        if let Some(outbox) = &self.outbox {
            outbox.length.store(index + 1, Ordering::Release);
        }
        true
    }

    pub fn deliver(&mut self, streams: &mut dyn Streams) -> Result<(), Error> {
        // Emptied first: after a failed write, a second try could repeat part of the output.
        let length = mem::take(&mut self.length);
        if length == 0 {
            return Ok(());
        }
        // SAFETY: that many bytes are there, and nobody stores one while we are borrowed.
        let bytes = unsafe { slice::from_raw_parts(self.bytes.as_ptr().cast(), length) };
        #[cfg(feature = "std")]
        if let Some(outbox) = &self.outbox {
            return outbox.empty(bytes, |unsent| streams.deliver(unsent));
        }
        streams.deliver(bytes)
    }
}
