//! The instructions for updates and leaps.

use bf_runtime::__private::{Instruction, Opcode};

use super::{Assembler, Jump};
use crate::ir::{Action, Assignment, Condition, Leap, Limit, Offset, Poly, Progression, Update};

impl Assembler {
    pub(super) fn update(&mut self, update: &Update) {
        for action in update.schedule() {
            match action {
                Action::Store(assignment) => self.store(assignment),
                Action::Save(slot, value) => {
                    self.sum(value);
                    self.push(Opcode::Save, 0, slot as i32, 0);
                }
                Action::Restore(slot, cell) => self.push(Opcode::Restore, cell, slot as i32, 0),
            }
        }
    }

    pub(super) fn leap(&mut self, Leap { guards, limits, progressions }: &Leap) {
        let exits: Vec<_> = guards.iter().map(|guard| self.jump_unless(guard)).collect();
        for (nth, Limit { value, divisor }) in limits.iter().enumerate() {
            if let Some(divisor) = divisor {
                self.sum(divisor);
                self.push(Opcode::Save, 0, 0, 0);
            }
            self.sum(value);
            if divisor.is_some() {
                self.push(Opcode::Divide, 0, 0, 0);
            }
            self.push(if nth == 0 { Opcode::Turns } else { Opcode::LimitTurns }, 0, 0, 0);
        }
        for Progression { cell, step, growth } in progressions {
            if let Some(step) = step.as_constant() {
                self.push(Opcode::AdvanceBy, *cell, 0, step);
            } else {
                self.sum(step);
                self.push(Opcode::Advance, *cell, 0, 0);
            }
            if let Some(growth) = growth {
                self.sum(growth);
                self.push(Opcode::Accelerate, *cell, 0, 0);
            }
        }
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    fn jump_unless(&mut self, condition: &Condition) -> Jump {
        let (value, on_cell, on_sum) = match condition {
            Condition::Zero(value) => (value, Opcode::JumpUnlessZero, Opcode::JumpUnlessSumZero),
            Condition::NonZero(value) => (value, Opcode::JumpIfZero, Opcode::JumpIfSumZero),
            Condition::OnTape(cell) => return self.jump(Opcode::JumpIfOffTape, *cell),
        };
        if let Some(cell) = value.as_shifted_cell().filter(|&cell| value.is_cell(cell)) {
            return self.jump(on_cell, cell);
        }
        self.sum(value);
        self.jump(on_sum, 0)
    }

    /// A linear value is added up in the cell itself, one instruction to a term.
    fn store(&mut self, &Assignment { cell, ref value }: &Assignment) {
        if let Some(constant) = value.as_constant() {
            return self.set(cell, constant);
        }
        if value.terms().iter().any(|term| term.factors().len() > 1) {
            self.sum(value);
            return self.push(Opcode::Store, cell, 0, 0);
        }
        let own = value.terms().iter().find(|term| term.factors()[0] == cell);
        if let Some(own) = own.filter(|own| own.coefficient != 1) {
            self.push(Opcode::SetMultiple, cell, cell, own.coefficient);
        }
        let mut opcode = if own.is_some() { Opcode::AddMultiple } else { Opcode::SetMultiple };
        if own.is_some() && value.constant_part() != 0 {
            self.push(Opcode::Add, cell, 0, value.constant_part());
        }
        for term in value.terms().iter().filter(|term| term.factors()[0] != cell) {
            self.push(opcode, cell, term.factors()[0], term.coefficient);
            opcode = Opcode::AddMultiple;
        }
        if own.is_none() && value.constant_part() != 0 {
            self.push(Opcode::Add, cell, 0, value.constant_part());
        }
    }

    fn set(&mut self, cell: Offset, value: u64) {
        let was_source =
            self.instructions.last().is_some_and(|&Instruction { other, .. }| other == cell);
        match (value == 0 && was_source).then(|| self.take_last(Opcode::AddMultiple)).flatten() {
            Some(last) => self.push(Opcode::Transfer, last.cell, cell, last.value),
            None => self.push(Opcode::Set, cell, 0, value),
        }
    }

    /// Computes `value` into the register `sum`.
    fn sum(&mut self, value: &Poly) {
        let small_constant = i32::try_from(value.width().signed(value.constant_part()));
        let mut terms = value.terms();
        if let ([first, rest @ ..], Ok(constant)) = (terms, small_constant)
            && let [cell] = *first.factors()
        {
            self.push(Opcode::SumLinear, constant, cell, first.coefficient);
            terms = rest;
        } else {
            self.push(Opcode::Sum, 0, 0, value.constant_part());
        }
        for term in terms {
            match *term.factors() {
                [only] => self.push(Opcode::SumMultiple, 0, only, term.coefficient),
                [first, ref middle @ .., last] => {
                    self.push(Opcode::Product, 0, first, term.coefficient);
                    middle.iter().for_each(|&cell| self.push(Opcode::Multiply, 0, cell, 0));
                    self.push(Opcode::SumProduct, 0, last, 0);
                }
                [] => unreachable!("a term has a factor"),
            }
        }
    }
}
