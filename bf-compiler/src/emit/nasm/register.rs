//! The registers that generated code computes in. `runtime/start.asm` lists the others.

use crate::options::CellWidth;

/// A register's names, from its low byte to all of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(&'static [&'static str; 4]);

impl Register {
    pub const RAX: Self = Self(&["al", "ax", "eax", "rax"]);
    pub const RDX: Self = Self(&["dl", "dx", "edx", "rdx"]);

    /// Those that hold locals and copies of cells.
    pub const FOR_VALUES: [Self; 8] = [
        Self(&["cl", "cx", "ecx", "rcx"]),
        Self(&["bpl", "bp", "ebp", "rbp"]),
        Self(&["sil", "si", "esi", "rsi"]),
        Self(&["dil", "di", "edi", "rdi"]),
        Self(&["r8b", "r8w", "r8d", "r8"]),
        Self(&["r9b", "r9w", "r9d", "r9"]),
        Self(&["r10b", "r10w", "r10d", "r10"]),
        Self(&["r11b", "r11w", "r11d", "r11"]),
    ];

    /// The part that is exactly as wide as a cell.
    pub fn exact(self, width: CellWidth) -> &'static str {
        self.0[width.bytes().ilog2() as usize]
    }

    /// The part that arithmetic uses: at least 32 bits, since narrower writes are slow. Bits above
    /// the cell's may hold anything.
    pub fn roomy(self, width: CellWidth) -> &'static str {
        self.0[width.bytes().ilog2().max(2) as usize]
    }

    /// All 64 bits.
    pub fn whole(self) -> &'static str {
        self.0[3]
    }
}
