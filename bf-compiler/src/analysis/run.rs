//! Runs: what a scan or a strided loop has shown about the cells that it passed.
//!
//! After `[>>]`, every second cell (a *column*) is non-zero, from where the scan began to just
//! before the head. After `[[-]>>]`, they are zero. This forward analysis carries such a fact
//! through any code, by abstract interpretation. Where the run began is known only at run time, so
//! all else is kept relative to the head:
//!
//! | Of the run | Is kept as | So a write is harmless if |
//! |---|---|---|
//! | what its cells hold | zero, or anything but one value | it stores such a value |
//! | its column | an offset modulo the stride, if that is known | it goes to another column |
//! | its end | an interval of offsets | it goes to the end or beyond |
//!
//! Any other write is added to the *damage*, an interval outside which the fact still holds. In
//! here offsets count in the direction of the run, so that one rule serves both directions.

use super::effects::{balanced_effects, effects};
use super::interval::Interval;
use super::strided::StridedLoop;
use crate::ir::{Body, MAX_ASSIGNMENTS, MAX_OFFSET, Node, Offset, Op, Outcome, Scan, Side};
use crate::tape::is_ahead;

/// With more damaged cells to test, a scan is as quick as a jump over its run.
const MAX_TESTED_CELLS: i64 = 3;

/// The cells of one column that a loop has passed, as seen from a later point of the code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Run {
    /// The stride of the loop.
    pub stride: Offset,
    content: Content,
    /// The offset of its cells, modulo the stride.
    column: Option<i64>,
    /// Bounds on the offset of the first cell beyond the run.
    end: Interval,
    /// Bounds on the offsets of its cells that may have been overwritten.
    damage: Interval,
}

/// What the cells of a run hold.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Zero,
    AnyBut(u64),
}

/// What is left to test before a scan may jump to the far end of a run.
#[derive(Clone, Copy)]
pub struct Overlap {
    /// Whether the scan may start beyond the end of the run.
    pub may_start_beyond: bool,
    /// On how many of its first cells it may stop.
    pub cells_to_test: u8,
}

impl Run {
    fn new(end: Offset, stride: Offset, content: Content) -> Self {
        let end = Side::of(stride).towards(end);
        let column = Some(end.rem_euclid(stride.into()));
        Self { stride, content, column, end: Interval::only(end), damage: Interval::EMPTY }
    }

    /// The cells that `op` tested and passed, if it is a scan, or a strided loop that leaves them
    /// non-zero. `work` is as for [`Run::after`].
    pub fn passed_by(op: &Op, work: &mut usize) -> Option<Self> {
        if let Op::Scan(Scan { cell, stride, target }) = *op {
            return Some(Self::new(cell, stride, Content::AnyBut(target)));
        }
        let StridedLoop { tested, stride, body } = StridedLoop::of(op)?;
        // By induction: an iteration starts with its tested cell as the last of the run.
        let run =
            Self::new(tested + stride, stride, Content::AnyBut(0)).after(body.nodes(), work)?;
        (run.damage == Interval::EMPTY).then_some(run)
    }

    /// The columns that `repeat` leaves zero: an iteration clears a cell, and no later one writes
    /// it. Each pair of written cells is compared, so a loop that writes very many has none.
    pub fn cleared_by(repeat: StridedLoop<'_>) -> Vec<Self> {
        let few = effects(repeat.body).filter(|it| it.written.len() <= MAX_ASSIGNMENTS);
        let Some(effects) = few else { return Vec::new() };
        let is_final =
            |cell| !effects.written.keys().any(|other| is_ahead(cell - other, repeat.stride));
        let cleared = effects
            .written
            .iter()
            .filter(|&(&cell, &it)| it == Outcome::Exactly(0) && is_final(cell));
        cleared.map(|(&cell, _)| Self::new(cell, repeat.stride, Content::Zero)).collect()
    }

    /// What is known of the run after `code`. Each operation takes one from `work`, and nothing is
    /// known once that is spent.
    pub fn after<'a>(
        self,
        code: impl IntoIterator<Item = &'a Node>,
        work: &mut usize,
    ) -> Option<Self> {
        code.into_iter().try_fold(self, |run, node| {
            *work = work.checked_sub(1)?;
            run.after_op(&node.op, work).filter(|run| run.damage != Interval::ALL)
        })
    }

    /// The offset of its last cell, if that is known.
    pub fn last_cell(self) -> Option<Offset> {
        let end = (self.end.low == self.end.high).then_some(self.end.low)?;
        Some(Offset::try_from(end).ok()?.checked_sub(self.stride.abs())? * self.stride.signum())
    }

    /// How many of its cells, counted back from the last, are sure to be undamaged.
    pub fn intact_cells(self) -> u64 {
        let between = self.end.low - self.damage.high - 1;
        match self.damage {
            Interval::EMPTY => u64::MAX,
            _ => u64::try_from(between / i64::from(self.stride.abs())).unwrap_or(0),
        }
    }

    /// What must be tested for `scan` to skip the run, in either direction. `None` if it might stop
    /// midway.
    pub fn overlap(self, scan: Scan) -> Option<Overlap> {
        let (first, low) = (self.along(scan.cell), self.damage.low);
        let cells_to_test = if scan.stride == self.stride {
            self.damaged_cells_from(first)?
        } else {
            (low >= first).then_some(u8::from(low == first || first >= self.end.low))?
        };
        let is_alike =
            scan.stride.abs() == self.stride.abs() && self.content == Content::AnyBut(scan.target);
        let may_meet = self.is_in_column(first) == Some(true) && first <= self.end.high;
        let may_start_beyond = first > self.end.low;
        (is_alike && may_meet).then_some(Overlap { may_start_beyond, cells_to_test })
    }

    /// Whether a scan that starts near the head might still skip it.
    pub fn is_usable(&self) -> bool {
        self.column.is_some() && self.damage.high <= MAX_OFFSET.into()
    }

    /// The part before its first damaged cell, and the offset of that cell. `None` unless the run
    /// has damage, and an end that is known.
    pub fn before_damage(self) -> Option<(Self, Offset)> {
        let end = Offset::try_from(self.damage.low).ok().filter(|it| it.abs() <= MAX_OFFSET)?;
        let shorter = Self { end: Interval::only(end.into()), damage: Interval::EMPTY, ..self };
        (self.end.low == self.end.high).then_some((shorter, end * self.stride.signum()))
    }

    /// What is known where two paths meet.
    pub fn or(self, other: Self) -> Self {
        self.join(other, Interval::join)
    }

    /// The same, but a bound that would move is dropped.
    pub fn widened(self, next: Self) -> Self {
        self.join(next, Interval::widen)
    }

    /// How many cells from `first` on hold all the damage ahead. `None` if they are too many.
    fn damaged_cells_from(self, first: i64) -> Option<u8> {
        let count = (self.damage.high - first).div_euclid(self.stride.abs().into()) + 1;
        (count <= MAX_TESTED_CELLS).then_some(count.max(0) as u8)
    }

    fn after_op(self, op: &Op, work: &mut usize) -> Option<Self> {
        Some(match op {
            Op::Update(update) => (update.assignments().iter())
                .fold(self, |run, it| run.written(it.cell, it.value.as_constant())),
            Op::Acceleration(acceleration) => {
                acceleration.progressions.iter().fold(self, |run, it| run.written(it.cell, None))
            }
            &Op::Read(cell) => self.written(cell, None),
            &Op::Move(distance) => {
                let distance = self.along(distance);
                let column = self.column.map(|it| (it - distance).rem_euclid(self.stride.into()));
                self.moved(Interval::only(distance), column)
            }
            Op::Scan(scan) => {
                let column = self.column.filter(|_| scan.stride % self.stride == 0);
                self.moved(Interval::towards(self.along(scan.stride)), column)
            }
            Op::Loop(nest) => self.after_loop(&nest.body, work)?,
            Op::If(nest) => self.or(self.after(nest.body.nodes(), work)?),
            Op::Match(_) | Op::Guarded(_) => {
                let mut arms = Vec::new();
                op.for_each_body(|body| arms.push(self.after(body.nodes(), work)));
                arms.into_iter().reduce(|a, b| Some(a?.or(b?)))??
            }
            Op::Write(_) | Op::WriteHex(_) | Op::Print(_) | Op::Dump(_) | Op::Check(_) => self,
            // A shortcut does part of the work of the loop after it, which is followed anyway.
            Op::Shortcut(_) => self,
            Op::Open(_) | Op::Close(_) | Op::Probe(_) => return None,
        })
    }

    /// What is known after any number of iterations of `body`.
    fn after_loop(mut self, body: &Body, work: &mut usize) -> Option<Self> {
        if let Some(effects) = balanced_effects(body) {
            *work = work.checked_sub(effects.written.len())?;
            let changed = effects.written.iter().filter(|(_, it)| **it != Outcome::SAME);
            return Some(changed.fold(self, |run, (&cell, it)| run.written(cell, it.new_value())));
        }
        loop {
            let wider = self.widened(self.after(body.nodes(), work)?);
            if std::mem::replace(&mut self, wider) == wider {
                return Some(self);
            }
        }
    }

    /// `value` is what `cell` may get, if that is known.
    fn written(self, cell: Offset, value: Option<u64>) -> Self {
        let cell = self.along(cell);
        let fits = value.is_some_and(|value| match self.content {
            Content::Zero => value == 0,
            Content::AnyBut(target) => value != target,
        });
        if fits || self.is_in_column(cell) == Some(false) || cell >= self.end.high {
            return self;
        }
        Self { damage: self.damage.join(Interval::only(cell)), ..self }
    }

    fn moved(self, distance: Interval, column: Option<i64>) -> Self {
        Self { column, end: self.end.minus(distance), damage: self.damage.minus(distance), ..self }
    }

    fn join(self, other: Self, join: fn(Interval, Interval) -> Interval) -> Self {
        let column = self.column.filter(|_| self.column == other.column);
        Self {
            column,
            end: join(self.end, other.end),
            damage: join(self.damage, other.damage),
            ..self
        }
    }

    fn is_in_column(self, cell: i64) -> Option<bool> {
        Some(cell.rem_euclid(self.stride.into()) == self.column?)
    }

    fn along(self, offset: Offset) -> i64 {
        Side::of(self.stride).towards(offset)
    }
}
