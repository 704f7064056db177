//! Runs lowered code on a tape that never has a cell to spare, and shares no rule with the
//! verifier.
//!
//! A real tape grows in large steps, which hides most missing growth. Values are left out here: a
//! test may find any cell non-zero that could have been written, so one run stands for many tapes.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use bf_compiler::lir::{
    Action, Body, Change, Local, Offset, Program, Relation, Scan, Side, Slot, Test, Variable,
    Vectorised, While,
};
use bf_runtime::__private::{Layout, Role};
use fastrand::Rng;

/// After this many tests in a run, all fail, so that it ends.
const MAX_TESTS: u32 = 200;

/// A way to break the runtime's contract.
#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    /// An access to that position, which is not in memory.
    OutOfBounds(i64),
    /// A write in a margin outside any strided loop, or a margin that is not zero when it must be.
    Margin,
    UnsetSlot(Slot),
    UnsetLocal(Local),
}

/// Why a run ended early.
enum Stop {
    Fault(Fault),
    FailedCheck,
}

/// The first fault in that many random `runs` of `body`, on the machine of `program`.
pub fn find_fault(body: &Body, program: &Program, runs: u32, rng: &mut Rng) -> Option<Fault> {
    (0..runs).find_map(|_| {
        let mut run = Run::new(program, rng.fork());
        match run.body(body).and_then(|()| run.expect_zero_margins()) {
            Err(Stop::Fault(fault)) => Some(fault),
            Ok(()) | Err(Stop::FailedCheck) => None,
        }
    })
}

#[derive(Default)]
struct Run {
    rng: Rng,
    tests: u32,
    /// The room that growth makes. Zero on a fixed tape, which so has no margins.
    room: i64,
    is_fixed: bool,
    head: i64,
    /// The first and the last position that may be written.
    zone: [i64; 2],
    /// The positions in the margins that have been written.
    strays: BTreeSet<i64>,
    /// How many strided loops are running.
    strided_loops: u32,
    slots: HashMap<Slot, i64>,
    locals: BTreeSet<Local>,
}

impl Run {
    fn new(program: &Program, mut rng: Rng) -> Self {
        match program.setup().layout {
            Layout::Growing { room, .. } => {
                let room = room as i64;
                Self { rng, room, zone: [-room, room], ..Self::default() }
            }
            Layout::Fixed { cells } => {
                // Near either end, since the middle of a long tape shows nothing.
                let (last, inwards) = (cells as i64 - 1, rng.i64(-1..8));
                let near_end = if rng.bool() { inwards } else { last - inwards };
                let head = if program.options().preloaded { near_end } else { 0 };
                Self { rng, is_fixed: true, head, zone: [0, last], ..Self::default() }
            }
        }
    }

    fn body(&mut self, body: &Body) -> Result<(), Stop> {
        body.statements().iter().try_for_each(|statement| self.action(&statement.action))
    }

    fn action(&mut self, action: &Action) -> Result<(), Stop> {
        match *action {
            Action::Assign(variable, change, ref value) => {
                let mut read = Vec::from_iter((change != Change::Set).then_some(variable));
                value.for_each_variable(|it| read.push(it));
                read.into_iter().try_for_each(|it| self.read(it))?;
                match variable {
                    Variable::Cell(cell) => self.write(cell)?,
                    Variable::Local(local) => _ = self.locals.insert(local),
                }
            }
            Action::Compute(..) | Action::Write(_) | Action::WriteHex(_) => {
                self.read_all(action)?
            }
            Action::Read(cell) => self.write(cell)?,
            Action::Scope(ref body) => {
                let outer = self.locals.clone();
                self.body(body)?;
                self.locals = outer;
            }
            Action::Move(distance) => self.head += i64::from(distance),
            Action::Scan(scan) => self.scan(scan)?,
            Action::SavePosition(slot, cell) => _ = self.slots.insert(slot, self.position(cell)),
            Action::Advance(slot, way) => {
                self.read_all(action)?;
                let distance = self.rng.i64(0..4) * i64::from(way.stride);
                self.slots.insert(slot, self.saved(slot)? + distance);
            }
            Action::GoTo(slot, cell) => self.head = self.saved(slot)? - i64::from(cell),
            Action::If(ref choice) => {
                let holds = self.all_hold(&choice.tests)?;
                self.body(if holds { &choice.then } else { &choice.otherwise })?;
            }
            Action::While(ref repeat) => self.repeat(repeat)?,
            Action::Match(ref choice) => {
                self.read_all(action)?;
                let arm = self.rng.usize(..=choice.arms.len());
                self.body(choice.arms.get(arm).unwrap_or(&choice.otherwise))?;
            }
            // Each flat loop takes one iteration.
            Action::Open(_) | Action::Close(_) => self.read_all(action)?,
            Action::Grow(side) => self.grow(side)?,
            Action::Check(cell, only) => {
                let mut sides = [Side::Left, Side::Right].into_iter();
                if sides.any(|side| only.is_none_or(|it| it == side) && self.is_beyond(side, cell))
                {
                    return Err(Stop::FailedCheck);
                }
            }
            Action::Spend(..) | Action::Print(_) | Action::Dump(_) | Action::Probe(_) => {}
        }
        Ok(())
    }

    /// Each iteration takes any of the loop's variants.
    fn repeat(&mut self, repeat: &While) -> Result<(), Stop> {
        let last = repeat.body.statements().last();
        let is_strided = u32::from(last.is_some_and(|it| matches!(it.action, Action::Move(_))));
        self.strided_loops += is_strided;
        while self.all_hold(&repeat.tests)? {
            repeat.preloaded().iter().try_for_each(|&cell| self.read(Variable::Cell(cell)))?;
            match (self.rng.u8(..3), repeat.carried(), repeat.vectorised()) {
                (0, Some(carried), _) => self.body(carried)?,
                (1, _, Some(variant)) => self.vectorised(variant)?,
                _ => self.body(&repeat.body)?,
            }
        }
        self.strided_loops -= is_strided;
        Ok(())
    }

    /// Takes iterations for as long as the runtime might.
    fn vectorised(&mut self, Vectorised { tested, vector_loop }: Vectorised) -> Result<(), Stop> {
        let (stride, at) = (Offset::from(vector_loop.stride), |cell| tested + Offset::from(cell));
        loop {
            let fits = match vector_loop.grows {
                true => self.has_room(Side::of(stride)),
                false => vector_loop.reach.iter().all(|&end| self.is_in_memory(at(end))),
            };
            if !fits
                || !(if vector_loop.is_counted { self.toss() } else { self.is_non_zero(tested) })
            {
                return Ok(());
            }
            for effect in vector_loop.effects() {
                self.read(Variable::Cell(at(effect.cell)))?;
                self.read(Variable::Cell(at(effect.source)))?;
                if effect.role == Role::Moved {
                    self.write(at(effect.cell))?;
                }
                if effect.role != Role::Blank {
                    self.write(
                        at(effect.cell) + if effect.role.goes_along() { stride } else { 0 },
                    )?;
                }
            }
            self.head += i64::from(stride);
        }
    }

    fn scan(&mut self, Scan { cell, stride, target }: Scan) -> Result<(), Stop> {
        self.expect_zero_margins()?;
        self.read(Variable::Cell(cell))?;
        if target == 0 && !self.is_fixed {
            while self.is_non_zero(cell) {
                self.head += i64::from(stride);
                self.read(Variable::Cell(cell))?;
            }
        } else {
            while self.is_in_memory(cell) && (self.must_be_zero(cell) || self.toss()) {
                self.head += i64::from(stride);
            }
        }
        Ok(())
    }

    fn grow(&mut self, side: Side) -> Result<(), Stop> {
        if !self.has_room(side) {
            let [first, last] = self.zone;
            self.zone = [first.min(self.head - self.room), last.max(self.head + self.room)];
            let zone = self.zone_with(0);
            self.strays.retain(|it| !zone.contains(it));
        }
        let is_left_over = |&stray: &i64| (stray < self.zone[0]) == (side == Side::Left);
        if self.strays.iter().any(is_left_over) { Err(Stop::Fault(Fault::Margin)) } else { Ok(()) }
    }

    fn all_hold(&mut self, tests: &[Test]) -> Result<bool, Stop> {
        self.tests += 1;
        for test in tests {
            if !self.holds(test)? {
                return Ok(false);
            }
        }
        Ok(self.tests < MAX_TESTS)
    }

    fn holds(&mut self, test: &Test) -> Result<bool, Stop> {
        Ok(match *test {
            Test::Value(ref value, relation, number) => {
                let mut read = Vec::new();
                value.for_each_variable(|it| read.push(it));
                read.into_iter().try_for_each(|it| self.read(it))?;
                match value.as_cell() {
                    Some(cell) if self.must_be_zero(cell) => compare(0, relation, number),
                    _ => self.toss(),
                }
            }
            Test::Position(cell, relation, slot) => {
                compare(self.position(cell), relation, self.saved(slot)?)
            }
            Test::Outside(slot, [low, high]) => {
                !(self.saved(low)?..=self.saved(high)?).contains(&self.saved(slot)?)
            }
            Test::Within(side, cell) => !self.is_beyond(side, cell),
            Test::HasRoom(side) => self.has_room(side),
            Test::HasFuel(_) => self.toss(),
        })
    }

    /// Mostly `true`, so that loops go far.
    fn toss(&mut self) -> bool {
        self.rng.u8(..4) > 0
    }

    fn is_non_zero(&mut self, cell: Offset) -> bool {
        !self.must_be_zero(cell) && self.toss()
    }

    fn must_be_zero(&self, cell: Offset) -> bool {
        let position = self.position(cell);
        !self.zone_with(0).contains(&position) && !self.strays.contains(&position)
    }

    fn read_all(&self, action: &Action) -> Result<(), Stop> {
        let mut read = Vec::new();
        action.for_each_variable(|it| read.push(it));
        read.into_iter().try_for_each(|it| self.read(it))
    }

    fn read(&self, variable: Variable) -> Result<(), Stop> {
        match variable {
            Variable::Cell(cell) if !self.is_in_memory(cell) => {
                Err(Stop::Fault(Fault::OutOfBounds(self.position(cell))))
            }
            Variable::Local(local) if !self.locals.contains(&local) => {
                Err(Stop::Fault(Fault::UnsetLocal(local)))
            }
            Variable::Cell(_) | Variable::Local(_) => Ok(()),
        }
    }

    fn write(&mut self, cell: Offset) -> Result<(), Stop> {
        self.read(Variable::Cell(cell))?;
        if self.must_be_zero(cell) {
            self.strays.insert(self.position(cell));
            if self.strided_loops == 0 {
                return Err(Stop::Fault(Fault::Margin));
            }
        }
        Ok(())
    }

    fn expect_zero_margins(&self) -> Result<(), Stop> {
        if self.strays.is_empty() { Ok(()) } else { Err(Stop::Fault(Fault::Margin)) }
    }

    fn saved(&self, slot: Slot) -> Result<i64, Stop> {
        self.slots.get(&slot).copied().ok_or(Stop::Fault(Fault::UnsetSlot(slot)))
    }

    fn position(&self, cell: Offset) -> i64 {
        self.head + i64::from(cell)
    }

    fn zone_with(&self, slack: i64) -> RangeInclusive<i64> {
        self.zone[0] - slack..=self.zone[1] + slack
    }

    fn is_in_memory(&self, cell: Offset) -> bool {
        self.zone_with(2 * self.room).contains(&self.position(cell))
    }

    /// Whether `cell` is beyond that end of the zone.
    fn is_beyond(&self, side: Side, cell: Offset) -> bool {
        match side {
            Side::Left => self.position(cell) < self.zone[0],
            Side::Right => self.position(cell) > self.zone[1],
        }
    }

    fn has_room(&self, side: Side) -> bool {
        let room = self.room as Offset;
        !self.is_beyond(side, if side == Side::Left { -room } else { room })
    }
}

fn compare<T: Ord>(left: T, relation: Relation, right: T) -> bool {
    match relation {
        Relation::Equal => left == right,
        Relation::Unequal => left != right,
        Relation::AtLeast => left >= right,
        Relation::AtMost => left <= right,
    }
}
