//! Output that is kept in memory.

use alloc::vec::Vec;
use core::borrow::BorrowMut;

use crate::Error;

/// The most output that `eval` collects.
pub const OUTPUT_LIMIT: usize = 256 << 20;

/// Too few to be worth the slower call that survives a lack of memory.
const FEW_BYTES: usize = 1 << 10;

/// Appends to a vector, up to a limit.
pub struct Collector<V> {
    pub bytes: V,
    /// For the error, since a program that misses the end of its input often prints for ever.
    pub input_ended: bool,
    limit: usize,
    /// How many more bytes the limit allows.
    allowed: usize,
}

impl<V: BorrowMut<Vec<u8>>> Collector<V> {
    #[inline]
    pub fn new(bytes: V, limit: usize) -> Self {
        Self { bytes, input_ended: false, limit, allowed: limit }
    }

    #[inline]
    pub fn append(&mut self, more: &[u8]) -> Result<(), Error> {
        if more.len() > self.allowed {
            return Err(Error::OutputLimit { bytes: self.limit, input_ended: self.input_ended });
        }
        let bytes = self.bytes.borrow_mut();
        if bytes.capacity() == 0 && more.len() <= FEW_BYTES {
            *bytes = Vec::with_capacity(more.len());
        } else if more.len() > bytes.capacity() - bytes.len() {
            // A `Vec` left to itself would double past the limit.
            let growth = bytes.len().clamp(more.len(), self.allowed);
            bytes.try_reserve_exact(growth).map_err(|_| Error::OutOfMemory)?;
        }
        bytes.extend_from_slice(more);
        self.allowed -= more.len();
        Ok(())
    }
}
