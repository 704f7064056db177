//! The Rust for cells, values and arithmetic.

use std::collections::BTreeSet;

use super::Target;
use crate::ir::{
    Action, Assignment, Condition, Leap, Limit, Offset, Poly, Progression, Term, Update,
};

/// Where the cells are.
#[derive(Clone, Copy)]
pub(super) struct Cells<'a> {
    pub target: Target,
    /// The cells that are held in variables rather than on the tape.
    pub variables: &'a BTreeSet<Offset>,
}

impl Cells<'_> {
    pub(super) fn on_tape(target: Target) -> Self {
        Self { target, variables: const { &BTreeSet::new() } }
    }

    pub(super) fn get(self, cell: Offset) -> String {
        match (self.target, cell) {
            (_, 0..) if self.variables.contains(&cell) => format!("r{cell}"),
            _ if self.variables.contains(&cell) => format!("l{}", cell.unsigned_abs()),
            (Target::Machine, _) => format!("p.get({cell})"),
            (Target::Const, 0) => "m.cells[p as usize]".into(),
            (Target::Const, 1..) => format!("m.cells[(p + {cell}) as usize]"),
            (Target::Const, _) => format!("m.cells[(p - {}) as usize]", cell.unsigned_abs()),
        }
    }

    pub(super) fn update(self, update: &Update) -> String {
        let statement = |action| match action {
            Action::Store(assignment) => self.assign(assignment),
            Action::Save(slot, value) => format!("let v{slot} = {};\n", self.value(value)),
            Action::Restore(slot, cell) => self.set(cell, &format!("v{slot}")),
        };
        update.schedule().into_iter().map(statement).collect()
    }

    pub(super) fn leap(self, Leap { guards, limits, progressions }: &Leap) -> String {
        let limits = limits.iter().map(|limit| self.limit(limit));
        let turns = limits.reduce(|a, b| format!("least({a} as u64, {b} as u64) as C"));
        let mut text = format!("let n: C = {};\n", turns.expect("a leap has a limit"));
        for Progression { cell, step, growth } in progressions {
            let mut gain = format!("n.wrapping_mul({})", self.value(step));
            if let Some(growth) = growth.as_ref().map(|growth| self.value(growth)) {
                gain += &format!(".wrapping_add((pairs(n as u64) as C).wrapping_mul({growth}))");
            }
            text += &self.modify(*cell, "add", &gain);
        }
        let guards: Vec<_> = guards.iter().map(|guard| self.condition(guard)).collect();
        if guards.is_empty() { text } else { format!("if {} {{\n{text}}}\n", guards.join(" && ")) }
    }

    fn condition(self, condition: &Condition) -> String {
        match condition {
            Condition::Zero(value) => format!("{} == 0", self.value(value)),
            Condition::NonZero(value) => format!("{} != 0", self.value(value)),
            Condition::OnTape(cell) => format!("m.has(p, {cell})"),
        }
    }

    fn limit(self, Limit { value, divisor }: &Limit) -> String {
        match divisor {
            Some(divisor) => {
                format!("C::wrapping_div({}, {})", self.value(value), self.value(divisor))
            }
            None => self.value(value),
        }
    }

    fn assign(self, assignment: &Assignment) -> String {
        let (cell, change) = (assignment.cell, assignment.change());
        let leading =
            change.terms().first().map_or(change.constant_part(), |term| term.coefficient);
        if change.reads(cell) {
            self.set(cell, &self.value(&assignment.value))
        } else if change.width().signed(leading) < 0 {
            self.modify(cell, "sub", &self.value(&change.negated()))
        } else {
            self.modify(cell, "add", &self.value(&change))
        }
    }

    fn set(self, cell: Offset, value: &str) -> String {
        match self.target {
            Target::Machine if !self.variables.contains(&cell) => {
                format!("p.set({cell}, {value});\n")
            }
            _ => format!("{} = {value};\n", self.get(cell)),
        }
    }

    /// `operation` is `add` or `sub`.
    fn modify(self, cell: Offset, operation: &str, amount: &str) -> String {
        match self.target {
            Target::Machine if !self.variables.contains(&cell) => {
                format!("p.{operation}({cell}, {amount});\n")
            }
            _ => self.set(cell, &format!("{}.wrapping_{operation}({amount})", self.get(cell))),
        }
    }

    fn value(self, value: &Poly) -> String {
        let (width, constant) = (value.width(), value.constant_part());
        let Some((first, rest)) = value.terms().split_first() else {
            // A bare literal under a cast would be an `i32`.
            let suffix = if constant > i32::MAX as u64 {
                format!("_u{}", width.bits())
            } else {
                String::new()
            };
            return format!("{constant}{suffix}");
        };
        let operation = |amount: u64| if width.signed(amount) < 0 { "sub" } else { "add" };
        let size = |amount: u64| width.signed(amount).unsigned_abs();

        let mut text = self.product(first, size(first.coefficient));
        if width.signed(first.coefficient) < 0 {
            text += ".wrapping_neg()";
        }
        for term in rest {
            let product = self.product(term, size(term.coefficient));
            text += &format!(".wrapping_{}({product})", operation(term.coefficient));
        }
        if constant != 0 {
            text += &format!(".wrapping_{}({})", operation(constant), size(constant));
        }
        text
    }

    /// The cells of `term` times `coefficient`.
    fn product(self, term: &Term, coefficient: u64) -> String {
        let cells = term.factors().iter().map(|&cell| self.get(cell));
        let factors = cells.chain((coefficient != 1).then(|| coefficient.to_string()));
        factors.reduce(|a, b| format!("{a}.wrapping_mul({b})")).expect("a term has a factor")
    }
}
