//! The allocator on Linux with glibc, where `malloc` would take a third of a large compile.
//!
//! mimalloc is quicker with the compiler's many small blocks. The few large ones, such as a tape,
//! stay with the system, which can grow them without a copy and gives their memory back at once.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_long;
use std::sync::Once;

use mimalloc::{MiMalloc, sys};

/// A block of this many bytes is large.
const LARGE_BYTES: usize = 256 << 10;

/// The address space that mimalloc takes at a time. Under `ulimit -v`, its default of a gigabyte
/// would leave too little for the tape.
const ARENA_KIB: c_long = 32 << 10;

/// Before a block grows past this, mimalloc gives its free pages back. Otherwise a huge program's
/// lowered code would come on top of the memory that its IR has left.
const HUGE_BYTES: usize = 64 << 20;

#[global_allocator]
static ALLOCATOR: BySize = BySize;

struct BySize;

/// The standard library allocates before `main`, so the option is set on first use.
#[inline]
fn mimalloc() -> MiMalloc {
    static CONFIGURE: Once = Once::new();
    CONFIGURE.call_once(|| mimalloc::option_set(sys::mi_option_arena_reserve, ARENA_KIB));
    MiMalloc
}

/// Gives `$call`, with `$owner` as the allocator for blocks of that `$size`.
macro_rules! with_owner {
    ($size:expr, |$owner:ident| $call:expr) => {
        if $size < LARGE_BYTES {
            let $owner = mimalloc();
            $call
        } else {
            let $owner = System;
            $call
        }
    };
}

// SAFETY: a block's size decides its allocator, and the caller gives that size with each call.
unsafe impl GlobalAlloc for BySize {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the contract is the same.
        unsafe { with_owner!(layout.size(), |it| it.alloc(layout)) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the contract is the same.
        unsafe { with_owner!(layout.size(), |it| it.alloc_zeroed(layout)) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the contract is the same.
        unsafe { with_owner!(layout.size(), |it| it.dealloc(block, layout)) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if size > HUGE_BYTES.max(layout.size()) {
            mimalloc::collect(true);
        }
        // SAFETY: the contract is the same, and it makes the new layout valid.
        unsafe {
            if (size < LARGE_BYTES) == (layout.size() < LARGE_BYTES) {
                return with_owner!(size, |it| it.realloc(block, layout, size));
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}

#[test]
fn a_block_keeps_its_bytes_as_it_passes_from_one_allocator_to_the_other_and_back() {
    let byte = |index: usize| (index % 251) as u8;
    let mut bytes = Vec::new();
    (0..4 * LARGE_BYTES).for_each(|index| bytes.push(byte(index)));
    bytes.truncate(LARGE_BYTES - 1);
    bytes.shrink_to_fit();
    assert!(bytes.into_iter().eq((0..LARGE_BYTES - 1).map(byte)));
}
