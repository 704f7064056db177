//! What a function on numbers returns.

/// The `N` cells from position `first` on, of a tape of `length` cells. It starts with `stored`, and
/// the rest is `zero`.
#[inline]
#[track_caller]
pub const fn results<C: Copy, const N: usize>(
    stored: &[C],
    first: isize,
    length: usize,
    zero: C,
) -> [C; N] {
    let (mut results, mut nth) = ([zero; N], 0);
    while nth < N {
        let position = (first as usize).wrapping_add(nth);
        assert!(
            first >= 0 && position < length,
            "the result lies off the fixed tape, which starts at cell 0; `tape = N` sets its length"
        );
        if position < stored.len() {
            results[nth] = stored[position];
        }
        nth += 1;
    }
    results
}
