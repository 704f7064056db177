//! The instructions for assignments.

use bf_runtime::__private::Opcode;

use super::Assembler;
use crate::ir::Offset;
use crate::lower::code::{Change, Formula, Local, Place, Sum, Term};

impl Assembler<'_> {
    pub(super) fn assign(&mut self, place: Place, change: Change, value: &Sum) {
        match (place, change) {
            (Place::Cell(cell), Change::Set) => self.set(cell, value),
            (Place::Cell(cell), Change::Add) => self.add(cell, value, 1),
            (Place::Cell(cell), Change::Subtract) => self.add(cell, value, u64::MAX),
            (Place::Local(Local(local)), Change::Set) => self.save(local.into(), value),
            (Place::Local(_), Change::Add | Change::Subtract) => {
                unreachable!("only a carrying loop adds to a local")
            }
        }
    }

    pub(super) fn compute(&mut self, Local(local): Local, formula: Formula) {
        let (opcode, other) = match formula {
            Formula::Least(Local(other)) => (Opcode::Least, other),
            Formula::Quotient(Local(other)) => (Opcode::Divide, other),
            Formula::Pairs => (Opcode::Pairs, 0),
        };
        self.push(opcode, local.into(), other.into(), 0);
    }

    fn set(&mut self, cell: Offset, value: &Sum) {
        let [first, others @ ..] = &*value.terms else {
            return self.set_constant(cell, value.constant);
        };
        // The value can be added up in the cell itself, unless that is read after the first term.
        let is_simple = |term: &Term| term.others.is_empty() && term.first != Place::Cell(cell);
        if let Some(source) = as_multiple(first).filter(|_| others.iter().all(is_simple)) {
            self.push(Opcode::SetMultiple, cell, source, first.coefficient);
            return self.add_simple(cell, others, value.constant, 1);
        }
        self.sum(value);
        self.push(Opcode::Store, cell, 0, 0);
    }

    fn set_constant(&mut self, cell: Offset, value: u64) {
        let was_source = value == 0 && self.fusable().is_some_and(|last| last.other == cell);
        match was_source.then(|| self.take_last(Opcode::AddMultiple)).flatten() {
            Some(last) => self.push(Opcode::Transfer, last.cell, cell, last.value),
            None => self.push(Opcode::Set, cell, 0, value),
        }
    }

    /// Adds `value` times `sign`. What is added to a cell never depends on that cell.
    fn add(&mut self, cell: Offset, value: &Sum, sign: u64) {
        if value.terms.iter().all(|term| term.others.is_empty()) {
            return self.add_simple(cell, &value.terms, value.constant, sign);
        }
        self.sum(value);
        self.push(Opcode::AddSum, cell, 0, sign);
    }

    /// The constant comes first, so that the last term can be fused with clearing its source.
    fn add_simple(&mut self, cell: Offset, terms: &[Term], constant: u64, sign: u64) {
        if constant != 0 {
            self.push(Opcode::Add, cell, 0, constant.wrapping_mul(sign));
        }
        for term in terms {
            let (opcode, source) = match term.first {
                Place::Cell(source) => (Opcode::AddMultiple, source),
                Place::Local(Local(source)) => (Opcode::AddLocal, source.into()),
            };
            self.push(opcode, cell, source, term.coefficient.wrapping_mul(sign));
        }
    }

    fn save(&mut self, local: i32, value: &Sum) {
        if let [only @ Term { coefficient: 1, .. }] = &*value.terms
            && let Some(source) = as_multiple(only)
        {
            return self.push(Opcode::SaveCell, local, source, value.constant);
        }
        self.sum(value);
        self.push(Opcode::Save, local, 0, 0);
    }

    /// Computes `value` into the register `sum`.
    pub(super) fn sum(&mut self, value: &Sum) {
        let small_constant = i32::try_from(self.options.cell.signed(value.constant));
        let mut terms = &*value.terms;
        if let ([first, rest @ ..], Ok(constant)) = (terms, small_constant)
            && let Some(cell) = as_multiple(first)
        {
            self.push(Opcode::SumLinear, constant, cell, first.coefficient);
            terms = rest;
        } else {
            self.push(Opcode::Sum, 0, 0, value.constant);
        }
        for term in terms {
            if let Some(cell) = as_multiple(term) {
                self.push(Opcode::SumMultiple, 0, cell, term.coefficient);
                continue;
            }
            self.push(Opcode::Product, 0, 0, term.coefficient);
            for factor in [&term.first].into_iter().chain(&term.others) {
                match *factor {
                    Place::Cell(cell) => self.push(Opcode::Multiply, 0, cell, 0),
                    Place::Local(Local(local)) => {
                        self.push(Opcode::MultiplyByLocal, 0, local.into(), 0)
                    }
                }
            }
            self.push(Opcode::SumProduct, 0, 0, 0);
        }
    }
}

/// The cell, if `term` is a multiple of one.
fn as_multiple(term: &Term) -> Option<Offset> {
    match term.first {
        Place::Cell(cell) if term.others.is_empty() => Some(cell),
        _ => None,
    }
}
