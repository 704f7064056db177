//! Lowers IR to the instructions of the runtime's interpreter.

mod arithmetic;

use bf_runtime::__private::{Eof as RuntimeEof, Instruction, Opcode};

use crate::ir::{Leg, Nest, Node, Offset, Op, Shuttle};
use crate::options::{Eof, Options, TapeSize};
use crate::syntax::SourceRange;

/// Instructions, and where each came from.
#[derive(Clone, Debug)]
pub struct Bytecode {
    /// Encoded, and ending in [`Opcode::End`].
    pub code: Vec<u8>,
    /// One for each instruction.
    pub ranges: Vec<SourceRange>,
}

pub fn lower(body: &[Node], options: &Options) -> Bytecode {
    let mut assembler = Assembler { options: *options, ..Assembler::default() };
    assembler.block(body);
    assembler.push(Opcode::End, 0, 0, 0);

    let Assembler { instructions, ranges, .. } = assembler;
    let mut code = Vec::with_capacity(size_of_val(instructions.as_slice()));
    instructions.iter().for_each(|instruction| code.extend_from_slice(&instruction.encode()));
    Bytecode { code, ranges }
}

#[derive(Default)]
struct Assembler {
    options: Options,
    instructions: Vec<Instruction>,
    ranges: Vec<SourceRange>,
    /// The range of the instructions that come next.
    range: SourceRange,
    /// The entry tests of the flat loops that are still open.
    unclosed: Vec<Jump>,
    /// The last place that a jump lands on. Instructions are never fused across it.
    landing: usize,
}

/// The index of a jump whose target is yet to be set.
#[must_use]
struct Jump(usize);

impl Assembler {
    fn block(&mut self, block: &[Node]) {
        for Node { op, range } in block {
            self.range = *range;
            self.op(op);
        }
    }

    fn op(&mut self, op: &Op) {
        let is_growing = self.options.tape == TapeSize::Growing;
        match *op {
            Op::Update(ref update) => self.update(update),
            Op::Leap(ref leap) => self.leap(leap),
            Op::Move(distance) => {
                let opcode = if is_growing { Opcode::Move } else { Opcode::Shift };
                self.push(opcode, 0, 0, distance as u64);
            }
            Op::Scan { cell, stride } => {
                let is_free = is_growing && self.options.fuel.is_none();
                self.push(if is_free { Opcode::Seek } else { Opcode::Scan }, cell, stride, 0);
            }
            Op::Shuttle(ref shuttle) => self.shuttle(shuttle),
            Op::Mark(cell) => self.push(Opcode::Mark, cell, 0, 0),
            Op::Retrace { cell, stride } => self.push(Opcode::Retrace, cell, stride, 0),
            Op::Grow(_) => unreachable!("every move makes its own room"),
            Op::Loop(ref nest) => {
                let entry = self.nest(nest);
                self.close(entry, nest.cell);
            }
            Op::If(ref nest) => {
                let entry = self.nest(nest);
                self.land(entry);
            }
            Op::Open(cell) => {
                let entry = self.open(cell);
                self.unclosed.push(entry);
            }
            Op::Close(cell) => {
                let entry = self.unclosed.pop().expect("brackets match");
                self.close(entry, cell);
            }
            Op::Read(cell) => self.push(Opcode::Read, cell, eof_rule(self.options.eof) as i32, 0),
            Op::Write(cell) => self.push(Opcode::Write, cell, 0, 0),
            Op::WriteHex(cell) => self.push(Opcode::WriteHex, cell, 0, 0),
            Op::Print(ref bytes) => {
                for chunk in bytes.chunks(size_of::<u64>()) {
                    let value = chunk.iter().rfold(0, |rest, &byte| rest << 8 | u64::from(byte));
                    self.push(Opcode::WriteBytes, 0, chunk.len() as i32, value);
                }
            }
            Op::Dump(cell) => self.push(Opcode::Dump, cell, 0, 0),
            Op::Check(cell) => self.push(Opcode::Check, cell, 0, 0),
            Op::Spend(fuel) => self.push(Opcode::Spend, 0, 0, fuel),
            Op::Call(routine) => self.push(Opcode::Call, 0, routine as i32, 0),
        }
    }

    fn shuttle(&mut self, Shuttle { counter, legs }: &Shuttle) {
        self.push(Opcode::Shuttle, *counter, legs.len() as i32, 0);
        for leg in legs {
            match *leg {
                Leg::Add { cell, amount } => self.push(Opcode::Add, cell, 0, amount),
                Leg::Scan { cell, stride } => self.push(Opcode::Seek, cell, stride, 0),
                Leg::Move(distance) => self.push(Opcode::Move, 0, distance, 0),
            }
        }
        self.landing = self.instructions.len();
    }

    /// The test and the block.
    fn nest(&mut self, nest: &Nest) -> Jump {
        let (entry, range) = (self.open(nest.cell), self.range);
        self.block(nest.body());
        self.range = range;
        entry
    }

    fn open(&mut self, cell: Offset) -> Jump {
        let entry = self.jump(Opcode::JumpIfZero, cell);
        self.landing = self.instructions.len();
        entry
    }

    fn close(&mut self, entry: Jump, cell: Offset) {
        let (opcode, value) = if let Some(last) = self.take_last(Opcode::Move) {
            if let [only] = &mut self.instructions[entry.0 + 1..] {
                only.opcode = match only.opcode {
                    Opcode::Add => Opcode::AddWalk,
                    Opcode::Transfer => Opcode::TransferWalk,
                    other => other,
                };
            }
            (Opcode::MoveJumpUnlessZero, last.value)
        } else if let Some(last) = self.take_last(Opcode::Spend) {
            (Opcode::SpendJumpUnlessZero, last.value)
        } else {
            (Opcode::JumpUnlessZero, 0)
        };
        self.push(opcode, cell, -((self.instructions.len() - entry.0) as i32), value);
        self.land(entry);
    }

    fn jump(&mut self, opcode: Opcode, cell: Offset) -> Jump {
        self.push(opcode, cell, 0, 0);
        Jump(self.instructions.len() - 1)
    }

    /// Makes `jump` go to the next instruction.
    fn land(&mut self, Jump(from): Jump) {
        self.landing = self.instructions.len();
        self.instructions[from].other = (self.landing - from - 1) as i32;
    }

    /// Takes back the last instruction to fuse it with the next, if it is an `opcode`.
    fn take_last(&mut self, opcode: Opcode) -> Option<Instruction> {
        let is_fusable = self.instructions.len() > self.landing;
        let last = self.instructions.pop_if(|last| is_fusable && last.opcode == opcode)?;
        self.ranges.pop();
        Some(last)
    }

    fn push(&mut self, opcode: Opcode, cell: Offset, other: i32, value: u64) {
        self.instructions.push(Instruction { opcode, cell, other, value });
        self.ranges.push(self.range);
    }
}

/// The runtime's name for a rule.
pub fn eof_rule(eof: Eof) -> RuntimeEof {
    match eof {
        Eof::Zero => RuntimeEof::Zero,
        Eof::Unchanged => RuntimeEof::Unchanged,
        Eof::Max => RuntimeEof::Max,
        Eof::Error => RuntimeEof::Error,
    }
}
