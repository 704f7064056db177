//! Finds the first of a value among cells a fixed stride apart, four vectors at a time.

#[cfg(test)]
mod tests;

use crate::Cell;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::vector::x86_64::Avx2;
use crate::vector::{Narrow, Vector};

/// The longest stride in bytes at which a vector holds enough cells to beat stepping.
const MAX_VECTOR_STRIDE: usize = 16;

/// The first of `from`, `from + stride`, … that holds `target` or lies outside `cells`.
#[inline(always)]
pub fn find<C: Cell>(cells: &[C], from: isize, stride: isize, target: C) -> isize {
    find_by(cells, from, move || stride, target)
}

/// The same. Each kind of `stride` gets code of its own, in which a constant one is folded.
#[inline(always)]
pub fn find_by<C: Cell>(cells: &[C], from: isize, stride: impl Fn() -> isize, target: C) -> isize {
    #[inline(never)]
    fn narrow<C: Cell>(cells: &[C], from: isize, stride: impl Fn() -> isize, target: C) -> isize {
        // SAFETY: every processor has these.
        unsafe { find_with::<Narrow, C>(cells, from, stride(), target) }
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if Avx2::is_available() {
        #[target_feature(enable = "avx2")]
        #[inline(never)]
        fn wide<C: Cell>(cells: &[C], from: isize, stride: impl Fn() -> isize, target: C) -> isize {
            // SAFETY: the caller has vouched for AVX2.
            unsafe { find_with::<Avx2, C>(cells, from, stride(), target) }
        }
        // SAFETY: the processor has AVX2.
        return unsafe { wide(cells, from, stride, target) };
    }
    narrow(cells, from, stride, target)
}

/// # Safety
/// The processor must have the instructions of `V`.
#[inline(always)]
unsafe fn find_with<V: Vector, C: Cell>(
    cells: &[C],
    from: isize,
    stride: isize,
    target: C,
) -> isize {
    if stride.unsigned_abs() > MAX_VECTOR_STRIDE / size_of::<C>() || from as usize >= cells.len() {
        return step(cells, from, stride, target);
    }
    // SAFETY: as the caller promises, and as has just been tested.
    unsafe {
        match stride > 0 {
            true => comb_through::<V, C, true>(cells, from, stride, target),
            false => comb_through::<V, C, false>(cells, from, stride, target),
        }
    }
}

/// [`find`] for a stride that suits vectors, and goes `RIGHT` or else left.
///
/// # Safety
/// The processor must have the instructions of `V`, and `from` must be in `cells`.
#[inline(always)]
unsafe fn comb_through<V: Vector, C: Cell, const RIGHT: bool>(
    cells: &[C],
    from: isize,
    stride: isize,
    target: C,
) -> isize {
    let (width, shift) = (size_of::<C>() as isize, size_of::<C>().ilog2());
    let comb = const { &Comb::all(V::BYTES, size_of::<C>(), RIGHT) }[stride.unsigned_abs()];
    let (bytes, length) = (cells.as_ptr().cast::<u8>(), comb.length as isize);
    // `at` is the first byte of a vector. Going left, the next cell to test is its last.
    let lead = if RIGHT { 0 } else { V::BYTES - width };
    let (mut at, last) = (from * width - lead, size_of_val(cells) as isize - V::BYTES);
    let fits = |at: isize| if RIGHT { at <= last } else { at >= 0 };
    // SAFETY: the caller vouches for the instructions. Each vector ends within `cells` on the side
    // that it goes to, as `fits` shows, and on the other side since `from` does.
    unsafe {
        let targets = V::repeat(target);
        macro_rules! matches_at {
            ($nth:literal) => {
                V::read(bytes.offset(at + $nth * length)).equal::<C>(targets)
            };
        }
        while fits(at + 3 * length) {
            let (a, b, c, d) = (matches_at!(0), matches_at!(1), matches_at!(2), matches_at!(3));
            if a.or(b).or(c.or(d)).bits() & comb.teeth != 0 {
                // No branch chooses among the four, since it would often be foreseen wrongly.
                let (near, far) = (comb.hits::<RIGHT, V>(a, b), comb.hits::<RIGHT, V>(c, d));
                let (hits, at) =
                    core::hint::select_unpredictable(near != 0, (near, at), (far, at + 2 * length));
                return (at + comb.first_of::<RIGHT>(hits)) >> shift;
            }
            at += 4 * length;
        }
        while fits(at) {
            let only = matches_at!(0);
            if only.bits() & comb.teeth != 0 {
                return (at + comb.first_of::<RIGHT>(comb.hits::<RIGHT, V>(only, only))) >> shift;
            }
            at += length;
        }
    }
    step(cells, (at + lead) >> shift, stride, target)
}

#[inline(always)]
fn step<C: Cell>(cells: &[C], mut at: isize, stride: isize, target: C) -> isize {
    while (at as usize) < cells.len() && cells[at as usize].widen() != target.widen() {
        at += stride;
    }
    at
}

/// The cells of a vector that a stride lands on.
#[derive(Clone, Copy)]
struct Comb {
    /// One bit for the first byte of each.
    teeth: u32,
    /// The bytes to the next vector: the first multiple of the stride that is outside this one.
    length: i32,
}

impl Comb {
    /// For each stride in cells, in a vector of that many `bytes`.
    const fn all(bytes: isize, width: usize, right: bool) -> [Self; MAX_VECTOR_STRIDE + 1] {
        let mut combs = [Self { teeth: 0, length: 0 }; MAX_VECTOR_STRIDE + 1];
        let mut stride = 1;
        while stride * width <= MAX_VECTOR_STRIDE {
            let (mut teeth, mut length) = (0, 0);
            while length < bytes as usize {
                teeth |= 1 << if right { length } else { bytes as usize - width - length };
                length += stride * width;
            }
            combs[stride] = Self { teeth, length: if right { 1 } else { -1 } * length as i32 };
            stride += 1;
        }
        combs
    }

    /// The teeth that match in two vectors. The one further left has the low half.
    #[inline(always)]
    fn hits<const RIGHT: bool, V: Vector>(self, first: V, second: V) -> u64 {
        let (low, high) = if RIGHT { (first, second) } else { (second, first) };
        (low.bits() & self.teeth) as u64 | ((high.bits() & self.teeth) as u64) << 32
    }

    /// How many bytes the first of those `hits` is from the start of the first vector.
    #[inline(always)]
    fn first_of<const RIGHT: bool>(self, hits: u64) -> isize {
        let bit = if RIGHT { hits.trailing_zeros() } else { 63 - hits.leading_zeros() };
        let is_in_second = (bit >= 32) == RIGHT;
        (bit % 32) as isize + is_in_second as isize * self.length as isize
    }
}
