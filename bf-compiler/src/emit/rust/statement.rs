//! The Rust for each statement.

use super::code::Code;
use super::saved::Lets;
use super::{Emitter, Target, output_block};
use crate::lir::{Action, Body, Offset, Scan, Statement};
use crate::options::{Named, TapeSize};

/// A block of up to this many statements is *tight*: it writes in line, as a call would be felt.
/// So does a cheap loop.
const TIGHT_BLOCK: usize = 5;

/// How many steps of a scan are in line. Most scans take no more.
const INLINE_STEPS: usize = 8;

impl Emitter<'_> {
    pub(super) fn body(&mut self, body: &Body) -> Code {
        if self.tiers.is_bytecode(body) && !self.functions.in_scope {
            return self.interpret(body.statements());
        }
        self.statements(body.statements())
    }

    pub(super) fn statements(&mut self, statements: &[Statement]) -> Code {
        let (mut parts, locals) = (Vec::with_capacity(statements.len()), self.declared.len());
        let (mut found_zero, mut lets) = (None, Lets::new());
        for piece in output_block::pieces(statements) {
            let first = &piece[0].action;
            // LLVM forgets the zero that ended a loop, which helps on the path that skips an `if`.
            if let (Some(cell), Action::If(_)) = (found_zero, first) {
                parts.push(Code::flat(format!("p.assume_zero({cell});\n"), 0));
            }
            found_zero =
                if let Action::Grow(_) = first { found_zero } else { self.zero_after(first) };
            if self.tiers.is_large && output_block::is_output_block(piece) {
                parts.push(self.interpret(piece));
            } else {
                parts.extend(self.each_statement(piece, statements.len() <= TIGHT_BLOCK));
            }
            self.join_to_lets(first, &mut parts, &mut lets);
        }
        self.declared.truncate(locals);
        self.functions.join(parts)
    }

    /// Code that stays in the function around it, and so can use its variables.
    pub(super) fn scope(&mut self, body: &Body) -> Code {
        let outer = std::mem::replace(&mut self.functions.in_scope, true);
        let code = self.statements(body.statements());
        self.functions.in_scope = outer;
        code
    }

    /// The cell that is sure to be on the tape, and zero, after `action`.
    fn zero_after(&self, action: &Action) -> Option<Offset> {
        match action {
            _ if self.target == Target::Const => None,
            &Action::Scan(Scan { cell, target: 0, .. })
                if self.options.tape == TapeSize::Growing =>
            {
                Some(cell)
            }
            Action::While(repeat) if repeat.tests.len() == 1 => repeat.tests[0].as_non_zero(),
            _ => None,
        }
    }

    pub(super) fn statement(&mut self, statement: &Statement, is_tight: bool) -> Code {
        let (action, is_const) = (&statement.action, self.target == Target::Const);
        let in_cheap_loop = self.enclosing_loop.is_some_and(|it| it.is_cheap);
        let method = if is_const || is_tight || in_cheap_loop { "write" } else { "put" };
        let write = |value: String| format!("m.{method}({value})");
        let text = match *action {
            Action::While(ref repeat) => return self.loop_or_call(statement, repeat),
            Action::If(ref choice) => return self.branch(action, choice),
            Action::Match(ref choice) => {
                return self.look_up(choice).unwrap_or_else(|| self.dispatch(statement, choice));
            }
            Action::Scope(ref body) => return self.scope(body),
            Action::Assign(variable, change, ref value) => self.assign(variable, change, value),
            Action::Compute(local, formula) => Self::compute(local, formula),
            Action::Move(distance) if is_const => format!("p += {distance};\n"),
            Action::Move(distance) => format!("p = p.moved({distance});\n"),
            Action::Scan(scan) => self.scan(scan),
            Action::SavePosition(slot, cell) => self.set_slot(slot, cell),
            Action::Advance(slot, way) => self.advance(slot, way),
            Action::GoTo(slot, cell) => self.go_to(slot, cell),
            Action::Grow(side) => {
                let grow = match self.side_exit(statement) {
                    Some(stop) => format!("let Ok(head) = m.grow(p) else {{ {stop} }}; p = head;"),
                    None if self.functions.keeps_fuel => "m.fuel = fuel; p = m.grow(p)?;".into(),
                    None => "p = m.grow(p)?;".into(),
                };
                format!("if m.past_{}(p) {{ {grow} }}\n", side.name())
            }
            Action::Check(cell, Some(side)) if !is_const => {
                self.attempt(format!("m.check_{}(p, {cell})", side.name()), statement)
            }
            Action::Check(cell, _) => self.attempt(format!("m.check(p, {cell})"), statement),
            Action::Spend(fuel, _) if is_const => format!("m.spend({fuel});\n"),
            Action::Spend(fuel, cell) => {
                let stop = match self.side_exit(statement) {
                    Some(side_exit) => format!("fuel += {fuel}; {side_exit}"),
                    None => format!("return Err(m.out_of_fuel(p, {cell}));"),
                };
                format!("fuel -= {fuel};\nif fuel < 0 {{ {stop} }}\n")
            }
            // A read that is not in the source stands for an argument, which is in its cell
            // already.
            Action::Read(_) if statement.range.start == statement.range.end => String::new(),
            Action::Read(cell) => {
                let (initial, rest) = self.options.eof.name().split_at(1);
                let call = format!("m.read(p, {cell}, Eof::{}{rest})", initial.to_uppercase());
                self.attempt(call, statement)
            }
            Action::Write(cell) => self.attempt(write(self.cell(cell)), statement),
            Action::WriteHex(cell) => {
                self.attempt(format!("m.write_hex({})", self.cell(cell)), statement)
            }
            Action::Print(ref byte) if byte.len() == 1 => {
                self.attempt(write(format!("b'{}' as C", byte.escape_ascii())), statement)
            }
            Action::Print(ref bytes) => {
                self.attempt(format!("m.write_all(b\"{}\")", bytes.escape_ascii()), statement)
            }
            Action::Dump(cell) => self.attempt(format!("m.dump(p, {cell})"), statement),
            Action::Open(_) | Action::Close(_) => unreachable!("flat loops are cut into segments"),
            Action::Probe(_) => unreachable!("only the interpreter is observed"),
        };
        Code::flat(text, action.own_cost())
    }

    /// The code for a `call` that may fail. A failure stores the fuel, which the run reports.
    fn attempt(&mut self, call: String, statement: &Statement) -> String {
        match self.side_exit(statement) {
            Some(stop) => format!("if {call}.is_err() {{ {stop} }}\n"),
            None if self.functions.keeps_fuel => {
                format!("if let Err(halt) = {call} {{ m.fuel = fuel; return Err(halt); }}\n")
            }
            None => format!("{call}{};\n", self.target.propagate()),
        }
    }

    /// The argument for a call that is put in line, and takes fuel from the function's variable.
    pub(super) fn fuel_to_lend(&self) -> &'static str {
        if self.options.fuel.is_some() { "&mut fuel" } else { "&mut 0" }
    }

    fn scan(&self, Scan { cell, stride, target }: Scan) -> String {
        if self.target == Target::Const {
            return format!("p = m.search(p, {cell}, {stride}, {target});\n");
        }
        let fuel = self.fuel_to_lend();
        let steps = match (self.tiers.is_large, self.enclosing_loop.is_some_and(|it| it.is_cheap)) {
            (false, _) => INLINE_STEPS,
            (true, true) => INLINE_STEPS / 2,
            // Many scans take only one step.
            (true, false) => 1,
        };
        if target == 0 && self.options.tape == TapeSize::Growing {
            format!("p = m.scan::<{stride}, {steps}>(p, {cell}, {fuel});\n")
        } else {
            format!("p = m.search::<{stride}, {steps}>(p, {cell}, {target}, {fuel});\n")
        }
    }
}
