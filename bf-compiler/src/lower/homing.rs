//! A counted walk back over the cells that a walk out has just cleared is a jump.
//!
//! That is how compilers reach into an array on a stack. The way out leaves only zeros behind, so the
//! way back has nothing to gather and nothing to clear. If it is just as long, its cargo goes
//! straight home. The loop stays, for when it is not.

use bf_runtime::__private::{Effect, Role};

use super::arithmetic::TURNS;
use super::code::{
    Action, Local, Mark, Place, Relation, Statement, Strides, Sum, Term, Test, While,
};
use super::sweep::{Sweeping, effects_of};
use super::translate::{SPARE_MARK, Translator};
use super::visit::Footprint;
use crate::ir::{Offset, Span};

/// The most statements between the two walks.
const MAX_MIDDLE: usize = 16;

/// The longest stride that is looked at.
const MAX_STRIDE: u32 = 32;

/// Where the counter of the way back was before the way out.
const HOME: Mark = Mark(SPARE_MARK.0 + 1);

/// Where it would be after as many turns out as it counts back.
const EXPECTED: Mark = Mark(HOME.0 + 1);

impl Translator<'_> {
    /// Adds the jump that may stand in for `repeat`, which comes next, if it is such a way back.
    pub(super) fn jump_home(&mut self, repeat: &While) -> Option<()> {
        let back = effects_of(repeat, self.width, MAX_STRIDE).filter(|it| it.sweep.is_counted)?;
        let stays = |it: &&Statement| {
            matches!(
                it.action,
                Action::Assign(..) | Action::Scope(_) | Action::If(_) | Action::Check(..)
            )
        };
        let middle = self.statements.iter().rev().take(MAX_MIDDLE).take_while(stays).count();
        let start = self.statements.len().checked_sub(middle + 1)?;
        let [Statement { action: Action::While(out), range, .. }, middle @ ..] =
            &self.statements[start..]
        else {
            return None;
        };
        if !finds_only_blanks(effects_of(out, self.width, MAX_STRIDE)?, Footprint::of(middle), back)
        {
            return None;
        }
        let marks = [HOME, EXPECTED].map(|mark| Action::Mark(mark, back.tested).at(*range));
        self.statements.splice(start..start, marks);

        let Sweeping { tested, sweep } = back;
        let way = Strides { count: tested, stride: -Offset::from(sweep.stride) };
        let reach = sweep.reach.iter().fold(Span::EMPTY, |span, &it| span.with(back.cell(it)));
        let tests = [vec![Test::is_set(tested)], self.fits(way), self.on_tape(reach)].concat();
        self.only_if(tests, |it| {
            it.push(Action::Advance(EXPECTED, way));
            let is_as_long = Test::Position(tested, Relation::Equal, EXPECTED);
            it.only_if(vec![is_as_long], |it| it.scope(|it| it.carry_home(back)));
        });
        Some(())
    }

    fn carry_home(&mut self, back: Sweeping) {
        let carried = || back.sweep.effects.into_iter().filter(|it| it.role.goes_along()).zip(1..);
        let max = self.width.max();
        self.set(TURNS, Sum::of(Place::Cell(back.tested)));
        for (Effect { role, cell, constant, .. }, number) in carried() {
            let (cell, constant) = (back.cell(cell), constant as u64 & max);
            let mut value = Sum::constant(constant);
            if role == Role::Cargo {
                let gains = (constant != 0).then(|| Term::multiple(constant, Place::Local(TURNS)));
                let terms = [Term::multiple(1, Place::Cell(cell))].into_iter().chain(gains);
                value = Sum { constant: 0, terms: terms.collect() };
            }
            self.set(Local(number), value);
            self.store(cell, Sum::constant(0));
        }
        self.push(Action::GoTo(HOME, back.tested));
        for (effect, number) in carried() {
            self.store(back.cell(effect.cell), Sum::of(Place::Local(Local(number))));
        }
    }
}

/// Whether every cell that the way `back` comes upon was cleared on the way `out`, and is left so.
fn finds_only_blanks(out: Sweeping, middle: Footprint, back: Sweeping) -> bool {
    let (stride, effects) = (Offset::from(out.sweep.stride), back.sweep.effects);
    let clears = |it: &Effect| *it == Effect { role: Role::Set, cell: it.cell, ..Effect::NONE };
    // The last blank of a column is a stride behind the cell that a turn clears.
    let is_last_blank = |cell: Offset| {
        let is_ahead = |end: &Offset| (end - cell) * stride.signum() > 0;
        out.sweep.effects.iter().any(|it| clears(it) && out.cell(it.cell) - stride == cell)
            && middle.written.ends().iter().flatten().all(is_ahead)
    };
    let front = |rear: i8| {
        let is_in_window = |it: &&Effect| {
            it.role.goes_along() && (back.cell(it.cell) - back.cell(rear)) % stride == 0
        };
        back.cell(rear) - effects.iter().filter(is_in_window).count() as Offset * stride
    };
    let is_idle = |it: &Effect| match it.role {
        Role::None | Role::Scratch => true,
        Role::Cargo => !it.has_source || is_last_blank(back.cell(it.source)),
        Role::Set | Role::Add | Role::Refill => clears(it) && is_last_blank(front(it.cell)),
    };
    // So the last turn checks no cell that the way out has not.
    let farthest = back.cell(back.sweep.reach[usize::from(stride < 0)]);
    Offset::from(back.sweep.stride) == -stride
        && !(middle.nears.left || middle.nears.right)
        && is_last_blank(farthest)
        && effects.iter().all(is_idle)
}
