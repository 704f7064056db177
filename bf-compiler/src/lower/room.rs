//! Decides where code makes sure that a growing tape is long enough.
//!
//! Every non-zero cell lies in the machine's *writable zone*. This step follows how much *room*
//! there is on each side of the head: how far that zone is known to extend. Moves use room up, and
//! a test that finds a cell non-zero shows that the zone holds it. An [`Action::Grow`] goes before
//! any write that the room does not cover, so `[->>]` and `[<]` need none at all.
//!
//! Take this code. Its *reach*, the longest offset or stride in it, is 3, so a `grow` gives 6:
//!
//! | Statement | Room to the right after it | Why |
//! |---|---|---|
//! | | 3 | code starts with its reach |
//! | `read [3]` | 3 | covered |
//! | `scan [0] by 2` | -2 | the last non-zero cell may be the zone's last, and is 2 behind |
//! | `grow right` | 6 | the next write needs 1 |
//! | `[1] += 1` | 6 | |
//! | `move 3` | 3 | |
//! | `[3] = 9` | 3 | covered, with no second `grow` |

mod known;
mod measure;

use known::{NO_ROOM, Room, SavedRooms, least, most, moved, room_for, room_shown_by};
use measure::{may_overrun, reach};

use crate::drain::drain;
use crate::lir::{Action, Body, Footprint, SlotSet, Statement, Variable, While, passive_action};
use crate::syntax::SourceRange;
use crate::tape::{Offset, Scan, Side};

/// Adds the `Grow`s to `body`, and gives the room that each must make.
pub(super) fn plan(body: &mut Body) -> usize {
    let reach = reach(body).into();
    Plan::new(reach, Room::both(reach), SavedRooms::default()).fill(body).close(body);
    full_room(reach) as usize
}

/// The room after a `Grow`: more than any write needs, so that a short move needs no other.
fn full_room(reach: i64) -> i64 {
    2 * reach
}

/// Code with its `Grow`s, and the room after it.
struct Plan {
    reach: i64,
    statements: Vec<Statement>,
    room: Room,
    slots: SavedRooms,
}

impl Plan {
    fn new(reach: i64, room: Room, slots: SavedRooms) -> Self {
        Self { reach, statements: Vec::new(), room, slots }
    }

    /// A plan for code inside the next statement, which starts with that `room`.
    fn inner(&self, room: Room) -> Self {
        Self::new(self.reach, room, self.slots.clone())
    }

    /// Takes the statements out of `body`.
    fn fill(mut self, body: &mut Body) -> Self {
        let mut rest = drain(&mut body.statements);
        self.statements = std::mem::take(&mut body.statements);
        while let Some(statement) = rest.next() {
            // A `Grow` that is due after an `if` goes before it, where it serves both.
            if let (Action::If(_), Some(next @ Statement { action: Action::Assign(..), .. })) =
                (&statement.action, rest.peek())
            {
                self.make_room_for(&next.action, next.range);
            }
            self.add(statement);
        }
        self
    }

    /// Puts the statements into `body`, and gives the room after them.
    fn close(self, body: &mut Body) -> Room {
        body.statements = self.statements;
        self.room
    }

    fn add(&mut self, Statement { mut action, range, .. }: Statement) {
        match action {
            Action::While(repeat) => return self.add_loop(repeat, range),
            Action::If(_) | Action::Match(_) => self.add_choice(&mut action, range),
            Action::Scope(ref mut body) => {
                self.room = self.inner(self.room).fill(body).close(body);
                self.slots.forget(body.footprint.slots);
            }
            Action::Open(_) | Action::Close(_) => {
                self.require_on_both_sides(self.reach, range);
                (self.room, self.slots) = (Room::both(self.reach), SavedRooms::default());
            }
            Action::Move(distance) => self.room = moved(self.room, distance),
            Action::Scan(Scan { cell, stride, target: 0 }) => self.pass(cell, stride),
            Action::Scan(Scan { stride, .. }) => self.room[Side::of(stride)] = NO_ROOM,
            Action::SavePosition(slot, cell) => self.slots.save(slot, cell, self.room),
            Action::Advance(slot, _) => self.slots.forget(SlotSet::of(slot)),
            Action::GoTo(slot, cell) => self.room = self.slots.room_at(slot, cell),
            Action::Assign(Variable::Cell(_), ..) | Action::Read(_) => {
                self.make_room_for(&action, range)
            }
            passive_action!() => {}
        }
        self.statements.push(action.at(range));
        // From here, a cell at any offset is at worst in the margin, and so may be read.
        self.require_on_both_sides(-2 * self.reach, range);
    }

    fn add_choice(&mut self, action: &mut Action, range: SourceRange) {
        let (tested, mut slots) = (room_shown_by(action.tests()), self.slots.clone());
        slots.learn(action.tests(), self.room);
        let footprint = Footprint::default().with(action);
        self.prepare_for(footprint, tested, range);
        // From here, `self.room` gathers the least that any body leaves.
        let before = std::mem::replace(&mut self.room, Room::both(i64::MAX));
        // Only the first body runs when the tests have held.
        let mut first = Some((most(before, tested), slots));
        action.edit_bodies(|body| {
            let (room, slots) = first.take().unwrap_or_else(|| (before, self.slots.clone()));
            let mut plan = Self::new(self.reach, room, slots).fill(body);
            plan.restore(before, range);
            self.room = least(self.room, plan.close(body));
        });
        self.slots.forget(footprint.slots);
    }

    fn add_loop(&mut self, mut repeat: Box<While>, range: SourceRange) {
        let (mut inside, footprint) = (room_shown_by(&repeat.tests), repeat.body.footprint);
        self.slots.forget(footprint.slots);
        let writes = self.prepare_for(footprint, inside, range);
        if let Some(strided) = repeat.as_strided().filter(|&it| may_overrun(it)) {
            let side = Side::of(strided.stride);
            self.pass(strided.tested, strided.stride);
            self.statements.push(Action::While(repeat).at(range));
            if writes[side] > inside[side] {
                self.grow(side, range);
            }
            return;
        }
        for side in Side::BOTH {
            // Each iteration ends with enough room to read any offset, and the next starts there.
            let kept = if footprint.moves_to[side] { -2 * self.reach } else { self.room[side] };
            inside[side] = inside[side].max(kept);
        }
        let after_iteration = self.inner(inside).fill(&mut repeat.body).close(&mut repeat.body);
        // Room that the loop uses up is regained after it, but only if it ran at all.
        let tests = repeat.tests.clone();
        let mut entered = self.inner(after_iteration);
        entered.statements.push(Action::While(repeat).at(range));
        entered.restore(self.room, range);
        self.room = least(self.room, entered.room);
        if entered.statements.len() == 1 {
            self.statements.append(&mut entered.statements);
        } else {
            self.statements.push(Action::only_if(tests, entered.statements.into()).at(range));
        }
    }

    /// Makes room for all the writes in `footprint` on each side that its code never moves to,
    /// unless a test has `shown` that room. Gives the room that the writes need.
    fn prepare_for(&mut self, footprint: Footprint, shown: Room, range: SourceRange) -> Room {
        let Some([first, last]) = footprint.written.ends() else { return Room::both(NO_ROOM) };
        let writes = most(room_for(first), room_for(last));
        for side in Side::BOTH {
            if !footprint.moves_to[side] && writes[side] > shown[side] {
                self.require(side, writes[side], range);
            }
        }
        writes
    }

    fn make_room_for(&mut self, action: &Action, range: SourceRange) {
        self.prepare_for(Footprint::default().with(action), Room::both(NO_ROOM), range);
    }

    /// Regains ample room that this path has lost, so that a path which kept it need not grow after
    /// the two have joined.
    fn restore(&mut self, before: Room, range: SourceRange) {
        for side in Side::BOTH {
            if before[side] >= self.reach {
                self.require(side, self.reach, range);
            }
        }
    }

    /// The head may have moved any number of strides, each while `cell` was non-zero.
    fn pass(&mut self, cell: Offset, stride: Offset) {
        let side = Side::of(stride);
        self.room[side] = self.room[side].min(side.towards(cell - stride));
    }

    fn require_on_both_sides(&mut self, room: i64, range: SourceRange) {
        self.require(Side::Left, room, range);
        self.require(Side::Right, room, range);
    }

    fn require(&mut self, side: Side, room: i64, range: SourceRange) {
        if self.room[side] < room {
            self.grow(side, range);
        }
    }

    fn grow(&mut self, side: Side, range: SourceRange) {
        self.statements.push(Action::Grow(side).at(range));
        self.room[side] = full_room(self.reach);
    }
}
