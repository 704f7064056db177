//! Translates lowered code into the instructions of the runtime's interpreter.

mod arithmetic;
mod control;

use bf_runtime::__private::{Instruction, Opcode};

use crate::ir::{Offset, Scan};
use crate::lower::code::{Action, Body, Mark, Statement};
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
}

/// Chooses where bytecode calls its host, besides at probes.
pub trait Calls {
    /// The call that stands in for a loop.
    fn instead_of(&mut self, _repeat: &Statement) -> Option<Call> {
        None
    }

    /// The call that each run of a body starts with.
    fn at_start_of(&mut self, _body: &Body) -> Option<Call> {
        None
    }
}

/// Bytecode that does everything itself.
pub struct NoCalls;

impl Calls for NoCalls {}

/// A call of one of the host's functions.
#[derive(Clone, Copy)]
pub struct Call {
    /// Its number.
    pub function: usize,
    /// The cell that it finds the head on.
    pub cell: Offset,
}

/// The bytecode for `statements`.
pub fn assemble(statements: &[Statement], options: &Options, calls: &mut dyn Calls) -> Bytecode {
    let (instructions, ranges, range, unclosed) = Default::default();
    let mut assembler =
        Assembler { options, calls, instructions, ranges, range, unclosed, landing: 0 };
    assembler.statements(statements);
    assembler.push(Opcode::End, 0, 0, 0);

    let Assembler { instructions, ranges, .. } = assembler;
    let mut code = Vec::with_capacity(size_of_val(instructions.as_slice()));
    instructions.iter().for_each(|instruction| code.extend_from_slice(&instruction.encode()));
    Bytecode { code, ranges }
}

struct Assembler<'a> {
    options: &'a Options,
    calls: &'a mut dyn Calls,
    instructions: Vec<Instruction>,
    ranges: Vec<SourceRange>,
    /// The range of the instructions that come next.
    range: SourceRange,
    /// The entry tests of the flat loops that are still open.
    unclosed: Vec<Jump>,
    /// The last place that a jump lands on. Instructions are never fused across it.
    landing: usize,
}

impl Assembler<'_> {
    fn body(&mut self, body: &Body) {
        self.enter(body);
        self.statements(body.statements());
    }

    fn enter(&mut self, body: &Body) {
        if let Some(call) = self.calls.at_start_of(body) {
            self.call(call);
        }
    }

    fn statements(&mut self, statements: &[Statement]) {
        let outer = self.range;
        for statement in statements {
            self.range = statement.range;
            self.statement(statement);
        }
        self.range = outer;
    }

    fn statement(&mut self, statement: &Statement) {
        match statement.action {
            Action::Assign(place, change, ref value) => self.assign(place, change, value),
            Action::Compute(local, formula) => self.compute(local, formula),
            Action::Scope(ref body) => self.body(body),
            Action::Move(distance) => self.push(Opcode::Move, 0, distance, 0),
            Action::Scan(Scan { cell, stride, target }) => {
                let ends_in_margin = target == 0 && self.options.tape == TapeSize::Growing;
                self.push(
                    if ends_in_margin { Opcode::Scan } else { Opcode::Search },
                    cell,
                    stride,
                    target,
                );
            }
            Action::Mark(Mark(mark), cell) => self.push(Opcode::Mark, cell, mark.into(), 0),
            Action::GoTo(Mark(mark), cell) => self.push(Opcode::GoTo, cell, mark.into(), 0),
            Action::If(ref choice) => self.choose(choice),
            Action::While(ref repeat) => match self.calls.instead_of(statement) {
                Some(call) => self.only_if(&repeat.tests, |it| it.call(call)),
                None => self.repeat(repeat),
            },
            Action::Match(ref choice) => self.dispatch(choice),
            Action::Open(cell) => self.open(cell),
            Action::Close(cell) => self.close(cell),
            // One instruction looks at both sides.
            Action::Grow(_) if self.fusable().is_some_and(|last| last.opcode == Opcode::Grow) => {}
            Action::Grow(_) => self.push(Opcode::Grow, 0, 0, 0),
            Action::Check(cell) => self.push(Opcode::Check, cell, 0, 0),
            Action::Spend(fuel) => self.push(Opcode::Spend, 0, 0, fuel),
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
