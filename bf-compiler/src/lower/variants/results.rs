//! Runs straight-line arithmetic on symbols, to learn what it leaves in each cell.

use super::arithmetic::not_arithmetic;
use crate::ir::Poly;
use crate::lir::{Action, Change, Offset, Statement, Sum, Variable};
use crate::options::CellWidth;

/// The values that some code assigns, in terms of those that the cells had before it.
pub struct Results {
    width: CellWidth,
    /// The latest comes last.
    assigned: Vec<(Variable, Poly)>,
}

impl Results {
    /// `None` unless the `statements` only assign, and multiply no two variables.
    pub fn of(statements: &[&Statement], width: CellWidth) -> Option<Self> {
        let mut results = Self { width, assigned: Vec::new() };
        statements.iter().try_for_each(|it| results.follow(&it.action)).map(|()| results)
    }

    pub fn value(&self, cell: Offset) -> Poly {
        self.latest(Variable::Cell(cell))
    }

    /// By how much the value that ends up in `to` exceeds the one that `from` started with.
    pub fn gain(&self, from: Offset, to: Offset) -> Poly {
        self.value(to).minus(&Poly::cell(from, self.width))
    }

    fn follow(&mut self, action: &Action) -> Option<()> {
        match *action {
            Action::Assign(variable, change, Sum { constant, ref terms }) => {
                let mut amount = Poly::constant(constant, self.width);
                for term in terms {
                    let value = term.others.is_empty().then(|| self.latest(term.first))?;
                    amount = amount.plus_multiple(&value, term.coefficient);
                }
                let value = match change {
                    Change::Set => amount,
                    Change::Add => self.latest(variable).plus_multiple(&amount, 1),
                    Change::Subtract => self.latest(variable).minus(&amount),
                };
                self.assigned.push((variable, value));
                Some(())
            }
            Action::Scope(ref it) => {
                it.statements.iter().try_for_each(|it| self.follow(&it.action))
            }
            Action::Compute(..) | Action::If(_) | Action::While(_) | Action::Spend(..) => None,
            not_arithmetic!() => None,
        }
    }

    fn latest(&self, variable: Variable) -> Poly {
        match (self.assigned.iter().rfind(|(it, _)| *it == variable), variable) {
            (Some((_, value)), _) => value.clone(),
            (None, Variable::Cell(cell)) => Poly::cell(cell, self.width),
            (None, Variable::Local(_)) => unreachable!("a local is set before it is read"),
        }
    }
}
