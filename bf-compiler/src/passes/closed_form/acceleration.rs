//! Loop acceleration: does at once the iterations of a loop that all take the same path.
//!
//! ```text
//! while [0] {                 while [0] {
//!     if [1] { [1] += -1 }        accelerate n = min([0] - 1, [1]): [0] += n(-1), [1] += n(-1)
//!     [0] += -1                   if [1] { [1] += -1 }
//! }                               [0] += -1
//!                             }
//! ```
//!
//! [`slice`] leaves out what the next iteration is sure to overwrite. [`symbolic`] executes the
//! rest through every branch, short scan and inner countdown, and keeps the paths that bring the
//! head back. [`repeat`] works out how many iterations in a row must take such a path, and what they
//! add up to. It does the same for a whole [`cycle`] of iterations, which solves division however
//! it is spelled.
//!
//! An acceleration is sound wherever its guards hold, and it leaves the last iteration to the loop.
//! So the plain loop is its own fallback, and one that does not end still does not.

mod cycle;
mod path;
mod repeat;
mod slice;
mod symbolic;

use cycle::Cycle;
use path::Path;
use repeat::UnitCounter;
use symbolic::Summary;

use crate::ir::{Acceleration, Block, Nest, Node, Op, Span};
use crate::passes::context::Budget;
use crate::passes::strided::distant_add;
use crate::passes::{Context, Rewrite};

/// Every iteration pays for the guards of every acceleration, so a loop with more is left alone.
const MAX_ACCELERATIONS: usize = 4;

const BUDGET: Budget = Budget { fixed: 150_000, per_cost: 1 };

/// The work of solving one path, or one pair of them, beside that of following one operation.
const SOLVING: usize = 24;

pub fn run(block: &mut Block, cx: &mut Context) {
    cx.allow(BUDGET);
    add_accelerations(block, cx);
}

fn add_accelerations(block: &mut Block, cx: &mut Context) {
    for Node { op, range } in block {
        // A distant add does all that an acceleration could.
        if let Op::Loop(nest) = op
            && distant_add::Plan::of(nest, cx).is_none()
            && let Some(accelerations) = accelerations_for(nest, cx)
        {
            accelerations.iter().for_each(|&(rewrite, _)| cx.record(rewrite, *range));
            let nodes = accelerations
                .into_iter()
                .map(|(_, acceleration)| Op::Acceleration(Box::new(acceleration)).at(*range));
            nest.body.nodes_mut().splice(..0, nodes);
        }
        // Inner loops come second, since the search cannot follow an acceleration.
        op.edit_bodies(|inner| add_accelerations(inner, cx));
    }
}

/// The longest accelerations come first. `None` if there are too many, or the budget has run out.
fn accelerations_for(nest: &Nest, cx: &mut Context) -> Option<Vec<(Rewrite, Acceleration)>> {
    let Summary { paths, hidden_inputs } = symbolic::execute(nest, cx);
    let solve = |path: &Path, counters: &[UnitCounter]| {
        repeat::acceleration(path, nest.cell, counters, &hidden_inputs)
    };
    let mut can_solve = || {
        cx.charge(SOLVING);
        cx.has_budget().then_some(())
    };
    let mut short = Vec::new();
    for path in &paths {
        can_solve().filter(|()| short.len() <= MAX_ACCELERATIONS)?;
        short.extend(solve(path, &[]).map(|acceleration| (path, acceleration)));
    }
    let mut accelerations = Vec::new();
    for (usual, last) in
        short.iter().flat_map(|(usual, _)| paths.iter().map(move |last| (usual, last)))
    {
        can_solve().filter(|()| accelerations.len() + short.len() <= MAX_ACCELERATIONS)?;
        accelerations.extend(
            Cycle::of(usual, last)
                .and_then(|it| solve(&it.path, &it.counters))
                .map(|acceleration| (Rewrite::Division, acceleration)),
        );
    }
    for (_, acceleration) in short {
        let is_series =
            acceleration.progressions.iter().any(|progression| progression.growth.is_some());
        accelerations
            .push((if is_series { Rewrite::Series } else { Rewrite::Acceleration }, acceleration));
    }
    if cx.is_fixed() {
        // These are the cells of every path: more than one acceleration needs, but seldom too many.
        let checked = paths.iter().fold(Span::EMPTY, |span, path| span.join(path.checked));
        for (_, acceleration) in &mut accelerations {
            let mut touched = checked;
            acceleration.for_each_cell(|cell| touched = touched.with(cell));
            acceleration.touched = touched;
        }
    }
    (accelerations.len() <= MAX_ACCELERATIONS).then_some(accelerations)
}
