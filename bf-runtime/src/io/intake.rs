//! Input that has been looked at but not consumed.

use core::mem::MaybeUninit;

/// A copy of the start of what a reader holds.
pub struct Intake<'a> {
    /// Only `..filled` is initialised, since clearing the rest would be most of a short run.
    bytes: &'a mut [MaybeUninit<u8>],
    filled: usize,
    taken: usize,
}

impl<'a> Intake<'a> {
    #[inline]
    pub(super) fn new(bytes: &'a mut [MaybeUninit<u8>]) -> Self {
        Self { bytes, filled: 0, taken: 0 }
    }

    /// Copies as much of `waiting` as fits.
    #[inline]
    pub fn fill(&mut self, waiting: &[u8]) {
        let count = waiting.len().min(self.bytes.len());
        if count > 0 {
            self.bytes[..count].write_copy_of_slice(&waiting[..count]);
        }
        (self.filled, self.taken) = (count, 0);
    }

    #[inline(always)]
    pub(super) fn take(&mut self) -> Option<u8> {
        let index = self.taken;
        if index >= self.filled {
            return None;
        }
        self.taken = index + 1;
        // SAFETY: `fill` has written every byte below `filled`.
        Some(unsafe { *self.bytes.as_ptr().add(index).cast::<u8>() })
    }

    /// Empties it, and tells how many bytes had been taken.
    #[inline]
    pub(super) fn clear(&mut self) -> usize {
        self.filled = 0;
        core::mem::take(&mut self.taken)
    }
}
