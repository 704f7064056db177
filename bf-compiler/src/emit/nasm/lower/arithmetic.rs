//! The instructions for values and updates. Sums grow in `rax`, and products in `rdx`.

use crate::ir::{Action, Assignment, Offset, Poly, Term, Update};

use super::Lowerer;
use crate::emit::nasm::Unsupported;
use crate::emit::nasm::register::Register;

impl Lowerer {
    pub(super) fn update(&mut self, update: &Update) -> Result<(), Unsupported> {
        // Saved values wait on the stack.
        let mut saved = Vec::new();
        for action in update.schedule() {
            match action {
                Action::Store(assignment) => self.assign(assignment),
                Action::Save(slot, value) => {
                    let value = self.value(value);
                    emit!(self, "push {}", value.whole());
                    saved.push(slot);
                }
                Action::Restore(slot, cell) => {
                    let depth = saved.iter().rev().position(|&it| it == slot);
                    emit!(self, "mov rax, [rsp+{}]", 8 * depth.expect("the slot has been saved"));
                    self.store(cell, Register::RAX);
                }
            }
        }
        if !saved.is_empty() {
            emit!(self, "add rsp, {}", 8 * saved.len());
        }
        Ok(())
    }

    fn assign(&mut self, assignment @ &Assignment { cell, ref value }: &Assignment) {
        let change = assignment.change();
        if let Some(constant) = value.as_constant() {
            self.facts.learn(cell, constant == 0);
            let constant = self.constant(constant);
            self.copies.remove(cell);
            emit!(self, "mov {}, {constant}", self.memory(cell));
        } else if let Some(constant) = change.as_constant() {
            let constant = self.constant(constant);
            self.modify(cell, "add", &constant);
        } else if change.reads(cell) {
            let value = self.value(value);
            self.store(cell, value);
        } else {
            let falls = change.terms().iter().all(|term| self.is_negative(term));
            let (mnemonic, amount) =
                if falls { ("sub", change.negated()) } else { ("add", change) };
            let amount = self.value(&amount);
            self.modify(cell, mnemonic, amount.exact(self.width));
        }
    }

    /// Applies `add` or `sub` to a cell, with an operand of the cell's width.
    pub(super) fn modify(&mut self, cell: Offset, mnemonic: &str, amount: &str) {
        if let Some(copy) = self.copies.get(cell).map(|copy| copy.exact(self.width)) {
            emit!(self, "{mnemonic} {copy}, {amount}");
            emit!(self, "mov {}, {copy}", self.address(cell));
        } else {
            emit!(self, "{mnemonic} {}, {amount}", self.memory(cell));
        }
        self.facts.forget(cell);
        self.flagged = Some(cell);
    }

    /// Gives a register that holds `value`: either `rax`, or the copy of a cell, which must not be
    /// changed.
    pub(super) fn value(&mut self, value: &Poly) -> Register {
        let (width, rax) = (self.width, Register::RAX.roomy(self.width));
        let mut terms = value.terms().to_vec();
        terms.sort_by_key(|term| self.is_negative(term));
        let Some((first, rest)) = terms.split_first() else {
            emit!(self, "mov {rax}, {}", value.constant_part());
            return Register::RAX;
        };

        let start = self.product(first.factors(), first.coefficient, Register::RAX);
        if rest.is_empty() && value.constant_part() == 0 {
            return start;
        }
        self.copy(Register::RAX, start);
        for term in rest {
            let mnemonic = if self.is_negative(term) { "sub" } else { "add" };
            let size = width.signed(term.coefficient).unsigned_abs();
            let product = self.product(term.factors(), size, Register::RDX);
            emit!(self, "{mnemonic} {rax}, {}", product.roomy(width));
        }
        if value.constant_part() != 0 {
            let constant = self.constant(value.constant_part());
            emit!(self, "add {rax}, {constant}");
        }
        Register::RAX
    }

    /// Gives a register that holds the product: either `scratch`, or the copy of a cell.
    fn product(&mut self, cells: &[Offset], coefficient: u64, scratch: Register) -> Register {
        let (width, result) = (self.width, scratch.roomy(self.width));
        let (&first, others) = cells.split_first().expect("a term has a factor");
        let first = self.load(first);
        match width.signed(coefficient) {
            1 if others.is_empty() => return first,
            1 => self.copy(scratch, first),
            -1 => {
                self.copy(scratch, first);
                emit!(self, "neg {result}");
            }
            times @ (2 | 3 | 5 | 9) => {
                emit!(self, "lea {result}, [{0}+{0}*{1}]", first.whole(), times - 1);
            }
            times if i32::try_from(times).is_ok() => {
                emit!(self, "imul {result}, {}, {times}", first.roomy(width));
            }
            times => {
                emit!(self, "mov {result}, {times}");
                emit!(self, "imul {result}, {}", first.roomy(width));
            }
        }
        for &cell in others {
            let factor = self.load(cell);
            emit!(self, "imul {result}, {}", factor.roomy(width));
        }
        scratch
    }

    /// An operand for a number. One of more than 32 bits has to go through `rdx`.
    fn constant(&mut self, value: u64) -> String {
        let value = self.width.signed(value);
        if i32::try_from(value).is_ok() {
            return value.to_string();
        }
        emit!(self, "mov rdx, {value}");
        "rdx".into()
    }

    pub(super) fn copy(&mut self, to: Register, from: Register) {
        if to != from {
            emit!(self, "mov {}, {}", to.roomy(self.width), from.roomy(self.width));
        }
    }

    fn is_negative(&self, term: &Term) -> bool {
        self.width.signed(term.coefficient) < 0
    }
}
