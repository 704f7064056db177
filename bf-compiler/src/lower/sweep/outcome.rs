//! Works out what one turn of a walk does if it neither fails nor grows the tape.

use crate::ir::{Offset, Poly, Side, Span};
use crate::lower::code::{Action, Body, Change, Place, Stepping, Sum, Test, While};
use crate::options::CellWidth;

/// A heavier turn has more effects than a sweep can hold, even with its checks counted twice.
const MAX_WEIGHT: usize = 64;

/// That of a turn that only computes and moves on. Offsets are from the tested cell at its start.
pub struct TurnOutcome {
    pub tested: Offset,
    pub stride: Offset,
    /// The cells that it tests, reads or writes.
    pub touched: Vec<Offset>,
    /// Those and the cells that it checks.
    pub reach: Span,
    pub grows: bool,
    pub fuel: u64,
    width: CellWidth,
    /// What the places that it has written hold, the latest last.
    written: Vec<(Place, Poly)>,
}

impl TurnOutcome {
    pub fn of(repeat: &While, width: CellWidth, max_stride: u32) -> Option<Self> {
        let Stepping { tested, work, stride } = repeat.as_stepping()?;
        if stride.unsigned_abs() > max_stride || repeat.body.weight() > MAX_WEIGHT {
            return None;
        }
        let mut turn = Self {
            tested,
            stride,
            touched: vec![0],
            reach: Span::EMPTY,
            grows: false,
            fuel: 0,
            width,
            written: Vec::new(),
        };
        work.iter().try_for_each(|statement| turn.follow(&statement.action))?;
        turn.reach = turn.touched.iter().copied().fold(turn.reach, Span::with);
        Some(turn)
    }

    /// What `cell` holds at the start.
    pub fn old(&self, cell: Offset) -> Poly {
        Poly::cell(cell, self.width)
    }

    /// What it holds at the end.
    pub fn value(&self, cell: Offset) -> Poly {
        self.latest(Place::Cell(cell + self.tested)).unwrap_or_else(|| self.old(cell))
    }

    fn follow(&mut self, action: &Action) -> Option<()> {
        match *action {
            Action::Assign(place, change, ref amount) => {
                let amount = self.sum(amount)?;
                let value = match change {
                    Change::Set => amount,
                    Change::Add => self.read(place)?.plus_multiple(&amount, 1),
                    Change::Subtract => self.read(place)?.minus(&amount),
                };
                self.written.push((place, value));
                self.read(place)?;
            }
            Action::Scope(ref body) => self.follow_all(body)?,
            Action::If(ref choice) if choice.is_guard => {
                for test in &choice.tests {
                    let Test::Within(_, cell) = test else { return None };
                    self.reach = self.reach.with(cell - self.tested);
                }
                self.follow_all(&choice.then)?;
            }
            Action::Check(cell, _) => self.reach = self.reach.with(cell - self.tested),
            Action::Grow(side) if side == Side::of(self.stride) => self.grows = true,
            Action::Spend(fuel) => self.fuel += fuel,
            _ => return None,
        }
        Some(())
    }

    fn follow_all(&mut self, body: &Body) -> Option<()> {
        body.statements().iter().try_for_each(|statement| self.follow(&statement.action))
    }

    fn sum(&mut self, Sum { constant, terms }: &Sum) -> Option<Poly> {
        terms.iter().try_fold(Poly::constant(*constant, self.width), |sum, term| {
            let value = self.read(term.first).filter(|_| term.others.is_empty())?;
            Some(sum.plus_multiple(&value, term.coefficient))
        })
    }

    fn read(&mut self, place: Place) -> Option<Poly> {
        let Place::Cell(cell) = place else { return self.latest(place) };
        self.touched.push(cell - self.tested);
        Some(self.value(cell - self.tested))
    }

    fn latest(&self, place: Place) -> Option<Poly> {
        self.written.iter().rfind(|(it, _)| *it == place).map(|(_, value)| value.clone())
    }
}
