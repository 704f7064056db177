//! Describes a strided loop whose iterations can be taken many at once. Its cells are split into
//! columns, each of cells a stride apart, and vectors test, sum or write each column.

mod column;
mod iterations;

pub(crate) use iterations::{ANY_EFFECTS, Bounds};

/// Up to this trip count, a strided loop is quicker without vectors.
pub const MIN_VECTOR_TRIP_COUNT: usize = 16;

/// Most strided loops end very soon, so this many iterations run before any test for a long one.
pub const FIRST_ITERATIONS: usize = 4;

/// What the iterations of a strided loop do. Offsets are from the cell that it tests.
///
/// It is all bytes, so that bytecode for any target can hold it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C)]
pub struct VectorLoop {
    /// Not zero. Unless the loop is counted, at most [`Self::MAX_SCANNED_STRIDE`] bytes.
    pub stride: i8,
    /// The leftmost and the rightmost cell that an iteration touches or checks.
    pub reach: [i8; 2],
    /// Whether the tested cell is a loop-carried counter that falls by one. Otherwise no iteration
    /// changes a later test.
    pub is_counted: bool,
    /// Whether each iteration first makes room ahead.
    pub grows: bool,
    /// What each iteration spends.
    pub fuel: u8,
    /// Makes the size a whole number of words.
    pub padding: [u8; 2],
    /// The guards come first. A column is written only after all those that take from it.
    pub effects: [Effect; Self::MAX_EFFECTS],
}

/// What an iteration does with one cell. A source cell has its value from before the loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C)]
pub struct Effect {
    /// What becomes of the cell and its *gain*, which is the `constant` plus any `source`.
    pub role: Role,
    /// The cell.
    pub cell: i8,
    /// Widened with its sign.
    pub constant: i8,
    /// Whether there is a `source`.
    pub has_source: bool,
    /// A cell, or zero.
    pub source: i8,
}

/// The kinds of [`Effect`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
pub enum Role {
    /// Fills the list.
    None,
    /// A guard: the cell holds the constant. It then goes along as [`Role::Scratch`] does.
    Invariant,
    /// A guard: every iteration finds the cell zero.
    Blank,
    /// The cell is left behind with the gain as its value.
    Set,
    /// It is left behind with the gain added.
    Add,
    /// The same, where the iteration before has cleared it. So only the first adds to an old value.
    Refill,
    /// It goes along with the head, and has the gain added.
    Carried,
    /// The same over a blank column. Only its first place is cleared, since the others are zero.
    Moved,
    /// It goes along with the head, and has the constant as its value.
    Scratch,
}

impl Role {
    /// Whether the cell is left behind, so that the iterations write a column.
    #[inline(always)]
    pub const fn stays_behind(self) -> bool {
        matches!(self, Self::Set | Self::Add | Self::Refill)
    }

    /// Whether each iteration writes the next cell of the column, for the iteration after it.
    #[inline(always)]
    pub const fn goes_along(self) -> bool {
        matches!(self, Self::Invariant | Self::Carried | Self::Moved | Self::Scratch)
    }
}

impl Effect {
    /// The list for a [`VectorLoop`] with these `effects`, of which there must not be too many.
    pub const fn list(effects: &[Self]) -> [Self; VectorLoop::MAX_EFFECTS] {
        let mut list = [Self::NONE; VectorLoop::MAX_EFFECTS];
        list.split_at_mut(effects.len()).0.copy_from_slice(effects);
        list
    }

    /// Does nothing.
    pub const NONE: Self =
        Self { role: Role::None, cell: 0, constant: 0, has_source: false, source: 0 };
}

impl VectorLoop {
    /// A loop with more effects is not vectorised.
    pub const MAX_EFFECTS: usize = 8;

    /// The longest stride in bytes at which a scan for the trip count, and then vectors, beat the
    /// iterations.
    pub const MAX_SCANNED_STRIDE: usize = 4;

    /// How many instructions it takes to hold one.
    pub const WORDS: usize = 6;

    /// The effects, without those that only fill the list.
    #[inline(always)]
    pub fn effects(&self) -> impl Iterator<Item = &Effect> {
        self.effects.iter().take_while(|it| it.role != Role::None)
    }

    /// How far a loop with an unknown trip count must go for vectors to pay.
    #[inline(always)]
    pub const fn trial_distance(stride: isize) -> isize {
        MIN_VECTOR_TRIP_COUNT as isize * stride
    }

    /// Whether it only fills a known number of neighbouring cells, and so pays however few they
    /// are.
    pub fn is_fill(&self) -> bool {
        let is_blind = |it: &Effect| {
            !it.has_source && matches!(it.role, Role::Set | Role::Carried | Role::Scratch)
        };
        self.is_counted && self.stride.unsigned_abs() == 1 && self.effects().all(is_blind)
    }

    /// Its bytes, as the `value`s of those instructions.
    pub fn encode(self) -> [u64; Self::WORDS] {
        // SAFETY: every byte of a vectorised loop is a field.
        unsafe { core::mem::transmute::<Self, [[u8; 8]; Self::WORDS]>(self) }
            .map(u64::from_le_bytes)
    }

    /// # Safety
    /// The words must be from [`VectorLoop::encode`].
    #[inline(always)]
    pub unsafe fn decode(words: [u64; Self::WORDS]) -> Self {
        // SAFETY: those are the bytes of a vectorised loop.
        unsafe { core::mem::transmute::<[[u8; 8]; Self::WORDS], Self>(words.map(u64::to_le_bytes)) }
    }
}
