//! Vectors for any processor.

use wide::bytemuck::cast;
use wide::{u8x16, u16x8, u32x4, u64x2};

use super::{Arithmetic, Vector, repeated};
use crate::Cell;

#[derive(Clone, Copy)]
pub struct Portable(u8x16);

/// Gives `$result` with the two vectors seen as cells of type `C`.
macro_rules! by_cells {
    ($left:ident, $right:ident => $result:expr) => {
        match size_of::<C>() {
            1 => by_cells!(u8x16: $left, $right => $result),
            2 => by_cells!(u16x8: $left, $right => $result),
            4 => by_cells!(u32x4: $left, $right => $result),
            _ => by_cells!(u64x2: $left, $right => $result),
        }
    };
    ($cells:ty: $left:ident, $right:ident => $result:expr) => {{
        let ($left, $right): ($cells, $cells) = (cast($left), cast($right));
        Portable(cast($result))
    }};
}

impl Vector for Portable {
    const BYTES: isize = 16;

    #[inline(always)]
    unsafe fn read(bytes: *const u8) -> Self {
        // SAFETY: as the caller promises.
        Self(u8x16::from(unsafe { *bytes.cast::<[u8; 16]>() }))
    }

    #[inline(always)]
    unsafe fn repeat<C: Cell>(cell: C) -> Self {
        Self(cast([repeated(cell); 2]))
    }

    #[inline(always)]
    fn equal<C>(self, Self(right): Self) -> Self {
        let Self(left) = self;
        by_cells!(left, right => left.simd_eq(right))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        self.0.to_bitmask()
    }
}

impl Arithmetic for Portable {
    #[inline(always)]
    fn to_bytes(self) -> [u8; 16] {
        self.0.to_array()
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline(always)]
    fn shifted<const BYTES: i32>(self) -> Self {
        let bits = u128::from_le_bytes(self.to_bytes()) >> (8 * BYTES);
        Self(u8x16::from(bits.to_le_bytes()))
    }

    #[inline(always)]
    fn plus<C>(self, Self(right): Self) -> Self {
        let Self(left) = self;
        by_cells!(left, right => left + right)
    }
}
