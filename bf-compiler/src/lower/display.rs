//! Statements as text, for the comments in assembly and for tests. `v0` is a local, `m0` a mark.

use std::fmt::{self, Display, Formatter};

use super::code::{Action, Change, Formula, Local, Mark, Place, Relation, Strides, Sum, Test};
use crate::ir::Op;

/// One line, which leaves out any bodies.
impl Display for Action {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let all =
            |tests: &[Test]| tests.iter().map(Test::to_string).collect::<Vec<_>>().join(" and ");
        match self {
            Self::Assign(place, Change::Set, value) => write!(f, "{place} = {value}"),
            Self::Assign(place, Change::Add, value) => write!(f, "{place} += {value}"),
            Self::Assign(place, Change::Subtract, value) => write!(f, "{place} -= {value}"),
            Self::Compute(it, Formula::Least(other)) => write!(f, "{it} = min({it}, {other})"),
            Self::Compute(it, Formula::Quotient(other)) => write!(f, "{it} /= {other}"),
            Self::Compute(it, Formula::Pairs) => write!(f, "{it} = {it}({it} - 1)/2"),
            Self::Scope(_) => f.write_str("scope"),
            Self::Mark(mark, cell) => write!(f, "{mark} = &[{cell}]"),
            Self::Advance(mark, Strides { count, stride }) => {
                write!(f, "{mark} += {stride}[{count}]")
            }
            Self::GoTo(mark, cell) => write!(f, "move [{cell}] to {mark}"),
            Self::If(choice) => write!(f, "if {}", all(&choice.tests)),
            Self::While(repeat) => write!(f, "while {}", all(&repeat.tests)),
            Self::Match(choice) => write!(f, "match [{}]", choice.cell),
            Self::Grow(side) => write!(f, "grow {}", side.name()),
            Self::Spend(fuel) => write!(f, "spend {fuel}"),
            &Self::Move(distance) => Op::Move(distance).fmt(f),
            &Self::Scan(scan) => Op::Scan(scan).fmt(f),
            &Self::Open(cell) => Op::Open(cell).fmt(f),
            &Self::Close(cell) => Op::Close(cell).fmt(f),
            &Self::Check(cell, _) => Op::Check(cell).fmt(f),
            &Self::Read(cell) => Op::Read(cell).fmt(f),
            &Self::Write(cell) => Op::Write(cell).fmt(f),
            &Self::WriteHex(cell) => Op::WriteHex(cell).fmt(f),
            Self::Print(bytes) => Op::Print(bytes.to_vec()).fmt(f),
            &Self::Dump(cell) => Op::Dump(cell).fmt(f),
            &Self::Probe(number) => Op::Probe(number).fmt(f),
        }
    }
}

impl Display for Test {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(value, relation, number) => write!(f, "{value} {relation} {number}"),
            Self::Position(cell, relation, mark) => write!(f, "&[{cell}] {relation} {mark}"),
            Self::Outside(mark, [low, high]) => write!(f, "{mark} not in {low}..={high}"),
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
            term.others.iter().try_for_each(|place| write!(f, " * {place}"))?;
        }
        if self.constant != 0 || self.terms.is_empty() {
            write!(f, "{separator}{}", self.constant)?;
        }
        Ok(())
    }
}

impl Display for Place {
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

impl Display for Mark {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "m{}", self.0)
    }
}
