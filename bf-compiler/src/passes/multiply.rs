//! Multiply: a counted loop that adds constants adds multiples of its counter.
//!
//! ```text
//! [->+++<]    [0] = 0, [1] += 3[0]
//! ```
//!
//! Sound when the counter's step is odd, which fixes the number of turns at any cell width.

use super::{Context, Rewrite, behind_checks};
use crate::ir::{Block, Nest, Offset, Op, Poly, Update};
use crate::syntax::SourceRange;

pub(super) fn rule(nest: &Nest, range: SourceRange, cx: &mut Context) -> Option<Block> {
    let (checks, turn) = nest.as_arithmetic()?;
    let steps = turn.assignments();
    let fall = steps.iter().find(|it| it.cell == nest.cell)?.step()?;
    if steps.iter().any(|it| it.step().is_none()) {
        return None;
    }
    let width = cx.options.cell;
    let turns = Poly::cell(nest.cell, width).steps_to_zero(&Poly::constant(fall, width))?;
    let all_turns =
        turn.try_map(|it| Some(Poly::cell(it.cell, width).plus_multiple(&turns, it.step()?)))?;
    cx.record(Rewrite::Multiply, range);
    Some(behind_checks(nest.cell, checks, Op::Update(all_turns).at(range)))
}

/// How often `turn` runs before `counter` is zero, if it adds an odd constant to that cell.
pub(super) fn turns(turn: &Update, counter: Offset) -> Option<Poly> {
    let next = turn.get(counter)?;
    let now = Poly::cell(counter, next.width());
    now.steps_to_zero(&next.clone().minus(&now))
}

/// `turn` done `times` times, if what it adds to each cell is the same every time.
pub(super) fn repeat(turn: &Update, times: &Poly) -> Option<Update> {
    turn.try_map(|assignment| {
        let gain = Some(assignment.change()).filter(|gain| turn.preserves(gain))?;
        Some(Poly::cell(assignment.cell, times.width()).plus_multiple(&gain.times(times)?, 1))
    })
}
