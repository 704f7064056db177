//! The scan kernel for any processor.

use wide::u8x16;

use super::skip_chunks;

/// See [`skip_chunks`]. `pattern` is the target, [repeated](super::repeated).
#[inline(always)]
pub fn skip<C>(bytes: &[u8], at: isize, stride: isize, pattern: u64) -> isize {
    let pattern = u8x16::from((u128::from(pattern) << 64 | u128::from(pattern)).to_ne_bytes());
    skip_chunks::<C>(bytes, at, stride, |chunk| {
        chunk.as_chunks::<16>().0.iter().rev().fold(0, |bits, &lanes| {
            bits << 16 | u64::from(u8x16::from(lanes).simd_eq(pattern).to_bitmask())
        })
    })
}
