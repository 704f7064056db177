//! Finds the first of a value among cells a fixed stride apart, 64 bytes at a time.

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86_64;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable as kernel;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use x86_64 as kernel;

use crate::Cell;

/// As many bytes as a `u64` has bits.
const CHUNK: usize = 64;

/// The longest stride in bytes at which a chunk holds enough cells to beat stepping.
const MAX_VECTOR_STRIDE: usize = 16;

/// The first of `from`, `from + stride`, … that holds `target` or lies outside `cells`.
#[inline(never)]
pub fn find<C: Cell>(cells: &[C], from: isize, stride: isize, target: C) -> isize {
    let mut at = from;
    if (1..=MAX_VECTOR_STRIDE / size_of::<C>()).contains(&stride.unsigned_abs()) {
        // SAFETY: cells are integers, so all their bytes are initialised.
        let bytes =
            unsafe { core::slice::from_raw_parts(cells.as_ptr().cast(), size_of_val(cells)) };
        let width = size_of::<C>() as isize;
        at = kernel::skip::<C>(bytes, from * width, stride * width, repeated(target)) / width;
    }
    while (at as usize) < cells.len() && cells[at as usize].widen() != target.widen() {
        at += stride;
    }
    at
}

/// As many copies of `cell` as fit.
#[inline(always)]
fn repeated<C: Cell>(cell: C) -> u64 {
    cell.widen() * (u64::MAX / C::narrow(u64::MAX).widen())
}

/// Skips other cells than the target for as long as whole chunks fit in `bytes`. `at` and `stride`
/// count bytes, and `matches` gives one bit for each byte of a chunk that is as in the target.
#[inline(always)]
fn skip_chunks<C>(
    bytes: &[u8],
    mut at: isize,
    stride: isize,
    matches: impl Fn(&[u8; CHUNK]) -> u64,
) -> isize {
    let Comb { teeth, length } = COMBS[stride.unsigned_abs()];
    // One bit at the first byte of each target in the chunk at `start`.
    let targets = |start: isize| {
        let mut bits = matches(bytes.get(start as usize..)?.first_chunk()?);
        let mut width = 1;
        while width < size_of::<C>() {
            bits &= bits >> width;
            width *= 2;
        }
        Some(bits)
    };
    if stride > 0 {
        while let Some(bits) = targets(at) {
            if bits & teeth != 0 {
                return at + (bits & teeth).trailing_zeros() as isize;
            }
            at += length;
        }
    } else {
        let last = (CHUNK - size_of::<C>()) as isize;
        // The same teeth, moved so that the highest is on the chunk's last cell.
        let teeth = teeth << (last - (length + stride));
        while let Some(bits) = targets(at - last) {
            if bits & teeth != 0 {
                return at - last + (bits & teeth).ilog2() as isize;
            }
            at -= length;
        }
    }
    at
}

/// The bytes of a chunk that a stride lands on.
#[derive(Clone, Copy)]
struct Comb {
    teeth: u64,
    /// The first multiple of the stride that is outside the chunk.
    length: isize,
}

/// Indexed by the stride in bytes.
static COMBS: [Comb; MAX_VECTOR_STRIDE + 1] = {
    let mut combs = [Comb { teeth: 0, length: 0 }; MAX_VECTOR_STRIDE + 1];
    let mut stride = 1;
    while stride <= MAX_VECTOR_STRIDE {
        let comb = &mut combs[stride];
        while comb.length < CHUNK as isize {
            comb.teeth |= 1 << comb.length;
            comb.length += stride as isize;
        }
        stride += 1;
    }
    combs
};
