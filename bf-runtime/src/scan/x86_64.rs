//! The scan kernel for x86-64: AVX2 where the processor has it, and SSE2 otherwise.

use core::arch::x86_64::{
    __m128i, __m256i, _mm_cmpeq_epi8, _mm_movemask_epi8, _mm_set1_epi64x, _mm256_cmpeq_epi8,
    _mm256_movemask_epi8, _mm256_set1_epi64x,
};
use core::mem::transmute;

use super::{CHUNK, skip_chunks};

/// See [`skip_chunks`]. `pattern` is the target, [repeated](super::repeated).
#[inline(always)]
pub fn skip<C>(bytes: &[u8], at: isize, stride: isize, pattern: u64) -> isize {
    #[cfg(feature = "std")]
    let has_avx2 = std::is_x86_feature_detected!("avx2");
    #[cfg(not(feature = "std"))]
    let has_avx2 = cfg!(target_feature = "avx2");

    if has_avx2 {
        // SAFETY: the processor has AVX2.
        unsafe { skip_avx2::<C>(bytes, at, stride, pattern) }
    } else {
        // SAFETY: this module is only compiled for targets with SSE2.
        unsafe { skip_sse2::<C>(bytes, at, stride, pattern) }
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn skip_avx2<C>(bytes: &[u8], at: isize, stride: isize, pattern: u64) -> isize {
    skip_chunks::<C>(bytes, at, stride, |chunk| {
        // SAFETY: the sizes are equal, and any bits make a vector.
        let [low, high] = unsafe { transmute::<[u8; CHUNK], [__m256i; 2]>(*chunk) };
        let matches = |lanes| {
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(lanes, _mm256_set1_epi64x(pattern as i64)))
        };
        matches(low) as u32 as u64 | (matches(high) as u64) << 32
    })
}

#[target_feature(enable = "sse2")]
pub(super) fn skip_sse2<C>(bytes: &[u8], at: isize, stride: isize, pattern: u64) -> isize {
    skip_chunks::<C>(bytes, at, stride, |chunk| {
        // SAFETY: the sizes are equal, and any bits make a vector.
        let [a, b, c, d] = unsafe { transmute::<[u8; CHUNK], [__m128i; 4]>(*chunk) };
        let matches = |lanes| {
            _mm_movemask_epi8(_mm_cmpeq_epi8(lanes, _mm_set1_epi64x(pattern as i64))) as u64
        };
        matches(a) | matches(b) << 16 | matches(c) << 32 | matches(d) << 48
    })
}
