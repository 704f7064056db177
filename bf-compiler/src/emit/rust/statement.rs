//! The Rust for each operation.

use super::expression::Cells;
use super::functions::Code;
use super::{Emitter, Target, passage};
use crate::emit::bytecode::eof_rule;
use crate::ir::{Node, Offset, Op, Side};
use crate::options::TapeSize;

/// In a block of up to this many operations, a call for each byte of output would be felt.
const TIGHT_BLOCK: usize = 4;

/// Most scans take no more steps than this.
const SHORT_SCAN: usize = 8;

impl Emitter {
    pub(super) fn block(&mut self, block: &[Node]) -> Code {
        let mut parts = Vec::with_capacity(block.len());
        let mut found_zero = None;
        for piece in passage::pieces(block) {
            let first = &piece[0].op;
            // LLVM loses sight of that zero, which it can use on the path that skips the `if`.
            if let (Some(cell), Op::If(_), Target::Machine) = (found_zero, first, self.target) {
                parts.push(Code::flat(format!("p.assume_zero({cell});\n"), 0));
            }
            found_zero = match first {
                Op::Scan { cell, .. } => Some(*cell),
                Op::Loop(nest) => Some(nest.cell),
                Op::Grow(_) => found_zero,
                _ => None,
            };
            if self.is_large && passage::is_passage(piece) {
                parts.push(self.passage(piece));
            } else {
                parts
                    .extend(piece.iter().map(|node| self.op(&node.op, block.len() <= TIGHT_BLOCK)));
            }
        }
        self.functions.join(parts)
    }

    fn op(&mut self, op: &Op, is_tight: bool) -> Code {
        let (cells, end) = (Cells::on_tape(self.target), self.target.propagate());
        let text = match *op {
            Op::Loop(ref nest) => return self.repeat(nest),
            Op::If(ref nest) => return self.branch(nest),
            Op::Update(ref update) => cells.update(update),
            Op::Leap(ref leap) => cells.leap(leap),
            Op::Move(distance) if self.target == Target::Const => format!("p += {distance};\n"),
            Op::Move(distance) => format!("p = p.moved({distance});\n"),
            Op::Grow(side) => growth(side),
            Op::Scan { cell, stride } => self.scan(cell, stride),
            Op::Shuttle(ref shuttle) => {
                let legs: Vec<_> = shuttle.legs.iter().map(|leg| format!("Leg::{leg:?}")).collect();
                format!("m.shuttle(p, {}, &[{}])?;\n", shuttle.counter, legs.join(", "))
            }
            Op::Mark(cell) => format!("m.mark(p, {cell});\n"),
            Op::Retrace { cell, stride } => format!("p = m.retrace(p, {cell}, {stride});\n"),
            Op::Read(cell) => {
                format!("m.read(p, {cell}, Eof::{:?}){end};\n", eof_rule(self.options.eof))
            }
            Op::Write(cell) if self.target == Target::Machine && !is_tight => {
                format!("m.put({})?;\n", cells.get(cell))
            }
            Op::Write(cell) => format!("m.write({}){end};\n", cells.get(cell)),
            Op::WriteHex(cell) => format!("m.write_hex({}){end};\n", cells.get(cell)),
            Op::Print(ref bytes) => format!("m.write_all(b\"{}\"){end};\n", bytes.escape_ascii()),
            Op::Dump(cell) => format!("m.dump(p, {cell}){end};\n"),
            Op::Check(cell) => format!("m.check(p, {cell}){end};\n"),
            Op::Spend(fuel) => format!("m.spend({fuel}){end};\n"),
            Op::Open(_) | Op::Close(_) | Op::Call(_) => unreachable!("`{op}` is not in a block"),
        };
        Code::flat(text, op.own_weight())
    }

    pub(super) fn is_set(&self, cell: Offset) -> String {
        format!("{} != 0", Cells::on_tape(self.target).get(cell))
    }

    fn scan(&self, cell: Offset, stride: Offset) -> String {
        let (test, end) = (self.is_set(cell), self.target.propagate());
        if self.options.tape == TapeSize::Growing && self.options.fuel.is_none() {
            if self.is_large && !self.in_light_loop {
                format!("if {test} {{ p = m.skip_far::<{stride}>(p, {cell}); }}\n")
            } else {
                let steps = if self.is_large { SHORT_SCAN / 2 } else { SHORT_SCAN };
                format!("p = m.skip::<{stride}, {steps}>(p, {cell});\n")
            }
        } else {
            format!("if {test} {{\np = m.scan(p, {cell}, {stride}){end};\n}}\n")
        }
    }
}

pub(super) fn growth(side: Side) -> String {
    format!("if m.past_{}(p) {{ p = m.grow(p)?; }}\n", side.name())
}
