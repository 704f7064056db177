//! Takes apart one iteration of a strided loop, into its arithmetic and the conditions under which
//! it does nothing else. The head moves only at the end, so all of those can be tested first.
//!
//! ```text
//! grow right; [2] += [0]; spend 3; move 2     is `[2] += [0]`, if room right and fuel >= 3
//! ```

use super::arithmetic::Arithmetic;
use crate::lir::{Action, If, Offset, Relation, Side, Statement, Strided, Test, Variable, While};

/// A costlier iteration has too many effects to be vectorised, and hides any wait for memory.
const MAX_COST: usize = 52;

pub struct Iteration<'a> {
    pub plain: &'a While,
    pub tested: Offset,
    pub stride: Offset,
    /// If these hold, nothing grows or fails, and every guard takes its fast path.
    pub conditions: Vec<Test>,
    /// What is then left before the move.
    pub work: Vec<&'a Statement>,
    /// The cells of the work and of the loop's test.
    pub cells: Arithmetic,
    /// The `Spend` that pays for the iteration.
    pub payment: Option<&'a Statement>,
}

impl<'a> Iteration<'a> {
    /// `None` unless the loop tests one cell, and a cheap iteration only computes and moves on.
    pub fn of(plain: &'a While) -> Option<Self> {
        let Strided { tested, work: statements, stride } = plain.as_strided()?;
        let (conditions, work, cells, payment) = Default::default();
        let mut iteration = Self { plain, tested, stride, conditions, work, cells, payment };
        iteration.sort(statements);
        let cost: usize = iteration.work.iter().map(|it| it.action.cost()).sum();
        if cost + iteration.conditions.len() > MAX_COST {
            return None;
        }
        iteration.cells = Arithmetic::of(&plain.tests, iteration.work.iter().copied())?;
        (!iteration.cells.spends_fuel).then_some(iteration)
    }

    /// Whether `cell` might hold a loop-carried value, since the next cell of its column gets more
    /// than a constant. This is quick, and rules out most loops.
    pub fn may_be_carried(&self, cell: Offset) -> bool {
        self.work.iter().any(|it| match &it.action {
            Action::Assign(variable, _, value) => {
                *variable == Variable::Cell(cell + self.stride) && !value.terms.is_empty()
            }
            action => matches!(action, Action::Scope(_)),
        })
    }

    /// Whatever is no condition counts as work, which [`Arithmetic`] may then refuse.
    fn sort(&mut self, statements: &'a [Statement]) {
        for statement @ Statement { action, .. } in statements {
            if let Action::Grow(side) = *action {
                self.conditions.push(Test::HasRoom(side));
            } else if let Action::Check(cell, end) = *action {
                let ends = Side::BOTH.into_iter().filter(|&side| end.is_none_or(|end| end == side));
                self.conditions.extend(ends.map(|side| Test::Within(side, cell)));
            } else if let (&Action::Spend(fuel, _), None) = (action, self.payment) {
                self.conditions.push(Test::HasFuel(fuel));
                self.payment = Some(statement);
            } else if let Action::If(choice) = action
                && choice.is_guard
                && choice.tests.iter().all(|test| matches!(test, Test::Within(..)))
            {
                self.conditions.extend_from_slice(&choice.tests);
                self.sort(choice.then.statements());
            } else if let Action::If(choice) = action
                && let Some(test) = short_of_saved_position(choice)
            {
                self.conditions.push(test);
            } else {
                self.work.push(statement);
            }
        }
    }
}

/// If `choice` does nothing until a cell has reached a saved position, the test that it has not.
fn short_of_saved_position(choice: &If) -> Option<Test> {
    let Test::Position(cell, relation, slot) = choice.tests[0] else { return None };
    let test = match relation {
        Relation::AtMost => Test::Position(cell - 1, Relation::AtLeast, slot),
        Relation::AtLeast => Test::Position(cell + 1, Relation::AtMost, slot),
        Relation::Equal | Relation::Unequal => return None,
    };
    choice.otherwise.statements().is_empty().then_some(test)
}
