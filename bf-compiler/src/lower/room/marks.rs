//! The room around the cells that are marked. The zone never shrinks, so a jump there finds it again.

use bf_runtime::__private::MARKS;

use super::{NO_ROOM, Room, most};
use crate::ir::Offset;
use crate::lower::code::{Mark, Relation, Test};

#[derive(Clone, Copy)]
pub struct MarkedRooms {
    /// A bit for each of the `rooms` that holds.
    known: u32,
    rooms: [Room; MARKS],
}

impl MarkedRooms {
    pub const NONE: Self =
        Self { known: 0, rooms: [Room { left: NO_ROOM, right: NO_ROOM }; MARKS] };

    /// `mark` goes on `cell`, while the head has that `room`.
    pub fn set(&mut self, Mark(mark): Mark, cell: Offset, room: Room) {
        (self.known, self.rooms[mark as usize]) = (self.known | 1 << mark, moved(room, cell));
    }

    /// Takes a bit for each mark.
    pub fn forget(&mut self, marks: u32) {
        self.known &= !marks;
    }

    /// The room of the head when `cell` is where `mark` is.
    pub fn room_at(&self, Mark(mark): Mark, cell: Offset) -> Room {
        match self.known >> mark & 1 {
            0 => Room::both(NO_ROOM),
            _ => moved(self.rooms[mark as usize], -cell),
        }
    }

    /// A mark that is to one side of a cell has at least the room of that cell to the other.
    pub fn learn(&mut self, tests: &[Test], room: Room) {
        for test in tests {
            let &Test::Position(cell, relation, mark) = test else { continue };
            let shown = match relation {
                Relation::Equal => room,
                Relation::AtLeast => Room { left: NO_ROOM, ..room },
                Relation::AtMost => Room { right: NO_ROOM, ..room },
                Relation::Unequal => continue,
            };
            self.set(mark, cell, most(shown, self.room_at(mark, cell)));
        }
    }
}

/// What becomes of `room` by a move.
pub fn moved(room: Room, distance: Offset) -> Room {
    Room { left: room.left + i64::from(distance), right: room.right - i64::from(distance) }
}
