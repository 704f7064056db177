//! Translates lowered code into the instructions of the runtime's interpreter.

mod arithmetic;
mod control;
mod strided;

use std::ops::Range;

use bf_runtime::__private::{Instruction, Opcode};

use crate::drain::Drain;
use crate::lir::{Action, Body, Offset, Scan, Side, Slot, Statement, Strides};
use crate::options::{Options, TapeSize};
use crate::syntax::SourceRange;
use control::Jump;

/// Instructions, and where each came from.
#[derive(Clone, Debug)]
pub struct Bytecode {
    /// Encoded, and ending in [`Opcode::End`].
    pub code: Vec<u8>,
    /// One for each instruction.
    pub ranges: Vec<SourceRange>,
    /// The instructions of each statement, by its number. Only under [`Calls::is_shared`].
    addresses: Vec<Range<u32>>,
}

impl Bytecode {
    /// The address of the first instruction of the statement with that number.
    pub fn start_of(&self, statement: u32) -> usize {
        self.addresses[statement as usize].start as usize
    }

    /// The address after its last instruction, which is its boundary if it has one.
    pub fn end_of(&self, statement: u32) -> usize {
        self.addresses[statement as usize].end as usize
    }

    /// The addresses of the instructions that can fail.
    pub fn stops(&self) -> impl Iterator<Item = usize> {
        let opcodes = self.code.iter().step_by(size_of::<Instruction>()).enumerate();
        let can_fail = |&opcode: &u8| Opcode::FALLIBLE.iter().any(|&it| it as u8 == opcode);
        opcodes.filter_map(move |(address, opcode)| can_fail(opcode).then_some(address))
    }
}

/// Chooses where bytecode calls its host, besides at probes.
pub trait Calls {
    /// The call that stands in for a loop.
    fn instead_of(&mut self, _repeat: &Statement) -> Option<Call> {
        None
    }

    /// The number of an OSR entry before `body`, at which the host may run it instead. For the
    /// body of a loop, the host then runs all the iterations that are left.
    fn osr_entry(&mut self, _body: &Body) -> Option<usize> {
        None
    }

    /// Whether native code does the same work, and may take a side exit to any statement.
    fn is_shared(&self) -> bool {
        false
    }

    /// Whether the interpreter can be asked to stop after this statement.
    fn has_boundary(&self, _statement: &Statement) -> bool {
        false
    }
}

/// Bytecode that does everything itself.
pub struct NoCalls;

impl Calls for NoCalls {}

/// A call of the host's function with that number.
#[derive(Clone, Copy)]
pub struct Call {
    pub function: usize,
    /// The cell that the head is on during the call.
    pub cell: Offset,
}

pub fn assemble(statements: &[Statement], options: &Options, calls: &mut dyn Calls) -> Bytecode {
    let (instructions, ranges, addresses, range, unclosed, landing) = Default::default();
    let mut assembler =
        Assembler { options, calls, instructions, ranges, addresses, range, unclosed, landing };
    assembler.statements(statements);
    assembler.push(Opcode::End, 0, 0, 0);

    let Assembler { instructions, ranges, addresses, .. } = assembler;
    let mut code = Vec::with_capacity(size_of_val(instructions.as_slice()));
    Drain::from(instructions).for_each(|it| code.extend_from_slice(&it.encode()));
    Bytecode { code, ranges, addresses }
}

struct Assembler<'a> {
    options: &'a Options,
    calls: &'a mut dyn Calls,
    instructions: Vec<Instruction>,
    ranges: Vec<SourceRange>,
    addresses: Vec<Range<u32>>,
    /// The range of the instructions that come next.
    range: SourceRange,
    /// The entry tests of the flat loops that are still open.
    unclosed: Vec<Jump>,
    /// The last address that a jump lands on. Instructions are never fused across it.
    landing: usize,
}

impl Assembler<'_> {
    fn body(&mut self, body: &Body) {
        self.with_osr_entry(body, |it| it.statements(body.statements()));
    }

    /// Adds the `work` that starts with `body`, behind the OSR entry for it if there is one.
    fn with_osr_entry(&mut self, body: &Body, work: impl FnOnce(&mut Self)) {
        let Some(number) = self.calls.osr_entry(body) else { return work(self) };
        self.push(Opcode::OsrEntry, 0, number as i32, 0);
        let start = self.label();
        work(self);
        self.instructions[start - 1].value = (self.label() - start) as u64;
    }

    fn statements(&mut self, statements: &[Statement]) {
        let (outer, is_shared) = (self.range, self.calls.is_shared());
        for statement in statements {
            self.range = statement.range;
            if is_shared {
                self.shared_statement(statement);
            } else {
                self.statement(statement);
            }
        }
        self.range = outer;
    }

    /// Keeps the statement apart from the one before, and notes its addresses.
    fn shared_statement(&mut self, statement: &Statement) {
        let (number, start) = (statement.number as usize, self.label() as u32);
        self.addresses.resize(number + 1, 0..0);
        self.statement(statement);
        if self.calls.has_boundary(statement) {
            self.push(Opcode::Boundary, 0, 0, 0);
        }
        self.addresses[number] = start..self.instructions.len() as u32;
    }

    fn statement(&mut self, statement: &Statement) {
        match statement.action {
            Action::Assign(variable, change, ref value) => self.assign(variable, change, value),
            Action::Compute(local, formula) => self.compute(local, formula),
            Action::Scope(ref body) => self.body(body),
            Action::Move(distance) => self.push(Opcode::Move, 0, distance, 0),
            Action::Scan(Scan { cell, stride, target }) => {
                let ends_in_margin = target == 0 && self.options.tape == TapeSize::Growing;
                let opcode = if ends_in_margin { Opcode::Scan } else { Opcode::Search };
                self.push(opcode, cell, stride, target);
            }
            Action::SavePosition(Slot(slot), cell) => {
                self.push(Opcode::SavePosition, cell, slot.into(), 0)
            }
            Action::Advance(Slot(slot), Strides { count, stride }) => {
                self.push(Opcode::Advance, count, stride, slot.into());
            }
            Action::GoTo(Slot(slot), cell) => self.push(Opcode::GoTo, cell, slot.into(), 0),
            Action::If(ref choice) => self.choose(choice),
            Action::While(ref repeat) => match self.calls.instead_of(statement) {
                Some(call) => self.only_if(&repeat.tests, |it| it.call(call)),
                None => self.repeat(repeat),
            },
            Action::Match(ref choice) => self.dispatch(choice),
            Action::Open(cell) => self.open(cell),
            Action::Close(cell) => self.close(cell),
            Action::Grow(side) => self.grow(side),
            Action::Check(cell, _) => self.push(Opcode::Check, cell, 0, 0),
            Action::Spend(fuel, cell) => self.push(Opcode::Spend, cell, 0, fuel),
            Action::Read(cell) => self.push(Opcode::Read, cell, self.options.eof as i32, 0),
            Action::Write(cell) => self.push(Opcode::Write, cell, 0, 0),
            Action::WriteHex(cell) => self.push(Opcode::WriteHex, cell, 0, 0),
            Action::Print(ref bytes) => {
                for chunk in bytes.chunks(size_of::<u64>()) {
                    let value = chunk.iter().rfold(0, |rest, &byte| rest << 8 | u64::from(byte));
                    self.push(Opcode::WriteBytes, 0, chunk.len() as i32, value);
                }
            }
            Action::Dump(cell) => self.push(Opcode::Dump, cell, 0, 0),
            Action::Probe(number) => self.call(Call { function: number as usize, cell: 0 }),
        }
    }

    fn grow(&mut self, side: Side) {
        let is_onward = self.fusable().is_some_and(|last| Side::of(last.other) == side);
        match is_onward.then(|| self.take_last(Opcode::Scan)).flatten() {
            Some(scan) => self.push(Opcode::ScanGrow, scan.cell, scan.other, 0),
            None => self.push(Opcode::Grow, 0, if side == Side::Left { -1 } else { 1 }, 0),
        }
    }

    fn call(&mut self, Call { function, cell }: Call) {
        self.push(Opcode::Call, cell, function as i32, 0);
    }

    /// The last instruction, unless a jump lands after it.
    fn fusable(&self) -> Option<Instruction> {
        self.instructions[self.landing..].last().copied()
    }

    /// Takes back the last instruction to fuse it with the next, if it is an `opcode`.
    fn take_last(&mut self, opcode: Opcode) -> Option<Instruction> {
        self.fusable().filter(|last| last.opcode == opcode)?;
        self.ranges.pop();
        self.instructions.pop()
    }

    fn push(&mut self, opcode: Opcode, cell: Offset, other: i32, value: u64) {
        self.instructions.push(Instruction { opcode, cell, other, value });
        self.ranges.push(self.range);
    }
}
