//! Which mark serves what. Two uses have the same one only if neither needs it across the other.

use bf_runtime::__private::MARKS;

use super::code::Mark;
use crate::ir::MAX_LEGS;

/// Where the next retrace goes.
pub const RETRACE: Mark = Mark(0);

/// Where the counter of a shuttle is.
pub const SHUTTLE_HOME: Mark = Mark(1);

/// Where a leg of a shuttle starts and ends.
pub const fn of_leg(leg: usize) -> [Mark; 2] {
    [Mark(2 + 2 * leg as u8), Mark(3 + 2 * leg as u8)]
}

/// Where the counter of a jump home was before the way out. The jump is later in the same block.
pub const JUMP_HOME: Mark = Mark(MARKS as u8 - 4);

/// Where it would be after as many turns out as it counts back. The jump tests that first.
pub const JUMP_START: Mark = Mark(MARKS as u8 - 3);

/// One stride before the first crumb of an errand.
pub const ERRAND_HOME: Mark = Mark(MARKS as u8 - 2);

/// Its last crumb.
pub const LAST_CRUMB: Mark = Mark(MARKS as u8 - 1);

const _: () = assert!(of_leg(MAX_LEGS - 1)[1].0 < JUMP_HOME.0);

// The others are those of a shuttle's legs, since no shuttle runs while they are needed.

/// Free for a back end during a loop that only computes and moves on.
pub const SPARE_MARK: Mark = Mark(2);

/// Where a remembered trail starts. It is forgotten after any code that may hold a shuttle.
pub const TRAIL_START: Mark = Mark(3);

/// Where it ends.
pub const TRAIL_END: Mark = Mark(4);

/// Where the head was, while an errand drops its crumbs.
pub const SAVED_HEAD: Mark = Mark(5);

/// Some marks.
#[derive(Clone, Copy, Debug, Default)]
pub struct MarkSet(u32);

const _: () = assert!(MARKS <= u32::BITS as usize);

impl MarkSet {
    pub fn of(mark: Mark) -> Self {
        Self(1 << mark.0)
    }

    pub fn add(&mut self, others: Self) {
        self.0 |= others.0;
    }

    pub fn contains(self, mark: Mark) -> bool {
        self.0 >> mark.0 & 1 == 1
    }
}
