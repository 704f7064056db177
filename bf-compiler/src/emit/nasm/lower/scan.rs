//! The instructions for a scan. Most scans are short, so each steps before it turns to vectors.
//!
//! A scan needs no check on its way: a growing tape grows under it, and a fixed one has blank
//! margins to stop it.

use crate::ir::Offset;

use super::{Branch, Lowerer};
use crate::emit::nasm::runtime::Routine;

/// The longest stride, in bytes, at which vectors beat stepping.
const MAX_VECTOR_STRIDE: u64 = 8;

/// The steps that come before vectors. Each has a branch of its own, which predicts well.
const INLINE_STEPS: usize = 8;

impl Lowerer {
    pub(super) fn scan(&mut self, cell: Offset, stride: Offset) {
        let is_metered = self.options.fuel.is_some();
        let skip = self.branch_if_zero(cell);
        if is_metered {
            emit!(self, "mov rbp, rbx");
        }
        if self.bytes(stride).unsigned_abs() <= MAX_VECTOR_STRIDE {
            self.step_then_search(cell, stride);
        } else {
            self.step_in_pairs(cell, stride);
        }
        if is_metered {
            self.pay_for_steps_since_rbp(stride);
        }
        self.check(cell);
        self.join(skip);
    }

    fn step_then_search(&mut self, cell: Offset, stride: Offset) {
        let exits: Vec<_> = (0..INLINE_STEPS).flat_map(|_| self.step(cell, stride)).collect();
        emit!(self, "lea rdi, {}", self.address(cell));
        self.call_routine(Routine::Scan(self.bytes(stride)));
        self.join(exits);
    }

    /// Two steps to a turn halve the branches that are taken.
    fn step_in_pairs(&mut self, cell: Offset, stride: Offset) {
        let again = self.label();
        let exit = self.step(cell, stride);
        self.shift(stride);
        self.test(cell);
        emit!(self, "jnz {again}");
        self.join(exit);
    }

    /// One step, and a jump for when it finds a zero.
    fn step(&mut self, cell: Offset, stride: Offset) -> Vec<Branch> {
        self.shift(stride);
        self.branch_if_zero(cell)
    }

    fn pay_for_steps_since_rbp(&mut self, stride: Offset) {
        emit!(self, "mov rax, rbx");
        emit!(self, "sub rax, rbp");
        emit!(self, "cqo");
        emit!(self, "mov rcx, {}", self.bytes(stride));
        emit!(self, "idiv rcx");
        self.spend_rax();
    }
}
