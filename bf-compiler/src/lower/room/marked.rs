//! The room around the cells that are marked. The zone never shrinks, so a jump there finds it again.

use super::{NO_ROOM, Room, most};
use crate::ir::Offset;
use crate::lower::code::{Mark, Relation, Test};
use crate::lower::marks::MarkSet;

/// Each level of a deep program holds one, so it takes little of the stack.
#[derive(Clone, Default)]
pub struct MarkedRooms(Vec<MarkedRoom>);

#[derive(Clone, Copy)]
struct MarkedRoom {
    mark: Mark,
    room: Room,
}

impl MarkedRooms {
    /// `mark` goes on `cell`, while the head has that `room`.
    pub fn set(&mut self, mark: Mark, cell: Offset, room: Room) {
        self.forget(MarkSet::of(mark));
        self.0.push(MarkedRoom { mark, room: moved(room, cell) });
    }

    pub fn forget(&mut self, marks: MarkSet) {
        self.0.retain(|it| !marks.contains(it.mark));
    }

    /// The room of the head when `cell` is where `mark` is.
    pub fn room_at(&self, mark: Mark, cell: Offset) -> Room {
        let known = self.0.iter().find(|it| it.mark == mark);
        known.map_or(Room::both(NO_ROOM), |it| moved(it.room, -cell))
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
