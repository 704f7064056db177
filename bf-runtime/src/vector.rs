//! The few operations on many bytes at once that scans and vectorised loops are made of.

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
pub mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod x86_64;

/// The vector of 16 bytes that every processor of this target has.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub use portable::Portable as Narrow;
/// The vector of 16 bytes that every processor of this target has.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use x86_64::Sse2 as Narrow;

use crate::Cell;

/// What a scan needs. A vector exists only on a processor that has its instructions.
pub trait Vector: Copy {
    /// At most 32.
    const BYTES: isize;

    /// # Safety
    /// The processor must have the instructions, and that many bytes must be readable.
    unsafe fn read(bytes: *const u8) -> Self;

    /// # Safety
    /// The processor must have the instructions.
    unsafe fn repeat<C: Cell>(cell: C) -> Self;

    /// All ones in each cell that is equal, and zeros in the others.
    fn equal<C>(self, other: Self) -> Self;

    /// The top bit of each byte, the first lowest.
    fn bits(self) -> u32;
}

/// What a vectorised loop needs besides.
pub trait Arithmetic: Vector {
    fn to_bytes(self) -> [u8; 16];

    fn and(self, other: Self) -> Self;

    fn or(self, other: Self) -> Self;

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: there is a vector of this type already.
        self.equal::<u8>(unsafe { Self::repeat(0_u8) }).bits() == u16::MAX.into()
    }

    /// The bits that are not in `other`.
    fn without(self, other: Self) -> Self;

    /// Adds cell by cell, wrapping.
    fn plus<C>(self, other: Self) -> Self;

    /// Without its first bytes, and with zeros at the end.
    fn shifted<const BYTES: i32>(self) -> Self;
}

/// Work that suits vectors of any width. Its two inputs are apart so that they stay in registers.
pub trait Job<A, B>: Sized {
    type Output;

    /// # Safety
    /// The processor must have the instructions of `V`.
    unsafe fn run_with<V: Vector>(self, a: A, b: B) -> Self::Output;

    /// Runs it as a call, with the widest vectors that the processor has.
    #[inline(always)]
    fn run(self, a: A, b: B) -> Self::Output {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if x86_64::Avx2::is_found() {
            // SAFETY: as has just been tested.
            return unsafe { x86_64::Avx2::run(self, a, b) };
        }
        run_narrow(self, a, b)
    }
}

#[inline(never)]
fn run_narrow<A, B, J: Job<A, B>>(job: J, a: A, b: B) -> J::Output {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    x86_64::Avx2::look_for();
    // SAFETY: every processor has these.
    unsafe { job.run_with::<Narrow>(a, b) }
}

/// As many copies of `cell` as fit.
#[inline(always)]
fn repeated<C: Cell>(cell: C) -> u64 {
    cell.widen() * (u64::MAX / C::narrow(u64::MAX).widen())
}
