//! Memory for machine code, which is never writable and executable at once.

use memmap2::{Mmap, MmapMut};
use wasmtime_internal_jit_icache_coherence::{clear_cache, pipeline_flush_mt};

/// The pages of one function, which go back to the system when this is dropped.
///
/// Functions share no page, since it could not be written while another thread runs what is on it.
pub struct Pages(Mmap);

impl Pages {
    /// Gives `None` if the system refuses.
    pub fn holding(code: &[u8]) -> Option<Self> {
        let mut writable = MmapMut::map_anon(code.len()).ok()?;
        writable.copy_from_slice(code);
        // Some processors keep instructions in caches that do not follow stores.
        // SAFETY: the range is mapped, and the flush that other threads need follows.
        unsafe { clear_cache(writable.as_ptr().cast(), code.len()) }.ok()?;
        let executable = writable.make_exec().ok()?;
        pipeline_flush_mt().ok()?;
        Some(Self(executable))
    }

    pub fn start(&self) -> *const u8 {
        self.0.as_ptr()
    }
}
