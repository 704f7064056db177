//! Loops that hand cells on from one turn to the next keep those cells in variables.
//!
//! `[[->>+<<]>>-]` carries a counter along the tape. Through memory, each turn would wait for the
//! store of the turn before, only to clear that cell again.

use std::collections::BTreeSet;

use super::Target;
use super::expression::Cells;
use super::functions::Code;
use super::statement::growth;
use crate::ir::{self, Motion, Nest, Node, Offset, Op};

/// A heavier turn hides the wait anyway.
const MAX_WEIGHT: usize = 48;

/// The loop over `nest`, if it does only arithmetic and carries a cell.
pub(super) fn carrying_loop(nest: &Nest) -> Option<Code> {
    let (effects, test) = (nest.effects(), nest.cell);
    let (Motion::Shift(stride), [turn @ .., _]) = (effects.motion, nest.body()) else {
        return None;
    };
    let (side, turn) = match turn {
        [Node { op: Op::Grow(side), .. }, rest @ ..] => (Some(*side), rest),
        _ => (None, turn),
    };
    let is_used = |cell: &Offset| {
        *cell == test || effects.read.contains(cell) || effects.written.contains_key(cell)
    };
    let carried: BTreeSet<_> =
        effects.written.keys().map(|cell| cell - stride).filter(is_used).collect();
    if carried.is_empty() || nest.weight() > MAX_WEIGHT {
        return None;
    }
    let handed_on: BTreeSet<_> = carried.iter().map(|cell| cell + stride).collect();
    let cells = Cells { target: Target::Machine, variables: &(&carried | &handed_on) };

    let load = |&cell: &Offset| format!("let mut {} = p.get({cell});\n", cells.get(cell));
    let store = |&cell: &Offset| format!("p.set({cell}, {});\n", cells.get(cell));
    let list =
        |set: &BTreeSet<Offset>| set.iter().map(|&cell| cells.get(cell) + ",").collect::<String>();

    let mut text = format!("while p.get({test}) != 0 {{\n");
    text.extend(side.map(growth));
    text.extend(carried.iter().map(load));
    text += "loop {\n";
    text.extend(handed_on.difference(&carried).map(load));
    text += &arithmetic(turn, cells)?;
    text.extend(carried.difference(&handed_on).map(store));
    text += &format!("({}) = ({});\np = p.moved({stride});\n", list(&carried), list(&handed_on));
    text += &format!("if {} == 0 {{ break; }}\n", Cells { variables: &carried, ..cells }.get(test));
    text.extend(side.map(|side| format!("if m.past_{}(p) {{ break; }}\n", side.name())));
    text += "}\n";
    text.extend(carried.iter().map(store));
    text += "}\n";

    let weight = ir::weight(turn) + 3 * carried.len();
    Some(Code { text, weight, depth: 3, test: Some(format!("p.get({test}) != 0")) })
}

/// The statements for `block`, unless it does more than arithmetic.
fn arithmetic(block: &[Node], cells: Cells<'_>) -> Option<String> {
    let nested = |keyword, nest: &Nest| {
        let body = arithmetic(nest.body(), cells)?;
        Some(format!("{keyword} {} != 0 {{\n{body}}}\n", cells.get(nest.cell)))
    };
    let statement = |node: &Node| match &node.op {
        Op::Update(update) => Some(cells.update(update)),
        Op::Leap(leap) => Some(cells.leap(leap)),
        Op::If(nest) => nested("if", nest),
        Op::Loop(nest) => nested("while", nest),
        _ => None,
    };
    block.iter().map(statement).collect()
}
