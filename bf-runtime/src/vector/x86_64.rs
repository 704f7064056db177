//! Vectors for x86-64: SSE2, which it always has, and AVX2, which it may have.

use core::arch::x86_64::*;
use core::mem::transmute;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{Arithmetic, Job, Vector, repeated};
use crate::Cell;
use crate::precondition::precondition;

#[derive(Clone, Copy)]
pub struct Sse2(__m128i);

#[derive(Clone, Copy)]
pub struct Avx2(__m256i);

/// The standard library's own test may make a call, for which each scan would save its registers.
static IS_FOUND: AtomicBool = AtomicBool::new(cfg!(all(
    target_feature = "avx2",
    target_feature = "bmi1",
    target_feature = "lzcnt"
)));

impl Avx2 {
    /// Whether the processor is known to have these, and the quick bit counts that come with them.
    #[inline(always)]
    pub fn is_found() -> bool {
        IS_FOUND.load(Relaxed)
    }

    pub fn look_for() {
        #[cfg(feature = "std")]
        if std::is_x86_feature_detected!("avx2")
            && std::is_x86_feature_detected!("bmi1")
            && std::is_x86_feature_detected!("lzcnt")
        {
            IS_FOUND.store(true, Relaxed);
        }
    }

    #[target_feature(enable = "avx2,bmi1,lzcnt")]
    #[inline(never)]
    pub fn run<A, B, J: Job<A, B>>(job: J, a: A, b: B) -> J::Output {
        precondition!(std::is_x86_feature_detected!("avx2"), "the processor lacks AVX2");
        // SAFETY: the caller has vouched for the instructions.
        unsafe { job.run_with::<Self>(a, b) }
    }
}

/// Wraps an instruction whose only condition is that the processor has it.
macro_rules! instruction {
    ($call:expr) => {
        // SAFETY: there would be no vector of this type otherwise.
        unsafe { $call }
    };
}

impl Vector for Sse2 {
    const BYTES: isize = 16;

    #[inline(always)]
    unsafe fn read(bytes: *const u8) -> Self {
        // SAFETY: as the caller promises, and any bits make a vector.
        Self(unsafe { transmute::<[u8; 16], __m128i>(*bytes.cast()) })
    }

    #[inline(always)]
    unsafe fn repeat<C: Cell>(cell: C) -> Self {
        Self(instruction!(_mm_set1_epi64x(repeated(cell) as i64)))
    }

    #[inline(always)]
    fn equal<C>(self, other: Self) -> Self {
        Self(instruction!(match size_of::<C>() {
            1 => _mm_cmpeq_epi8(self.0, other.0),
            2 => _mm_cmpeq_epi16(self.0, other.0),
            4 => _mm_cmpeq_epi32(self.0, other.0),
            _ => {
                let halves = _mm_cmpeq_epi32(self.0, other.0);
                _mm_and_si128(halves, _mm_shuffle_epi32::<0b10_11_00_01>(halves))
            }
        }))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        instruction!(_mm_movemask_epi8(self.0) as u32)
    }
}

impl Arithmetic for Sse2 {
    #[inline(always)]
    fn to_bytes(self) -> [u8; 16] {
        // SAFETY: a vector has no padding.
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(instruction!(_mm_and_si128(self.0, other.0)))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(instruction!(_mm_or_si128(self.0, other.0)))
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self(instruction!(_mm_andnot_si128(other.0, self.0)))
    }

    #[inline(always)]
    fn shifted<const BYTES: i32>(self) -> Self {
        Self(instruction!(_mm_srli_si128::<BYTES>(self.0)))
    }

    #[inline(always)]
    fn plus<C>(self, other: Self) -> Self {
        Self(instruction!(match size_of::<C>() {
            1 => _mm_add_epi8(self.0, other.0),
            2 => _mm_add_epi16(self.0, other.0),
            4 => _mm_add_epi32(self.0, other.0),
            _ => _mm_add_epi64(self.0, other.0),
        }))
    }
}

impl Vector for Avx2 {
    const BYTES: isize = 32;

    #[inline(always)]
    unsafe fn read(bytes: *const u8) -> Self {
        // SAFETY: as the caller promises, and any bits make a vector.
        Self(unsafe { transmute::<[u8; 32], __m256i>(*bytes.cast()) })
    }

    #[inline(always)]
    unsafe fn repeat<C: Cell>(cell: C) -> Self {
        Self(instruction!(_mm256_set1_epi64x(repeated(cell) as i64)))
    }

    #[inline(always)]
    fn equal<C>(self, other: Self) -> Self {
        Self(instruction!(match size_of::<C>() {
            1 => _mm256_cmpeq_epi8(self.0, other.0),
            2 => _mm256_cmpeq_epi16(self.0, other.0),
            4 => _mm256_cmpeq_epi32(self.0, other.0),
            _ => _mm256_cmpeq_epi64(self.0, other.0),
        }))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        instruction!(_mm256_movemask_epi8(self.0) as u32)
    }
}
