//! Turns each operation of the IR into instructions.

/// Appends a formatted instruction to the code of a [`Lowerer`].
macro_rules! emit {
    ($lowerer:expr, $($format:tt)+) => {{
        let instruction = format!($($format)+);
        $lowerer.instruction(&instruction)
    }};
}

mod arithmetic;
mod branch;
mod cells;
mod leap;
mod scan;

use std::collections::BTreeSet;

use crate::ir::{Nest, Node, Offset, Op, Program};
use crate::options::{CellWidth, Options, TapeSize};

use super::Unsupported;
use super::listing::Listing;
use super::register::Register;
use super::runtime::Routine;
use branch::{Branch, Facts, OpenLoop};
use cells::Copies;

/// A program's code, and what it needs around it.
pub struct Lowered {
    pub code: Listing,
    /// All of its known output.
    pub texts: Vec<u8>,
    pub routines: BTreeSet<Routine>,
    /// No cell that it touches is more cells than this from the one that it touched before.
    pub longest_jump: u64,
}

pub fn program(program: &Program) -> Result<Lowered, Unsupported> {
    let options = *program.options();
    let mut lowerer = Lowerer { options, width: options.cell, ..Lowerer::default() };
    if let Some(fuel) = options.fuel {
        emit!(lowerer, "mov r15, {fuel}");
    }
    lowerer.block(program.body())?;
    emit!(lowerer, "ret");

    // Every turn of a loop touches a cell, so no move is made twice between two touches.
    let Lowerer { code, texts, routines, travel, longest_offset, .. } = lowerer;
    Ok(Lowered { code, texts, routines, longest_jump: travel + 2 * longest_offset })
}

#[derive(Default)]
struct Lowerer {
    options: Options,
    width: CellWidth,
    code: Listing,
    texts: Vec<u8>,
    routines: BTreeSet<Routine>,
    /// The lengths of all moves and strides, added up.
    travel: u64,
    longest_offset: u64,
    copies: Copies,
    /// The cell of which the zero flag tells, if any.
    flagged: Option<Offset>,
    facts: Facts,
    /// Branches to the next instruction. They land late, since they may be able to pass it by.
    arrivals: Vec<Branch>,
    /// The flat loops that are still open.
    unclosed: Vec<OpenLoop>,
}

impl Lowerer {
    fn block(&mut self, block: &[Node]) -> Result<(), Unsupported> {
        block.iter().try_for_each(|node| self.op(&node.op))
    }

    fn op(&mut self, op: &Op) -> Result<(), Unsupported> {
        if !starts_with_test(op) {
            self.land_arrivals();
        }
        self.describe(op);
        match *op {
            Op::Update(ref update) => self.update(update)?,
            Op::Leap(ref leap) => self.leap(leap)?,
            Op::Move(distance) => self.shift(distance),
            Op::Scan { cell, stride } => self.scan(cell, stride),
            Op::Loop(ref nest) => {
                let open = self.open(nest.cell, is_tight(nest));
                self.block(nest.body())?;
                self.close(open, nest.cell);
            }
            Op::If(ref nest) => {
                let skip = self.branch_if_zero(nest.cell);
                self.block(nest.body())?;
                self.join(skip);
            }
            Op::Open(cell) => {
                let open = self.open(cell, false);
                self.unclosed.push(open);
            }
            Op::Close(cell) => {
                let open = self.unclosed.pop().expect("brackets match");
                self.close(open, cell);
            }
            Op::Read(cell) => {
                emit!(self, "lea r8, {}", self.address(cell));
                self.call("read_cell");
            }
            Op::Write(cell) => {
                emit!(self, "movzx eax, byte {}", self.address(cell));
                self.call("write_byte");
            }
            Op::WriteHex(cell) => {
                self.load_into(Register::RAX, cell);
                self.call_routine(Routine::WriteHex);
            }
            Op::Print(ref bytes) => self.print(bytes),
            Op::Dump(cell) => {
                emit!(self, "lea r8, {}", self.address(cell));
                self.call_routine(Routine::Dump);
            }
            Op::Check(cell) => self.check(cell),
            Op::Spend(fuel) => {
                emit!(self, "mov rax, {fuel}");
                self.spend_rax();
            }
            Op::Mark(_) | Op::Retrace { .. } | Op::Shuttle(_) => {}
            _ => return Err(Unsupported(op.to_string())),
        }
        Ok(())
    }

    fn describe(&mut self, op: &Op) {
        match op {
            Op::Loop(nest) => self.code.comment(format_args!("while [{}]", nest.cell)),
            Op::If(nest) => self.code.comment(format_args!("if [{}]", nest.cell)),
            _ => self.code.comment(op),
        }
    }

    fn print(&mut self, bytes: &[u8]) {
        if !bytes.is_empty() {
            emit!(self, "mov r8d, texts + {}", self.texts.len());
            self.texts.extend(bytes);
            emit!(self, "mov r9d, texts + {}", self.texts.len());
            self.call("write_bytes");
        }
    }

    fn check(&mut self, cell: Offset) {
        if self.options.tape != TapeSize::Growing {
            self.compare_with_tape(cell);
            emit!(self, "jae off_tape");
        }
    }

    /// Leaves the cell's position in `rax`. It compares as below if it is on the fixed tape.
    fn compare_with_tape(&mut self, cell: Offset) {
        emit!(self, "lea rax, [rbx+r13{:+}]", self.bytes(cell));
        emit!(self, "cmp rax, TAPE_BYTES");
    }

    fn spend_rax(&mut self) {
        emit!(self, "sub r15, rax");
        emit!(self, "jb out_of_fuel");
    }

    fn call_routine(&mut self, routine: Routine) {
        self.routines.insert(routine);
        self.call(&routine.name());
    }

    fn call(&mut self, routine: &str) {
        emit!(self, "call {routine}");
        self.forget();
    }

    fn instruction(&mut self, instruction: &str) {
        self.land_arrivals();
        self.flagged = None;
        self.code.instruction(instruction);
    }
}

fn starts_with_test(op: &Op) -> bool {
    matches!(op, Op::Loop(_) | Op::If(_) | Op::Scan { .. } | Op::Open(_) | Op::Close(_))
}

/// Whether a loop has no branch or call inside, so that fetching its code may be what limits it.
fn is_tight(nest: &Nest) -> bool {
    nest.body().iter().all(|node| matches!(node.op, Op::Update(_) | Op::Move(_)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_operation_without_code_is_an_error() {
        let error = Lowerer::default().op(&Op::Call(7)).unwrap_err();
        assert!(error.to_string().starts_with("`bf build` cannot compile `call 7`"));
    }
}
