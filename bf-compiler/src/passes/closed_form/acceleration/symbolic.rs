//! Executes one iteration of a loop symbolically, along each path through its branches.

use std::collections::BTreeSet;

use super::SOLVING;
use super::cycle::Cycle;
use super::path::{self, Path};
use super::slice::{self, Dead};
use crate::analysis::{checked_by, extent};
use crate::ir::{Condition, Guarded, Nest, Node, Offset, Op, Poly, Scan};
use crate::passes::Context;

/// Loops that can be accelerated are small. These two bound the search for them.
const MAX_COST: usize = 160;
const MAX_OPEN_PATHS: usize = 32;

/// An inner loop with more usual paths is not solved.
const MAX_USUAL_PATHS: usize = 4;

/// What is known of one iteration of a loop.
#[derive(Default)]
pub struct Summary {
    /// Some of its paths that do only arithmetic and bring the head back. The first condition of
    /// each is the test of the loop. Their updates leave out the cells that every iteration
    /// overwrites.
    pub paths: Vec<Path>,
    /// The cells from which those are computed.
    pub hidden_inputs: BTreeSet<Offset>,
}

pub fn execute(nest: &Nest, cx: &mut Context) -> Summary {
    let (body, mut allowance) = (nest.body.nodes(), MAX_COST);
    if !cx.has_budget() || !is_cheap_arithmetic(body, nest.body.is_balanced(), &mut allowance) {
        return Summary::default();
    }
    let mut executor = Executor { cx, tested: nest.cell };
    let Some(checked) = nest.body.is_balanced().then(|| extent(body)).flatten() else {
        return Summary { paths: executor.iteration(body), ..Summary::default() };
    };
    executor.cx.charge(MAX_COST - allowance);
    let dead = slice::dead_before(body);
    let mut dead_after = dead.clone();
    // A tested cell that is dead is a flag. Its new value still decides whether the loop goes on.
    let is_flag = dead_after.remove(&nest.cell);
    let mut paths = executor.iteration(&slice::slice(body, &mut dead_after));
    if is_flag {
        paths = executor.branch(paths, nest.cell, 0).non_zero;
    }
    paths.iter_mut().for_each(|path| path.checked = checked);
    Summary { paths: without(&dead, paths), hidden_inputs: slice::inputs(&nest.body, &dead) }
}

/// The `paths` without their stores to `dead` cells, and the tests that only mattered to those.
fn without(dead: &Dead, mut paths: Vec<Path>) -> Vec<Path> {
    paths.iter_mut().for_each(|path| path.update.retain(|cell, _| !dead.contains(&cell)));
    path::merge(paths)
}

/// Whether `block` has no I/O, and its cost can be taken from `allowance`. If it `may_loop`, it may
/// hold balanced loops, but only one deep.
fn is_cheap_arithmetic(block: &[Node], may_loop: bool, allowance: &mut usize) -> bool {
    block.iter().all(|Node { op, .. }| {
        let own = if let Op::Update(update) = op { update.cost() } else { 1 };
        let Some(left) = allowance.checked_sub(own) else { return false };
        *allowance = left;
        let mut is_fit = match op {
            Op::Guarded(it) => return is_cheap_arithmetic(followed(it), may_loop, allowance),
            Op::Update(_) | Op::Move(_) | Op::Check(_) | Op::If(_) => true,
            // A scan for a marker is seldom short.
            Op::Scan(scan) => scan.target == 0,
            Op::Match(choice) => choice.arms.len() == 1,
            // A loop that moves is often an `if` that leaves by moving onto a nearby zero.
            Op::Loop(nest) => may_loop || !nest.body.is_balanced(),
            _ => false,
        };
        let may_loop = may_loop && !matches!(op, Op::Loop(_));
        op.for_each_body(|it| {
            is_fit = is_fit && is_cheap_arithmetic(it.nodes(), may_loop, allowance)
        });
        is_fit
    })
}

/// The version of guarded code that is right wherever the cells that it checks are on the tape.
fn followed(guarded: &Guarded) -> &[Node] {
    if guarded.only_saves_checks() { guarded.fast.nodes() } else { guarded.fallback.nodes() }
}

/// Dropping a path is always sound, so that is what happens to any that gets too complicated.
struct Executor<'a> {
    cx: &'a mut Context,
    /// The cell that the loop tests.
    tested: Offset,
}

impl Executor<'_> {
    /// The paths through the `body` of the loop that bring the head back.
    fn iteration(&mut self, body: &[Node]) -> Vec<Path> {
        let entered = Condition::NonZero(Poly::cell(self.tested, self.cx.options.cell));
        let mut paths =
            self.block(vec![Path { conditions: vec![entered], ..Path::default() }], body);
        paths.retain(|path| path.head == 0);
        paths
    }

    fn block(&mut self, mut paths: Vec<Path>, block: &[Node]) -> Vec<Path> {
        for node in block {
            // A path on which two counters run out at once can neither repeat nor end a cycle.
            paths.retain(|path| path.counters_run_out() <= 1);
            if paths.is_empty() || paths.len() > MAX_OPEN_PATHS || !self.cx.has_budget() {
                return Vec::new();
            }
            self.cx.charge(paths.len());
            paths.iter_mut().for_each(|path| {
                path.checked = path.checked.join(checked_by(&node.op).shifted(path.head))
            });
            match &node.op {
                Op::Update(update) => paths.retain_mut(|path| {
                    let mut update = update.clone();
                    update.shift(path.head);
                    path.update.append(&update)
                }),
                Op::Move(distance) => paths.iter_mut().for_each(|path| path.head += distance),
                Op::Check(_) => {}
                Op::Guarded(guarded) => paths = self.block(paths, followed(guarded)),
                Op::If(nest) => paths = self.choose(paths, nest.cell, 0, [&[], nest.body.nodes()]),
                Op::Match(choice) => {
                    let blocks = [choice.arms[0].body.nodes(), choice.otherwise.nodes()];
                    paths = self.choose(paths, choice.cell, choice.arms[0].value, blocks);
                }
                Op::Loop(nest) if nest.body.is_balanced() => paths = self.inner_loop(paths, nest),
                Op::Loop(nest) => {
                    let Branches { zero, non_zero } = self.branch(paths, nest.cell, 0);
                    let entered = self.block(non_zero, nest.body.nodes());
                    paths = [zero, self.branch(entered, nest.cell, 0).zero].concat();
                }
                &Op::Scan(scan) => paths = self.scan(paths, scan),
                _ => return Vec::new(),
            }
        }
        paths.truncate(MAX_OPEN_PATHS);
        paths
    }

    /// Follows a balanced loop that is not entered, or that ends after one cycle.
    fn inner_loop(&mut self, paths: Vec<Path>, nest: &Nest) -> Vec<Path> {
        let Branches { zero: mut ended, non_zero: entered } = self.branch(paths, nest.cell, 0);
        let mut inner = Executor { cx: self.cx, tested: nest.cell };
        let iteration = inner.iteration(nest.body.nodes());
        let Branches { zero: lasts, non_zero } = inner.branch(iteration, nest.cell, 0);
        let lasts = path::merge(lasts);
        let usuals = without(&slice::dead_before(nest.body.nodes()), non_zero);
        for usual in usuals.iter().filter(|it| it.counters_run_out() == 0).take(MAX_USUAL_PATHS) {
            self.cx.charge((SOLVING + entered.len()) * lasts.len());
            let cycles = lasts.iter().filter_map(|last| Cycle::of(usual, last));
            for Cycle { path: whole, .. } in cycles.filter(|it| it.counters.is_empty()) {
                ended.extend(entered.iter().filter_map(|path| path.clone().then(&whole)));
            }
        }
        ended
    }

    /// Follows the first of `blocks` if `cell` holds `value`, and the second if not.
    fn choose(
        &mut self,
        paths: Vec<Path>,
        cell: Offset,
        value: u64,
        blocks: [&[Node]; 2],
    ) -> Vec<Path> {
        let Branches { zero, non_zero } = self.branch(paths, cell, value);
        let mut paths = self.block(non_zero, blocks[1]);
        paths.extend(self.block(zero, blocks[0]));
        paths
    }

    /// After its first step, a scan is followed only over cells that the iteration has used. A
    /// short scan passes those, and stops on the scratch cell beyond.
    fn scan(&mut self, paths: Vec<Path>, Scan { cell, stride, target }: Scan) -> Vec<Path> {
        let Branches { zero: mut stopped, non_zero: mut going } = self.branch(paths, cell, target);
        while !going.is_empty() {
            self.cx.charge(going.len());
            going.iter_mut().for_each(|path| path.head += stride);
            let Branches { zero, non_zero } = self.branch(going, cell, target);
            let is_used = |path: &Path| {
                path.update.writes(path.head + cell) || path.head + cell == self.tested
            };
            going = non_zero.into_iter().filter(is_used).collect();
            stopped.extend(zero);
        }
        stopped
    }

    /// Sorts paths by whether `cell`, less `subtracted`, is zero.
    fn branch(&self, paths: Vec<Path>, cell: Offset, subtracted: u64) -> Branches {
        let mut branches = Branches::default();
        for path in paths {
            let cell = path.head + cell;
            let value =
                path.update.get(cell).cloned().unwrap_or(Poly::cell(cell, self.cx.options.cell));
            let value = value.plus_constant(subtracted.wrapping_neg());
            branches.zero.extend(path.clone().assuming(Condition::Zero(value.clone())));
            branches.non_zero.extend(path.assuming(Condition::NonZero(value)));
        }
        branches
    }
}

#[derive(Default)]
struct Branches {
    zero: Vec<Path>,
    non_zero: Vec<Path>,
}
