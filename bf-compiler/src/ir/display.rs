//! The IR as text, for `bf expand --ir` and the docs. `[3]` is the cell at offset 3.

use std::fmt::{self, Display, Formatter};

use super::{Assignment, Condition, Leap, Limit, Node, Op, Poly, Program, Progression};

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_block(f, &self.body, 0)
    }
}

/// The operation and its block, without a final line break.
impl Display for Op {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_op(f, self, 0)
    }
}

fn write_block(f: &mut Formatter<'_>, block: &[Node], indent: usize) -> fmt::Result {
    block.iter().try_for_each(|node| {
        write!(f, "{:indent$}", "")?;
        write_op(f, &node.op, indent)?;
        writeln!(f)
    })
}

fn write_op(f: &mut Formatter<'_>, op: &Op, indent: usize) -> fmt::Result {
    match op {
        Op::Update(update) => write_list(f, update.assignments(), ", "),
        Op::Move(distance) => write!(f, "move {distance}"),
        Op::Scan { cell, stride } => write!(f, "scan [{cell}] by {stride}"),
        Op::Mark(cell) => write!(f, "mark [{cell}]"),
        Op::Retrace { cell, stride } => write!(f, "retrace [{cell}] by {stride}"),
        Op::Loop(nest) | Op::If(nest) => {
            let keyword = if matches!(op, Op::Loop(_)) { "while" } else { "if" };
            writeln!(f, "{keyword} [{}] {{", nest.cell)?;
            write_block(f, nest.body(), indent + 4)?;
            write!(f, "{:indent$}}}", "")
        }
        Op::Leap(leap) => leap.fmt(f),
        Op::Shuttle(shuttle) => write!(f, "shuttle [{}]", shuttle.counter),
        Op::Open(cell) => write!(f, "open [{cell}]"),
        Op::Close(cell) => write!(f, "close [{cell}]"),
        Op::Read(cell) => write!(f, "read [{cell}]"),
        Op::Write(cell) => write!(f, "write [{cell}]"),
        Op::WriteHex(cell) => write!(f, "write hex [{cell}]"),
        Op::Print(bytes) => write!(f, "print \"{}\"", bytes.escape_ascii()),
        Op::Dump(cell) => write!(f, "dump [{cell}]"),
        Op::Check(cell) => write!(f, "check [{cell}]"),
        Op::Grow(side) => write!(f, "grow {}", side.name()),
        Op::Spend(fuel) => write!(f, "spend {fuel}"),
        Op::Call(routine) => write!(f, "call {routine}"),
    }
}

fn write_list(f: &mut Formatter<'_>, items: &[impl Display], separator: &str) -> fmt::Result {
    (items.iter().enumerate())
        .try_for_each(|(nth, item)| write!(f, "{}{item}", if nth == 0 { "" } else { separator }))
}

impl Display for Assignment {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.change() {
            change if change.reads(self.cell) => write!(f, "[{}] = {}", self.cell, self.value),
            change => write!(f, "[{}] += {change}", self.cell),
        }
    }
}

impl Display for Poly {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.as_constant() {
            return write!(f, "{}", self.width().signed(value));
        }
        for (nth, term) in self.terms().iter().enumerate() {
            let coefficient = self.width().signed(term.coefficient);
            f.write_str(match (nth, coefficient < 0) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            if coefficient.unsigned_abs() != 1 {
                write!(f, "{}", coefficient.unsigned_abs())?;
            }
            term.factors().iter().try_for_each(|cell| write!(f, "[{cell}]"))?;
        }
        match self.width().signed(self.constant_part()) {
            0 => Ok(()),
            constant @ ..0 => write!(f, " - {}", constant.unsigned_abs()),
            constant => write!(f, " + {constant}"),
        }
    }
}

impl Display for Leap {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("leap n = min(")?;
        write_list(f, &self.limits, ", ")?;
        f.write_str(if self.guards.is_empty() { ")" } else { ") if " })?;
        write_list(f, &self.guards, " and ")?;
        f.write_str(": ")?;
        write_list(f, &self.progressions, ", ")
    }
}

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Zero(value) => write!(f, "{value} == 0"),
            Self::NonZero(value) => write!(f, "{value} != 0"),
            Self::OnTape(cell) => write!(f, "[{cell}] is on the tape"),
        }
    }
}

impl Display for Limit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.divisor {
            Some(divisor) => write!(f, "({}) / ({divisor})", self.value),
            None => self.value.fmt(f),
        }
    }
}

impl Display for Progression {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "[{}] += n({})", self.cell, self.step)?;
        self.growth.iter().try_for_each(|growth| write!(f, " + n(n - 1)/2({growth})"))
    }
}
