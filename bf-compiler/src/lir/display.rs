//! Statements as text, for `bf expand --lir` and the comments in assembly. `[3]` is the cell at
//! offset 3, `&[3]` its position, `v0` a local, and `s0` a saved position.

use std::fmt::{self, Display, Formatter};

use super::visit::simple_action;
use super::{
    Action, Body, Change, Formula, Local, Program, Relation, Slot, Statement, Strides, Sum, Test,
    Variable, Vectorised,
};

/// The whole program. The variants of a loop follow its plain body.
impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_body(f, self.body(), self.options().cell.max(), 0)
    }
}

fn write_body(f: &mut Formatter<'_>, body: &Body, cell_max: u64, indent: usize) -> fmt::Result {
    for Statement { action, .. } in body.statements() {
        write!(f, "{:indent$}{action}", "")?;
        let mut block = |title: &str, body: &Body| {
            writeln!(f, "{title} {{")?;
            write_body(f, body, cell_max, indent + 4)?;
            write!(f, "{:indent$}}}", "")
        };
        match action {
            Action::Scope(body) => block("", body)?,
            Action::If(choice) => {
                block("", &choice.then)?;
                if !choice.otherwise.statements().is_empty() {
                    block(if choice.is_guard { " fallback" } else { " else" }, &choice.otherwise)?;
                }
            }
            Action::While(repeat) => {
                block("", &repeat.body)?;
                repeat.carried().map_or(Ok(()), |body| block(" carried", body))?;
                repeat.vectorised().map_or(Ok(()), |variant| write!(f, " {variant}"))?;
            }
            Action::Match(choice) => {
                for (index, arm) in choice.arms.iter().enumerate() {
                    let entries = (0..).zip(&choice.table).filter(|it| *it.1 == Some(index));
                    let values = entries.map(|(nth, _)| choice.first.wrapping_add(nth) & cell_max);
                    block(&values.map(|value| format!(" case {value}")).collect::<String>(), arm)?;
                }
                block(" else", &choice.otherwise)?;
            }
            simple_action!() => {}
        }
        writeln!(f)?;
    }
    Ok(())
}

/// What one iteration does. It names each effect, its cell and its gain.
impl Display for Vectorised {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "vectorised by {}", self.vector_loop.stride)?;
        for it in self.vector_loop.effects() {
            let role = format!("{:?}", it.role).to_lowercase();
            write!(f, ", {role} [{}] ", self.cell(it.cell))?;
            if it.has_source {
                write!(f, "[{}] + ", self.cell(it.source))?;
            }
            write!(f, "{}", it.constant)?;
        }
        Ok(())
    }
}

/// One line, which leaves out any bodies.
impl Display for Action {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let all =
            |tests: &[Test]| tests.iter().map(Test::to_string).collect::<Vec<_>>().join(" and ");
        match self {
            Self::Assign(variable, Change::Set, value) => write!(f, "{variable} = {value}"),
            Self::Assign(variable, Change::Add, value) => write!(f, "{variable} += {value}"),
            Self::Assign(variable, Change::Subtract, value) => write!(f, "{variable} -= {value}"),
            Self::Compute(it, Formula::Least(other)) => write!(f, "{it} = min({it}, {other})"),
            Self::Compute(it, Formula::Quotient(other)) => write!(f, "{it} /= {other}"),
            Self::Compute(it, Formula::Pairs) => write!(f, "{it} = {it}({it} - 1)/2"),
            Self::Scope(_) => f.write_str("scope"),
            Self::SavePosition(slot, cell) => write!(f, "{slot} = &[{cell}]"),
            Self::Advance(slot, Strides { count, stride }) => {
                write!(f, "{slot} += {stride}[{count}]")
            }
            Self::GoTo(slot, cell) => write!(f, "move [{cell}] to {slot}"),
            Self::If(choice) => write!(f, "if {}", all(&choice.tests)),
            Self::While(repeat) => write!(f, "while {}", all(&repeat.tests)),
            Self::Match(choice) => write!(f, "match [{}]", choice.cell),
            Self::Grow(side) => write!(f, "grow {}", side.name()),
            Self::Spend(fuel, _) => write!(f, "spend {fuel}"),
            Self::Move(distance) => write!(f, "move {distance}"),
            Self::Scan(scan) => scan.fmt(f),
            Self::Open(cell) => write!(f, "open [{cell}]"),
            Self::Close(cell) => write!(f, "close [{cell}]"),
            Self::Check(cell, _) => write!(f, "check [{cell}]"),
            Self::Read(cell) => write!(f, "read [{cell}]"),
            Self::Write(cell) => write!(f, "write [{cell}]"),
            Self::WriteHex(cell) => write!(f, "write hex [{cell}]"),
            Self::Print(bytes) => write!(f, "print \"{}\"", bytes.escape_ascii()),
            Self::Dump(cell) => write!(f, "dump [{cell}]"),
            Self::Probe(number) => write!(f, "probe {number}"),
        }
    }
}

impl Display for Test {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(value, relation, number) => write!(f, "{value} {relation} {number}"),
            Self::Position(cell, relation, slot) => write!(f, "&[{cell}] {relation} {slot}"),
            Self::Outside(slot, [low, high]) => write!(f, "{slot} not in {low}..={high}"),
            Self::Within(side, cell) => write!(f, "[{cell}] within the {} end", side.name()),
            Self::HasRoom(side) => write!(f, "room {}", side.name()),
            Self::HasFuel(fuel) => write!(f, "fuel >= {fuel}"),
        }
    }
}

/// As in Rust.
impl Display for Relation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::AtLeast => ">=",
            Self::AtMost => "<=",
        })
    }
}

impl Display for Sum {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for term in &self.terms {
            f.write_str(std::mem::replace(&mut separator, " + "))?;
            if term.coefficient != 1 {
                write!(f, "{} * ", term.coefficient)?;
            }
            term.first.fmt(f)?;
            term.others.iter().try_for_each(|variable| write!(f, " * {variable}"))?;
        }
        if self.constant != 0 || self.terms.is_empty() {
            write!(f, "{separator}{}", self.constant)?;
        }
        Ok(())
    }
}

impl Display for Variable {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cell(cell) => write!(f, "[{cell}]"),
            Self::Local(local) => local.fmt(f),
        }
    }
}

impl Display for Local {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "v{}", self.0)
    }
}

impl Display for Slot {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "s{}", self.0)
    }
}
