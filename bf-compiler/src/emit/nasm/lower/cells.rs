//! Reaches cells, and keeps track of those that have a copy in a register.
//!
//! Every store goes to the tape at once, so a copy can be dropped at any point.

use crate::ir::Offset;

use super::{Facts, Lowerer};
use crate::emit::nasm::register::Register;

/// The cells that are also in registers, the least recently used first.
#[derive(Default)]
pub struct Copies(Vec<(Offset, Register)>);

impl Copies {
    pub fn get(&mut self, cell: Offset) -> Option<Register> {
        let register = self.remove(cell)?;
        self.0.push((cell, register));
        Some(register)
    }

    pub fn remove(&mut self, cell: Offset) -> Option<Register> {
        let index = self.0.iter().position(|&(copied, _)| copied == cell)?;
        Some(self.0.remove(index).1)
    }

    /// Sets a register aside for a cell that has none.
    fn assign(&mut self, cell: Offset) -> Register {
        let is_free = |register: &Register| self.0.iter().all(|(_, taken)| taken != register);
        let register =
            Register::FOR_CELLS.into_iter().find(is_free).unwrap_or_else(|| self.0.remove(0).1);
        self.0.push((cell, register));
        register
    }
}

impl Lowerer {
    /// A distance in bytes. The limit on source size keeps it within a 32-bit displacement.
    pub(super) fn bytes(&self, cells: Offset) -> i64 {
        i64::from(cells) * self.width.bytes() as i64
    }

    pub(super) fn address(&mut self, cell: Offset) -> String {
        self.longest_offset = self.longest_offset.max(cell.unsigned_abs().into());
        if cell == 0 { "[rbx]".into() } else { format!("[rbx{:+}]", self.bytes(cell)) }
    }

    /// The cell's address with its size.
    pub(super) fn memory(&mut self, cell: Offset) -> String {
        let size = ["byte", "word", "dword", "qword"][self.width.bytes().ilog2() as usize];
        format!("{size} {}", self.address(cell))
    }

    /// A register that holds the cell. It lasts until all the others have been used too.
    pub(super) fn load(&mut self, cell: Offset) -> Register {
        self.copies.get(cell).unwrap_or_else(|| {
            let register = self.copies.assign(cell);
            self.load_into(register, cell);
            register
        })
    }

    /// Loads the cell, with zeros above it.
    pub(super) fn load_into(&mut self, register: Register, cell: Offset) {
        let source = self.memory(cell);
        self.extend(register, &source);
    }

    /// Copies an operand that is as wide as a cell, with zeros above it.
    pub(super) fn extend(&mut self, register: Register, source: &str) {
        let mnemonic = if self.width.bytes() < 4 { "movzx" } else { "mov" };
        emit!(self, "{mnemonic} {}, {source}", register.roomy(self.width));
    }

    pub(super) fn store(&mut self, cell: Offset, register: Register) {
        self.copies.remove(cell);
        self.facts.forget(cell);
        emit!(self, "mov {}, {}", self.address(cell), register.exact(self.width));
    }

    /// Makes the zero flag tell whether the cell is zero.
    pub(super) fn test(&mut self, cell: Offset) {
        self.land_arrivals();
        if self.flagged != Some(cell) {
            match self.copies.get(cell) {
                Some(register) => emit!(self, "test {0}, {0}", register.exact(self.width)),
                None => emit!(self, "cmp {}, 0", self.memory(cell)),
            }
        }
        self.flagged = Some(cell);
    }

    pub(super) fn shift(&mut self, distance: Offset) {
        self.travel += u64::from(distance.unsigned_abs());
        self.copies.0.iter_mut().for_each(|(cell, _)| *cell -= distance);
        self.facts.shift(distance);
        emit!(self, "add rbx, {}", self.bytes(distance));
    }

    /// Assumes nothing more about registers and flags, as after a call or where paths meet.
    pub(super) fn forget(&mut self) {
        self.copies.0.clear();
        self.facts = Facts::default();
        self.flagged = None;
    }
}
