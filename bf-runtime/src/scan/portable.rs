//! The scan kernel for any processor.

use wide::u8x16;

use super::{CHUNK, skip_chunks};

/// See [`skip_chunks`].
#[inline(always)]
pub fn skip<C>(bytes: &[u8], at: isize, stride: isize) -> isize {
    skip_chunks::<C>(bytes, at, stride, zeros)
}

#[inline(always)]
fn zeros(chunk: &[u8; CHUNK]) -> u64 {
    chunk.as_chunks::<16>().0.iter().rev().fold(0, |bits, &lanes| {
        bits << 16 | u64::from(u8x16::from(lanes).simd_eq(u8x16::ZERO).to_bitmask())
    })
}
