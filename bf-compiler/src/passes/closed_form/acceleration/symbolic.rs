//! Executes one iteration of a loop symbolically, along each path through its branches.

use crate::analysis::checked_by;
use crate::ir::{Condition, Guarded, Nest, Node, Offset, Op, Poly, Scan, Span, Update};
use crate::passes::Context;

/// Loops that can be accelerated are small. These two bound the search for them.
const MAX_COST: usize = 120;
const MAX_OPEN_PATHS: usize = 24;

/// One path through some code. Its values are in terms of the cells at the start.
#[derive(Clone, Default)]
pub struct Path {
    /// What makes the code take this path.
    pub conditions: Vec<Condition>,
    /// What the code does on it.
    pub update: Update,
    /// The cells that it checks on a fixed tape.
    pub checked: Span,
    /// Where it leaves the head.
    head: Offset,
}

/// Some of the paths through one iteration that do only arithmetic and bring the head back. The
/// first condition of each is the test of the loop.
pub(in crate::passes) fn of_one_iteration(nest: &Nest, cx: &mut Context) -> Vec<Path> {
    let mut allowance = MAX_COST;
    if !cx.has_budget() || !is_cheap_arithmetic(nest.body.nodes(), &mut allowance) {
        return Vec::new();
    }
    let entered = Condition::NonZero(Poly::cell(nest.cell, cx.options.cell));
    let start = Path { conditions: vec![entered], ..Path::default() };
    let mut paths = Executor { cx, tested: nest.cell }.block(vec![start], nest.body.nodes());
    paths.retain(|path| path.head == 0);
    paths
}

/// Whether `block` has no I/O and no loop that is likely to take more than one iteration, and its
/// cost can be taken from `allowance`.
fn is_cheap_arithmetic(block: &[Node], allowance: &mut usize) -> bool {
    block.iter().all(|Node { op, .. }| {
        let own = if let Op::Update(update) = op { update.cost() } else { 1 };
        let Some(left) = allowance.checked_sub(own) else { return false };
        *allowance = left;
        let mut is_fit = match op {
            Op::Guarded(guarded) => return is_cheap_arithmetic(followed(guarded), allowance),
            Op::Update(_) | Op::Move(_) | Op::Check(_) | Op::If(_) => true,
            // A scan for a marker is seldom short.
            Op::Scan(scan) => scan.target == 0,
            Op::Match(choice) => choice.arms.len() == 1,
            // A loop that moves is often an `if` that leaves by moving onto a nearby zero.
            Op::Loop(nest) => !nest.body.is_balanced(),
            _ => false,
        };
        op.for_each_body(|body| is_fit = is_fit && is_cheap_arithmetic(body.nodes(), allowance));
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
    fn block(&mut self, mut paths: Vec<Path>, block: &[Node]) -> Vec<Path> {
        for node in block {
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
                Op::Loop(nest) => {
                    let Branches { zero, non_zero } = self.branch(paths, nest.cell, 0);
                    let entered = self.block(non_zero, nest.body.nodes());
                    paths = [zero, self.branch(entered, nest.cell, 0).zero].concat();
                }
                &Op::Scan(scan) => paths = self.scan(paths, scan),
                _ => return Vec::new(),
            }
        }
        paths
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

impl Path {
    /// The path with one more condition, unless that contradicts the others.
    pub fn assuming(mut self, condition: Condition) -> Option<Self> {
        let value = condition.value();
        let mut folded = value.clone();
        folded.fold(|cell| self.pinned_value(cell));
        let earlier = self.conditions.iter().find(|earlier| earlier.value() == value);
        let verdict = (condition.try_map(|_| Some(folded))?.verdict())
            .or(earlier.map(|earlier| *earlier == condition));
        if verdict.is_none() {
            self.conditions.push(condition);
        }
        (verdict != Some(false)).then_some(self)
    }

    /// The one value of `cell` that the conditions allow, if they say.
    fn pinned_value(&self, cell: Offset) -> Option<u64> {
        self.conditions.iter().find_map(|condition| match condition {
            Condition::Zero(value) if value.as_shifted_cell() == Some(cell) => {
                Some(value.constant_part().wrapping_neg())
            }
            _ => None,
        })
    }
}
