//! The instruction set and its encoding.

/// The number of slots that [`Opcode::Save`] can fill.
pub const SLOTS: usize = 32;

/// What an [`Instruction`] does. `[cell]` and `[other]` are the cells at those offsets from the
/// head. `sum`, `product` and `turns` are registers. Arithmetic wraps to the cell's width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Opcode {
    /// Stops.
    End,

    /// `[cell] += value`
    Add,
    /// `[cell] = value`
    Set,
    /// `[cell] += [other] * value`
    AddMultiple,
    /// `[cell] = [other] * value`
    SetMultiple,
    /// `[cell] += [other] * value; [other] = 0`
    Transfer,

    /// `sum = value`
    Sum,
    /// `sum = [other] * value + cell`, where `cell` is a number
    SumLinear,
    /// `sum += [other] * value`
    SumMultiple,
    /// `product = [other] * value`
    Product,
    /// `product *= [other]`
    Multiply,
    /// `sum += product * [other]`
    SumProduct,
    /// `[cell] = sum`
    Store,
    /// `slots[other] = sum`
    Save,
    /// `[cell] = slots[other]`
    Restore,

    /// `sum /= slots[other]`, which is not zero
    Divide,
    /// `turns = sum`
    Turns,
    /// `turns = min(turns, sum)`
    LimitTurns,
    /// `[cell] += sum * turns`
    Advance,
    /// `[cell] += value * turns`
    AdvanceBy,
    /// `[cell] += sum * (0 + 1 + … + (turns - 1))`
    Accelerate,

    /// Moves by `value` on a growing tape.
    Move,
    /// Moves by `value` on a fixed tape.
    Shift,
    /// Fails unless `[cell]` is on the fixed tape.
    Check,
    /// Moves by `other` until `[cell]` is zero, on a growing tape and without fuel.
    Seek,
    /// Moves by `other` until `[cell]` is zero, on any tape, and spends fuel on each step.
    Scan,
    /// Remembers where `[cell]` is.
    Mark,
    /// Moves by `other` until `[cell]` has passed the mark, on a growing tape.
    Retrace,
    /// A shuttle on `[cell]`. Its legs are the next `other` instructions, which are skipped: an
    /// `Add`, a `Seek`, or a `Move` by `other`.
    Shuttle,

    /// `[cell] += value`, as the whole body of the [`Opcode::MoveJumpUnlessZero`] that comes next.
    AddWalk,
    /// The same for [`Opcode::Transfer`].
    TransferWalk,

    /// Skips `other` instructions, backwards if negative, if `[cell]` is zero.
    JumpIfZero,
    /// The same, unless `[cell]` is zero.
    JumpUnlessZero,
    /// [`Opcode::Move`], then [`Opcode::JumpUnlessZero`].
    MoveJumpUnlessZero,
    /// [`Opcode::Spend`], then [`Opcode::JumpUnlessZero`].
    SpendJumpUnlessZero,
    /// Skips `other` instructions if `sum` is zero.
    JumpIfSumZero,
    /// Skips `other` instructions unless `sum` is zero.
    JumpUnlessSumZero,
    /// Skips `other` instructions if `[cell]` is off the fixed tape.
    JumpIfOffTape,
    /// Spends `value` fuel.
    Spend,

    /// Reads into `[cell]`, under the end-of-input rule with discriminant `other`.
    Read,
    /// Writes the low byte of `[cell]`.
    Write,
    /// Writes `[cell]` in hex.
    WriteHex,
    /// Writes the `other` lowest bytes of `value`, lowest first.
    WriteBytes,
    /// Dumps the tape around `[cell]`.
    Dump,
    /// Calls the host's routine number `other`.
    Call,
}

/// One instruction. It is packed, so that the interpreter can run a byte string where it lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, packed)]
pub struct Instruction {
    /// What to do.
    pub opcode: Opcode,
    /// The offset of the cell that is written or tested.
    pub cell: i32,
    /// A second offset, a distance or an index.
    pub other: i32,
    /// A constant.
    pub value: u64,
}

impl Instruction {
    /// The bytes of the struct, with little-endian fields whatever the host and target.
    pub fn encode(self) -> [u8; size_of::<Self>()] {
        let [c0, c1, c2, c3] = self.cell.to_le_bytes();
        let [o0, o1, o2, o3] = self.other.to_le_bytes();
        let [v0, v1, v2, v3, v4, v5, v6, v7] = self.value.to_le_bytes();
        [self.opcode as u8, c0, c1, c2, c3, o0, o1, o2, o3, v0, v1, v2, v3, v4, v5, v6, v7]
    }
}
