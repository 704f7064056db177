//! The instructions for a scan. Most scans are short, so each steps before it turns to vectors.
//!
//! A scan needs no check on its way: a growing tape grows under it, and a fixed one has blank
//! margins to stop it.

use bf_compiler::ir::Offset;

use super::Lowerer;
use crate::build::runtime::Routine;

/// The longest stride, in bytes, at which vectors beat stepping.
const MAX_VECTOR_STRIDE: u64 = 8;

/// The steps that come before vectors.
const STEPS: usize = 16;

impl Lowerer {
    pub(super) fn scan(&mut self, cell: Offset, stride: Offset) {
        let is_metered = self.options.fuel.is_some();
        let skip = self.jump_if_zero(cell);
        if is_metered {
            emit!(self, "mov rbp, rbx");
        }
        if self.bytes(stride).unsigned_abs() <= MAX_VECTOR_STRIDE {
            self.step_then_search(cell, stride);
        } else {
            let again = self.label();
            self.shift(stride);
            self.test(cell);
            emit!(self, "jnz {again}");
        }
        if is_metered {
            self.pay_for_steps_since_rbp(stride);
        }
        self.check(cell);
        self.land(skip);
    }

    fn step_then_search(&mut self, cell: Offset, stride: Offset) {
        emit!(self, "mov ecx, {STEPS}");
        let again = self.label();
        self.shift(stride);
        let found = self.jump_if_zero(cell);
        emit!(self, "dec ecx");
        emit!(self, "jnz {again}");
        emit!(self, "lea rdi, {}", self.address(cell));
        self.call_routine(Routine::Scan(self.bytes(stride)));
        self.land(found);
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
