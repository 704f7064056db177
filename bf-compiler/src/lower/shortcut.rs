//! Translates shortcuts into tests of saved positions, and jumps to them.

mod deferral;
mod distant_add;

use bf_runtime::__private::TAPE_LIMIT;

use super::builder::{Builder, compare};
use crate::ir::{KnownRun, Offset, Scan, Shortcut, SkipReturn, SkipRun, Span};
use crate::lir::{Action, Body, Local, Relation, Slot, Strides, Sum, Test, Variable};

impl Builder<'_> {
    /// `replaced` is the loop that has nothing left to do if the shortcut is taken.
    pub(super) fn shortcut(&mut self, shortcut: &Shortcut, replaced: Body) {
        match *shortcut {
            _ if !self.slots.suffice_for(shortcut) => {
                replaced.statements.into_iter().for_each(|it| self.push(it.action))
            }
            Shortcut::Save(position, cell) => {
                self.push(Action::SavePosition(self.slots.of(position), cell))
            }
            Shortcut::SkipRun(skip) => self.skip_run(skip),
            Shortcut::SkipReturn(ref skip) => self.skip_return(skip, replaced),
            Shortcut::DistantAdd(ref add) => self.distant_add(add),
            Shortcut::Deferral(ref deferral) => self.deferral(deferral),
        }
    }

    fn skip_run(&mut self, SkipRun { scan, run, cells_to_test }: SkipRun) {
        let Scan { cell, stride, target } = scan;
        let tested = (0..cells_to_test.into()).map(|nth: Offset| cell + nth * stride);
        // Only the first is sure to be on a fixed tape.
        let mut goes_on = self.on_tape(tested.clone().skip(1).fold(Span::EMPTY, Span::with));
        goes_on.extend(tested.map(|cell| compare(cell, Relation::Unequal, target)));
        let slot = |position| self.slots.of(position);
        match run {
            KnownRun::Opposite { began, ended } => {
                let (began, ended) =
                    (slot(began), ended.map(|it| is_not_past(slot(it), cell, -stride)));
                let tests =
                    [is_not_past(began, cell, stride)].into_iter().chain(ended).chain(goes_on);
                self.only_if(tests.collect(), |it| it.push(Action::GoTo(began, cell - stride)));
            }
            KnownRun::Own { began, ended } => {
                let (began, ended) = (slot(began), slot(ended));
                let tests = [is_not_past(began, cell, -stride), is_not_past(ended, cell, stride)];
                let begin = |it: &mut Self| it.push(Action::SavePosition(began, cell));
                let skip = self.body(|it| {
                    begin(it);
                    it.push(Action::GoTo(ended, cell));
                });
                self.either(tests.into_iter().chain(goes_on).collect(), skip, self.body(begin));
            }
        }
    }

    /// The trip counts are equal if the counter, in strides from home, leads to where the head is.
    fn skip_return(&mut self, skip: &SkipReturn, return_loop: Body) {
        let &SkipReturn { counter, stride, ref carried, ref cleared, touched, max_count, .. } =
            skip;
        let (home, spare) = (self.slots.of(skip.home), self.slots.of(skip.spare));
        let distance = Strides { count: counter, stride };
        self.only_if(self.fits(distance), |it| it.push(Action::Advance(spare, distance)));

        let mut tests = vec![Test::Position(counter, Relation::Equal, spare)];
        tests.extend(self.fits(distance).into_iter().chain(self.on_tape(touched)));
        tests.extend(
            (max_count < self.width.max()).then(|| compare(counter, Relation::AtMost, max_count)),
        );
        // Without an iteration, the cells that one would clear keep their values.
        tests.extend((!cleared.is_empty()).then(|| Test::non_zero(counter)));
        let jump = self.body(|it| {
            cleared.iter().chain([&counter]).for_each(|&cell| it.store(cell, Sum::constant(0)));
            it.jump_carrying(carried, Action::GoTo(home, counter));
        });
        self.either(tests, jump, return_loop);
    }

    /// Empties the `carried` cells into those at the same offsets after `jump`.
    fn jump_carrying(&mut self, carried: &[Offset], jump: Action) {
        self.scope(|it| {
            for (&cell, number) in carried.iter().zip(0..) {
                it.set(Local(number), Sum::of(Variable::Cell(cell)));
                it.store(cell, Sum::constant(0));
            }
            it.push(jump);
            for (&cell, number) in carried.iter().zip(0..) {
                it.add(cell, Sum::of(Variable::Local(Local(number))));
            }
        });
    }

    /// The tests that `distance` is short enough for an [`Action::Advance`].
    fn fits(&self, distance: Strides) -> Vec<Test> {
        // No sum of this many strides and a position overflows, even with 32 bits.
        let most = TAPE_LIMIT / 2 / (distance.stride.unsigned_abs() as usize * self.width.bytes());
        let may_exceed = self.width.max() > most as u64;
        may_exceed
            .then(|| compare(distance.count, Relation::AtMost, most as u64))
            .into_iter()
            .collect()
    }
}

/// The test that `cell` has not passed the position in `slot`, going by `stride`.
fn is_not_past(slot: Slot, cell: Offset, stride: Offset) -> Test {
    Test::Position(cell, if stride < 0 { Relation::AtLeast } else { Relation::AtMost }, slot)
}
