//! Output that has been written but not delivered.

use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};
use core::slice;
use core::sync::atomic::{AtomicU8, Ordering};

#[cfg(feature = "std")]
use super::Outbox;
use super::Streams;
use crate::Error;

/// A buffer of the caller's, or the outbox of the streams if they have one.
pub struct Pending<'a> {
    /// Others may load these bytes, but only we store them. The first `length` are initialised.
    start: *mut u8,
    length: usize,
    capacity: usize,
    /// The capacity, or 0 if the output is watched. So the usual case takes one comparison.
    plain_capacity: usize,
    #[cfg(feature = "std")]
    outbox: Option<std::sync::Arc<Outbox>>,
    buffer: PhantomData<&'a mut [u8]>,
}

impl<'a> Pending<'a> {
    #[inline(always)]
    #[cfg_attr(not(feature = "std"), expect(unused_variables))]
    pub fn new(streams: &dyn Streams, buffer: &'a mut [MaybeUninit<u8>], is_watched: bool) -> Self {
        let own = Self {
            start: buffer.as_mut_ptr().cast(),
            length: 0,
            capacity: buffer.len(),
            plain_capacity: if is_watched { 0 } else { buffer.len() },
            #[cfg(feature = "std")]
            outbox: None,
            buffer: PhantomData,
        };
        #[cfg(feature = "std")]
        if let Some(outbox) = streams.outbox().filter(|outbox| outbox.claim()) {
            let (start, capacity) = (outbox.bytes.as_ptr().cast_mut().cast(), outbox.bytes.len());
            return Self { start, capacity, plain_capacity: 0, outbox: Some(outbox), ..own };
        }
        own
    }

    /// Adds a byte, unless the buffer is full or watched.
    #[inline(always)]
    pub fn push_plain(&mut self, byte: u8) -> bool {
        let index = self.length;
        if index >= self.plain_capacity {
            return false;
        }
        // SAFETY: that is within the caller's buffer, which nobody else sees.
        unsafe { *self.start.add(index) = byte };
        self.length = index + 1;
        true
    }

    /// Adds a byte, unless the buffer is full.
    #[inline]
    pub fn push(&mut self, byte: u8) -> bool {
        let index = self.length;
        if index >= self.capacity {
            return false;
        }
        // SAFETY: that is within the buffer, which another thread reads only atomically.
        unsafe { AtomicU8::from_ptr(self.start.add(index)) }.store(byte, Ordering::Relaxed);
        self.length = index + 1;
        #[cfg(feature = "std")]
        if let Some(outbox) = &self.outbox {
            outbox.length.store(index + 1, Ordering::Release);
        }
        true
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn deliver(&mut self, streams: &mut dyn Streams) -> Result<(), Error> {
        // Emptied first: after a failed write, a second try could repeat part of the output.
        let length = mem::take(&mut self.length);
        // SAFETY: that many bytes are there, and nobody stores one while we are borrowed.
        let bytes = unsafe { slice::from_raw_parts(self.start, length) };
        #[cfg(feature = "std")]
        if let Some(outbox) = &self.outbox {
            return outbox.empty(bytes, |unsent| streams.deliver(unsent));
        }
        streams.deliver(bytes)
    }
}
