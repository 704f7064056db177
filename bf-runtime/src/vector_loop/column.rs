//! Arithmetic on one cell of each of many records, a vector at a time.
//!
//! Each vector starts on a cell of the column, and holds as many whole records as fit. So one mask
//! serves them all, at any stride.

use crate::Cell;
use crate::precondition::precondition;
use crate::vector::{Arithmetic, Narrow, Vector};

const BYTES: usize = Narrow::BYTES as usize;

/// With more bytes to a record, a vector holds so few that single stores are quicker.
const MAX_BLENDED_PERIOD: usize = 4;

/// Some cells a stride apart.
#[derive(Clone, Copy)]
pub struct Column<C> {
    pub first: *mut C,
    /// As in [`VectorLoop`](super::VectorLoop).
    pub stride: isize,
    /// How many cells. At least one.
    pub iterations: usize,
}

/// The vectors that cover a column, in the order of the iterations. Offsets are in bytes from its
/// first cell.
struct Vectors {
    /// The offset of the current vector.
    at: isize,
    /// From one vector to the next.
    step: isize,
    /// The bytes of the records from the current vector on.
    rest: usize,
    /// Ones in the cells of the column.
    mask: Narrow,
}

impl<C: Cell> Column<C> {
    /// How many cells beyond the last one a vector may cover. It leaves them as they are.
    pub const OVERHANG: isize = (BYTES / size_of::<C>()) as isize;

    /// Whether all its cells are zero. This looks little further than the first that is not.
    ///
    /// # Safety
    /// The column and its overhang must be readable.
    #[inline(always)]
    pub unsafe fn is_blank(self) -> bool {
        let mut vectors = self.vectors();
        let is_zero = |cells: Narrow, mask| cells.and(mask).is_zero();
        // SAFETY: as the caller promises.
        let nth = |vectors: &Vectors, nth| unsafe { read(self.first, vectors.nth(nth)) };
        while vectors.exceed(4) {
            let (near, far) =
                (nth(&vectors, 0).or(nth(&vectors, 1)), nth(&vectors, 2).or(nth(&vectors, 3)));
            if !is_zero(near.or(far), vectors.mask) {
                return false;
            }
            vectors.advance(4);
        }
        while vectors.exceed(1) {
            if !is_zero(nth(&vectors, 0), vectors.mask) {
                return false;
            }
            vectors.advance(1);
        }
        is_zero(nth(&vectors, 0), vectors.last_mask())
    }

    /// The wrapped sum of the cells.
    ///
    /// # Safety
    /// The column and its overhang must be readable.
    #[inline(always)]
    pub unsafe fn total(self) -> C {
        let mut vectors = self.vectors();
        // SAFETY: as the caller promises. Any 16 bytes are as many cells as they hold.
        unsafe {
            let mut sums = Narrow::repeat(*C::ZERO);
            while vectors.exceed(1) {
                sums = sums.plus::<C>(read(self.first, vectors.at));
                vectors.advance(1);
            }
            let last = read(self.first, vectors.at).and(vectors.last_mask());
            sums = sums.and(vectors.mask).plus::<C>(last);
            // Each addition folds one half of the sums onto the other.
            sums = sums.plus::<C>(sums.shifted::<8>());
            if size_of::<C>() <= 4 {
                sums = sums.plus::<C>(sums.shifted::<4>());
            }
            if size_of::<C>() <= 2 {
                sums = sums.plus::<C>(sums.shifted::<2>());
            }
            if size_of::<C>() == 1 {
                sums = sums.plus::<C>(sums.shifted::<1>());
            }
            let bytes = sums.to_bytes();
            bytes.as_ptr().cast::<C>().read_unaligned()
        }
    }

    /// Gives each cell `constant`, plus its own value if it `keeps` that, plus the cell of the same
    /// iteration in the column that starts at `source`. That may lie ahead in this one.
    ///
    /// # Safety
    /// Both columns and their overhangs must be readable, and this one writable.
    #[inline(always)]
    pub unsafe fn write(self, keeps: bool, constant: C, source: Option<*mut C>) {
        // SAFETY: as the caller promises.
        unsafe {
            match source {
                _ if self.stride.abs() != 1 && self.period() > MAX_BLENDED_PERIOD => {
                    self.write_each(keeps, constant, source)
                }
                _ if self.stride.abs() != 1 || keeps => self.blend(keeps, constant, source),
                None => fill(&mut *self.as_row(), constant),
                Some(first) if constant.widen() == 0 => {
                    let source = Self { first, ..self }.as_row();
                    self.as_row().cast::<C>().copy_from(source.cast(), self.iterations);
                }
                Some(_) => self.blend(keeps, constant, source),
            }
        }
    }

    /// The bytes from one cell to the next.
    #[inline(always)]
    fn period(self) -> usize {
        self.stride.unsigned_abs() * size_of::<C>()
    }

    /// The cells of a column whose stride is one cell.
    #[inline(always)]
    fn as_row(self) -> *mut [C] {
        let leftmost =
            self.first.wrapping_sub(if self.stride > 0 { 0 } else { self.iterations - 1 });
        precondition!(
            is_stored(leftmost) && is_stored(leftmost.wrapping_add(self.iterations - 1)),
            "the column passes an end of the tape"
        );
        core::ptr::slice_from_raw_parts_mut(leftmost, self.iterations)
    }

    /// [`Column::write`], a cell at a time.
    ///
    /// # Safety
    /// The same.
    #[inline(always)]
    unsafe fn write_each(self, keeps: bool, constant: C, source: Option<*mut C>) {
        // SAFETY: as the caller promises.
        unsafe {
            let get = |first: *mut C, at: isize| *first.offset(at);
            match (keeps, source) {
                (false, None) => self.store_each(|_| constant),
                (false, Some(source)) => self.store_each(|at| get(source, at).plus(constant)),
                (true, None) => self.store_each(|at| get(self.first, at).plus(constant)),
                (true, Some(source)) => {
                    self.store_each(|at| get(self.first, at).plus(get(source, at)).plus(constant))
                }
            }
        }
    }

    /// Gives each cell the `value` for its offset from the first.
    ///
    /// # Safety
    /// The column must be writable.
    #[inline(always)]
    unsafe fn store_each(self, value: impl Fn(isize) -> C) {
        // SAFETY: as the caller promises.
        let store = |at: isize| unsafe { *self.first.offset(at) = value(at) };
        let mut at = 0;
        // LLVM does not unroll a loop whose stride is a variable.
        for _ in 0..self.iterations / 4 {
            (0..4).for_each(|nth| store(at + nth * self.stride));
            at += 4 * self.stride;
        }
        (0..self.iterations as isize % 4).for_each(|nth| store(at + nth * self.stride));
    }

    /// [`Column::write`], a vector at a time.
    ///
    /// # Safety
    /// The same.
    #[inline(always)]
    unsafe fn blend(self, keeps: bool, constant: C, source: Option<*mut C>) {
        let mut vectors = self.vectors();
        // SAFETY: as the caller promises.
        unsafe {
            let constants = Narrow::repeat(constant);
            let blended = |at: isize, mask: Narrow| {
                let gains = match source {
                    Some(source) => constants.plus::<C>(read(source, at)),
                    None => constants,
                };
                let old = read(self.first, at);
                (if keeps { old } else { old.without(mask) }).plus::<C>(gains.and(mask))
            };
            let store = |at: isize, cells: Narrow| {
                *self.first.byte_offset(at).cast::<[u8; BYTES]>() = cells.to_bytes();
            };
            let mask = |it: &Vectors| if it.exceed(1) { it.mask } else { it.last_mask() };
            // Vectors may overlap in bytes that the earlier one leaves as they are. A load of those
            // would wait for the store, so each vector is stored after the next has been loaded.
            let mut waiting = blended(vectors.at, mask(&vectors));
            while vectors.exceed(2) {
                let next = blended(vectors.nth(1), vectors.mask);
                store(vectors.at, core::mem::replace(&mut waiting, next));
                vectors.advance(1);
            }
            if vectors.exceed(1) {
                vectors.advance(1);
                let last = blended(vectors.at, vectors.last_mask());
                store(vectors.nth(-1), core::mem::replace(&mut waiting, last));
            }
            store(vectors.at, waiting);
        }
    }

    #[inline(always)]
    fn vectors(self) -> Vectors {
        let (width, period) = (size_of::<C>(), self.period());
        let layout = &const { &Layout::all(size_of::<C>()) }[period.min(BYTES)];
        let step = period.max(layout.step.into()) as isize;
        let (at, step, mask) = match self.stride > 0 {
            true => (0, step, &layout.mask_going_right),
            false => (width as isize - Narrow::BYTES, -step, &layout.mask_going_left),
        };
        Vectors { at, step, rest: self.iterations * period, mask: window(mask, 0) }
    }
}

impl Vectors {
    /// Whether more than that many are left.
    #[inline(always)]
    fn exceed(&self, count: usize) -> bool {
        self.rest > count * self.step.unsigned_abs()
    }

    /// The offset of the vector that is that many on from the current one.
    #[inline(always)]
    fn nth(&self, nth: isize) -> isize {
        self.at + nth * self.step
    }

    #[inline(always)]
    fn advance(&mut self, count: usize) {
        self.at = self.nth(count as isize);
        self.rest -= count * self.step.unsigned_abs();
    }

    /// The mask without the cells beyond the column's last.
    #[inline(always)]
    fn last_mask(&self) -> Narrow {
        let rest = self.rest.min(BYTES);
        self.mask.and(window(&EDGES, if self.step > 0 { BYTES - rest } else { BYTES + rest }))
    }
}

/// How the records of one size lie in a vector.
#[derive(Clone, Copy)]
struct Layout {
    /// The bytes of the whole records that fit.
    step: u8,
    /// Ones in the first cell of each.
    mask_going_right: [u8; BYTES],
    mask_going_left: [u8; BYTES],
}

impl Layout {
    /// For each size in bytes, with cells of that `width`.
    const fn all(width: usize) -> [Self; BYTES + 1] {
        let empty = Self { step: 0, mask_going_right: [0; BYTES], mask_going_left: [0; BYTES] };
        let (mut layouts, mut period) = ([empty; BYTES + 1], width);
        while period <= BYTES {
            let (layout, step, mut byte) = (&mut layouts[period], BYTES / period * period, 0);
            layout.step = step as u8;
            while byte < step {
                let bits = if byte % period < width { u8::MAX } else { 0 };
                layout.mask_going_right[byte] = bits;
                layout.mask_going_left[BYTES - 1 - byte] = bits;
                byte += 1;
            }
            period += width;
        }
        layouts
    }
}

/// The vector that starts that many `bytes` from `cell`.
///
/// # Safety
/// All of it must be on the tape.
#[inline(always)]
unsafe fn read<C>(cell: *mut C, bytes: isize) -> Narrow {
    let vector = cell.wrapping_byte_offset(bytes).cast::<[u8; BYTES]>();
    precondition!(is_stored(vector), "the vector passes an end of the tape");
    // SAFETY: as the caller promises, and every processor has this vector.
    unsafe { Narrow::read(vector.cast()) }
}

/// A few cells are filled from both ends, which is quicker than a call or a loop.
#[inline(always)]
fn fill<C: Cell>(cells: &mut [C], value: C) {
    let length = cells.len();
    let mut from_both_ends = |count: usize| {
        cells[..count].fill(value);
        cells[length - count..].fill(value);
    };
    match length {
        0 => {}
        1..4 => (cells[0], cells[length / 2], cells[length - 1]) = (value, value, value),
        4..8 => from_both_ends(4),
        8..=16 => from_both_ends(8),
        _ => cells.fill(value),
    }
}

/// A vector each of ones, zeros and ones. A window on it keeps the start or the end of another.
static EDGES: [u8; 3 * BYTES] = {
    let (mut edges, mut index) = ([u8::MAX; 3 * BYTES], BYTES);
    while index < 2 * BYTES {
        edges[index] = 0;
        index += 1;
    }
    edges
};

#[inline(always)]
fn window(bytes: &[u8], start: usize) -> Narrow {
    // SAFETY: every processor has this vector, and the slice is as long as it.
    unsafe { Narrow::read(bytes[start..start + BYTES].as_ptr()) }
}
