//! The instructions for a leap.

use crate::ir::{Condition, Leap, Limit, Offset, Poly, Progression};

use super::{Branch, Lowerer};
use crate::emit::nasm::Unsupported;
use crate::emit::nasm::register::Register;

const TURNS: Register = Register::RBP;

/// Holds a divisor, or the number of pairs of turns, while another value is computed.
const SPARE: Register = Register::RCX;

impl Lowerer {
    pub(super) fn leap(&mut self, leap: &Leap) -> Result<(), Unsupported> {
        let Leap { guards, limits, progressions } = leap;
        let exits: Vec<_> =
            guards.iter().map(|guard| self.jump_unless(guard)).collect::<Result<_, _>>()?;
        for (nth, limit) in limits.iter().enumerate() {
            self.limit(limit);
            if nth == 0 {
                self.copy(TURNS, Register::RAX);
            } else {
                emit!(self, "cmp rax, {}", TURNS.whole());
                emit!(self, "cmovb {}, rax", TURNS.whole());
            }
        }
        progressions.iter().for_each(|progression| self.advance(progression));
        self.join(exits);
        Ok(())
    }

    fn jump_unless(&mut self, guard: &Condition) -> Result<Branch, Unsupported> {
        let mnemonic = match guard {
            Condition::Zero(value) => {
                self.test_value(value);
                "jnz"
            }
            Condition::NonZero(value) => {
                self.test_value(value);
                "jz"
            }
            Condition::OnTape(cell) => {
                self.compare_with_tape(*cell);
                "jae"
            }
        };
        Ok(self.branch(mnemonic))
    }

    fn test_value(&mut self, value: &Poly) {
        let value = self.value(value);
        emit!(self, "test {0}, {0}", value.exact(self.width));
    }

    /// Computes the limit into all of `rax`.
    fn limit(&mut self, Limit { value, divisor }: &Limit) {
        if let Some(divisor) = divisor {
            self.number(SPARE, divisor);
        }
        self.number(Register::RAX, value);
        if divisor.is_some() {
            emit!(self, "xor edx, edx");
            emit!(self, "div {}", SPARE.roomy(self.width));
        }
    }

    /// Computes `value` with zeros above it, as comparing and dividing need.
    fn number(&mut self, register: Register, value: &Poly) {
        let value = self.value(value);
        self.extend(register, value.exact(self.width));
    }

    fn advance(&mut self, &Progression { cell, ref step, ref growth }: &Progression) {
        // Both gains are computed before the cell changes, since either may read it.
        if let Some(growth) = growth {
            // n(n - 1)/2, from a product of 128 bits.
            emit!(self, "lea rax, [{}-1]", TURNS.whole());
            emit!(self, "mul {}", TURNS.whole());
            emit!(self, "shrd rax, rdx, 1");
            self.copy(SPARE, Register::RAX);
            let growth = self.value(growth);
            emit!(self, "imul {}, {}", SPARE.roomy(self.width), growth.roomy(self.width));
        }
        self.add_steps(cell, step);
        if growth.is_some() {
            self.modify(cell, "add", SPARE.exact(self.width));
        }
    }

    fn add_steps(&mut self, cell: Offset, step: &Poly) {
        let width = self.width;
        match step.as_constant().map(|step| width.signed(step)) {
            Some(0) => {}
            Some(1) => self.modify(cell, "add", TURNS.exact(width)),
            Some(-1) => self.modify(cell, "sub", TURNS.exact(width)),
            _ => {
                let step = self.value(step);
                self.copy(Register::RAX, step);
                emit!(self, "imul {}, {}", Register::RAX.roomy(width), TURNS.roomy(width));
                self.modify(cell, "add", Register::RAX.exact(width));
            }
        }
    }
}
