//! The Rust for each operation, with the checks that the runtime's contract asks for.

use super::functions::Code;
use super::{Emitter, Target};
use crate::emit::bytecode::eof_rule;
use crate::ir::{Nest, Node, Offset, Op};
use crate::options::TapeSize;

impl Emitter {
    pub(super) fn block(&mut self, block: &[Node]) -> Code {
        let parts = block.iter().map(|node| self.op(&node.op)).collect();
        self.functions.join(parts)
    }

    fn op(&mut self, op: &Op) -> Code {
        let (target, end) = (self.target, self.target.propagate());
        let text = match *op {
            Op::Loop(ref nest) => return self.repeat(nest),
            Op::If(ref nest) => {
                return tested("if", self.is_set(nest.cell), self.block(nest.body()));
            }
            Op::Update(ref update) => target.update(update),
            Op::Leap(ref leap) => target.leap(leap),
            Op::Move(distance) => self.shift(distance) + self.growth(distance),
            Op::Scan { cell, stride } => self.scan(cell, stride),
            Op::Read(cell) => {
                format!("m.read(p, {cell}, Eof::{:?}){end};\n", eof_rule(self.options.eof))
            }
            Op::Write(cell) => format!("m.write({}){end};\n", target.get(cell)),
            Op::WriteHex(cell) => format!("m.write_hex({}){end};\n", target.get(cell)),
            Op::Print(ref bytes) => format!("m.write_all(b\"{}\"){end};\n", bytes.escape_ascii()),
            Op::Dump(cell) => format!("m.dump(p, {cell}){end};\n"),
            Op::Check(cell) => format!("m.check(p, {cell}){end};\n"),
            Op::Spend(fuel) => format!("m.spend({fuel}){end};\n"),
            Op::Open(_) | Op::Close(_) | Op::Call(_) => unreachable!("`{op}` is not in a block"),
        };
        Code::flat(text, op.own_weight())
    }

    pub(super) fn is_set(&self, cell: Offset) -> String {
        format!("{} != 0", self.target.get(cell))
    }

    /// A walk stops in the blank margin, so it needs to grow the tape only once it has ended.
    fn repeat(&mut self, nest: &Nest) -> Code {
        let test = self.is_set(nest.cell);
        let (Some(stride), [turn @ .., _]) = (nest.walk_stride(), nest.body()) else {
            return tested("while", test, self.block(nest.body()));
        };
        let turn = self.block(turn).then(Code::flat(self.shift(stride), 1));
        let walk = turn.under(&format!("while {test}"));
        Code { test: Some(test), ..walk.then(Code::flat(self.growth(stride).into(), 1)) }
    }

    fn scan(&self, cell: Offset, stride: Offset) -> String {
        if self.options.tape == TapeSize::Growing && self.options.fuel.is_none() {
            format!("p = m.skip::<{cell}, {stride}>(p)?;\n")
        } else {
            let (test, end) = (self.is_set(cell), self.target.propagate());
            format!("if {test} {{\np = m.scan(p, {cell}, {stride}){end};\n}}\n")
        }
    }

    fn shift(&self, distance: Offset) -> String {
        match self.target {
            Target::Machine => format!("p = p.moved({distance});\n"),
            Target::Const => format!("p += {distance};\n"),
        }
    }

    /// What must follow a move in the direction of `distance`.
    fn growth(&self, distance: Offset) -> &'static str {
        match (self.options.tape, distance) {
            (TapeSize::Fixed(_), _) => "",
            (TapeSize::Growing, 0..) => "if m.past_right(p) { p = m.grow(p)?; }\n",
            (TapeSize::Growing, _) => "if m.past_left(p) { p = m.grow(p)?; }\n",
        }
    }
}

fn tested(keyword: &str, test: String, body: Code) -> Code {
    let code = body.under(&format!("{keyword} {test}"));
    Code { test: Some(test), ..code }
}
