//! Leap: skips the turns of a loop that all go the same way.
//!
//! ```text
//! while [0] {                 while [0] {
//!     if [1] { [1] += -1 }        leap n = min([0] - 1, [1]): [0] += n(-1), [1] += n(-1)
//!     [0] += -1                   if [1] { [1] += -1 }
//! }                               [0] += -1
//!                             }
//! ```
//!
//! [`paths`] follows one turn symbolically through every branch, inner moves included, and keeps
//! the ways that bring the head back. [`repeat`] works out how many turns in a row must take such
//! a way and what they add up to. [`period`] does the same for a whole cycle of turns, which solves
//! division however it is spelled.
//!
//! A leap is sound wherever its guards hold, and it leaves the last turn to the loop. So the plain
//! loop is its own fallback, and one that does not end still does not.

mod paths;
mod period;
mod repeat;

use super::{Context, Rewrite};
use crate::ir::{Block, Condition, Leap, Nest, Node, Op};
use repeat::Counting;

/// Every turn pays for the guards of every leap, so a loop with more is left alone.
const MAX_LEAPS: usize = 4;

/// How many operations may be followed in the whole program, which bounds the build time.
const EFFORT: usize = 60_000;

pub(super) fn run(block: &mut Block, cx: &mut Context) {
    let mut effort = EFFORT;
    add_leaps(block, &mut effort, cx);
}

fn add_leaps(block: &mut Block, effort: &mut usize, cx: &mut Context) {
    let mut follows_shuttle = false;
    for Node { op, range } in block {
        // A shuttle does all that a leap could.
        if std::mem::replace(&mut follows_shuttle, matches!(op, Op::Shuttle(_))) {
            continue;
        }
        if let Op::Loop(nest) | Op::If(nest) = op {
            add_leaps(nest.body_mut(), effort, cx);
        }
        let Op::Loop(nest) = op else { continue };
        let leaps = leaps_for(nest, effort, cx);
        if leaps.len() <= MAX_LEAPS {
            leaps.iter().for_each(|&(rewrite, _)| cx.record(rewrite, *range));
            let nodes = leaps.into_iter().map(|(_, leap)| Op::Leap(Box::new(leap)).at(*range));
            nest.body_mut().splice(..0, nodes);
        }
    }
}

/// The longest leaps come first.
fn leaps_for(nest: &Nest, effort: &mut usize, cx: &Context) -> Vec<(Rewrite, Leap)> {
    let paths = paths::of_one_turn(nest, cx.options.cell, effort);
    let (mut leaps, mut short) = (Vec::new(), Vec::new());
    for path in &paths {
        let Some(leap) = repeat::leap(path, nest.cell, Counting::Exact) else { continue };
        let cycles = paths.iter().filter_map(|last| period::cycle(path, last, nest.cell));
        leaps.extend(cycles.map(|leap| (Rewrite::Division, leap)));
        let is_series = leap.progressions.iter().any(|progression| progression.growth.is_some());
        short.push((if is_series { Rewrite::Series } else { Rewrite::Leap }, leap));
    }
    leaps.append(&mut short);
    if cx.is_fixed() {
        // Every path's cells, which is more than one leap needs, but simple and seldom too many.
        let checked = paths.iter().flat_map(|path| path.checked.iter().copied());
        for (_, leap) in &mut leaps {
            let mut cells: Vec<_> = checked.clone().collect();
            Op::Leap(Box::new(leap.clone())).for_each_cell(|cell| cells.push(cell));
            let ends = [cells.iter().min(), cells.iter().max()];
            leap.guards.splice(..0, ends.into_iter().flatten().map(|&end| Condition::OnTape(end)));
        }
    }
    leaps
}
