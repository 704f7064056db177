//! Follows both paths out of a test, for as long as it pays to keep them apart.
//!
//! ```text
//! [1] = 1                         if [0] == 0 {
//! if [0] { A; [1] = 0; move 1 }       B
//! if [1] { B; [1] = 0; move 1 }   } else {
//!                                     A
//!                                 }
//!                                 move 1
//! ```
//!
//! If the facts decide the next test on each path, its block joins the one path that enters it.
//! That makes an `else` of a flag, and lets paths that have moved the head differently meet again.
//! It is always sound, since each path gets just the code that would have run after it.

use super::Propagator;
use super::facts::Fact;
use super::path::Path;
use crate::ir::{self, Arm, Guarded, Match, Nest, Node, Offset, Op};
use crate::passes::{Pass, Rewrite};
use crate::syntax::SourceRange;

/// How many operations before the next test may be copied into both paths, and what they may cost.
const MAX_COPIED_NODES: usize = 4;
const MAX_COPIED_COST: usize = 12;

/// Joining a block to a path nests it deeper, so that is not done where code is deep already.
const MAX_DEPTH: usize = 48;

/// A fast path up to this cost is given up unless its guard resolves all of its moves. A costlier
/// one must at least have become a quarter cheaper.
const MAX_ALL_OR_NOTHING: usize = 200;

/// The two paths out of a test for one value.
pub struct Fork {
    /// The cell that is tested, by its offset in the new code.
    pub cell: Offset,
    pub value: u64,
    /// The path on which the cell holds `value`, and the one on which it does not.
    pub paths: [Path; 2],
    pub range: SourceRange,
}

impl Fork {
    /// The test of an old `cell` for `value` at the end of `path`, before either path has any code.
    fn new(path: &Path, cell: Offset, value: u64, range: SourceRange) -> Self {
        let [mut equal, mut other] = [path.onward(), path.onward()];
        equal.learn(cell, Fact::Is(value));
        other.learn(cell, path.fact(cell).without(value));
        Self { cell: cell + path.lag, value, paths: [equal, other], range }
    }

    /// The fork that takes the path `entered` unless `cell` holds `value`. If the facts decide that
    /// it does not, `path` just goes on that way.
    pub fn unless(
        path: &mut Path,
        cell: Offset,
        value: u64,
        entered: Path,
        range: SourceRange,
    ) -> Option<Self> {
        if path.fact(cell).equals(value).is_some() {
            path.take(entered);
            return None;
        }
        let mut fork = Self::new(path, cell, value, range);
        fork.paths[1] = entered;
        Some(fork)
    }
}

impl Propagator<'_> {
    pub fn choose(&mut self, path: &mut Path, choice: &Match, range: SourceRange) -> Option<Fork> {
        let &Match { cell, ref arms, ref otherwise } = choice;
        if let [Arm { value, body }] = arms.as_slice() {
            return self.test(path, cell, *value, [body.nodes(), otherwise.nodes()], range);
        }
        let follow = |(fact, body): (Fact, &ir::Body)| {
            let mut branch = path.onward();
            branch.learn(cell, fact);
            self.block(&mut branch, body.nodes());
            branch
        };
        let cases = arms.iter().map(|arm| (Fact::Is(arm.value), &arm.body));
        let mut paths: Vec<_> = cases.chain([(path.fact(cell), otherwise)]).map(follow).collect();
        let cell = cell + path.lag;
        let mut bodies = self.meet(path, &mut paths, range);
        let otherwise = bodies.pop().expect("there is a last branch");
        let arms =
            arms.iter().zip(bodies).map(|(arm, body)| Arm { value: arm.value, body }).collect();
        path.code.push(Op::choice(cell, arms, otherwise).at(range));
        None
    }

    /// Follows `blocks`: the first if `cell` holds `value`, and the second if not.
    pub fn test(
        &mut self,
        path: &mut Path,
        cell: Offset,
        value: u64,
        blocks: [&[Node]; 2],
        range: SourceRange,
    ) -> Option<Fork> {
        if let Some(is_equal) = path.fact(cell).equals(value) {
            let block = blocks[usize::from(!is_equal)];
            let rewrite = if block.is_empty() { Rewrite::DeadLoop } else { Rewrite::AlwaysEntered };
            self.cx.record(rewrite, range);
            self.block(path, block);
            return None;
        }
        let mut fork = Fork::new(path, cell, value, range);
        fork.paths.iter_mut().zip(blocks).for_each(|(branch, block)| self.block(branch, block));
        Some(fork)
    }

    /// Adds `fork` to `path` with as much of `rest` as belongs in it, and gives what is left.
    pub fn follow_fork<'a>(
        &mut self,
        path: &mut Path,
        mut fork: Fork,
        mut rest: &'a [Node],
    ) -> &'a [Node] {
        while let Some(taken) = self.extend(&mut fork, rest) {
            fork.range = fork.range.join(rest[taken - 1].range);
            rest = &rest[taken..];
        }
        let Fork { cell, value, mut paths, range } = fork;
        let is_needless = match (&*paths[0].code, &*paths[1].code) {
            ([], [Node { op: Op::Update(update), .. }]) => paths[0].facts.are_kept_by(update),
            _ => false,
        } && are_together(&paths);
        let [equal, other] = self.meet(path, &mut paths, range).try_into().expect("there are two");
        if is_needless && self.cx.is_on(Pass::IfConversion) {
            self.cx.record(Rewrite::IfConversion, range);
            path.code.append(&mut other.into_nodes());
            return rest;
        }
        let op = match (value, equal.nodes().is_empty(), other.nodes().is_empty()) {
            (_, true, true) => return rest,
            (0, true, _) => Op::If(Box::new(Nest { cell, body: other })),
            _ => Op::choice(cell, vec![Arm { value, body: equal }], other),
        };
        path.code.push(op.at(range));
        rest
    }

    /// Adds the operations up to the next test to both paths if that pays, and tells how many.
    fn extend(&mut self, fork: &mut Fork, rest: &[Node]) -> Option<usize> {
        let is_cheap = |node: &&Node| matches!(node.op, Op::Update(_) | Op::Check(_) | Op::Move(_));
        let (copied, next) =
            rest.split_at(rest.iter().take(MAX_COPIED_NODES).take_while(is_cheap).count());
        let (cell, value) = match &next.first()?.op {
            Op::Loop(nest) | Op::If(nest) => (nest.cell, 0),
            Op::Scan(scan) => (scan.cell, scan.target),
            Op::Match(choice) if choice.arms.len() == 1 => (choice.cell, choice.arms[0].value),
            _ => return None,
        };
        let verdict = |branch: &Path| branch.fact(cell).equals(value);
        let differ = |verdicts: [Option<bool>; 2]| matches!(verdicts, [Some(a), Some(b)] if a != b);
        let are_apart = !are_together(&fork.paths) && !fork.paths.iter().any(|it| it.has_moved);
        let is_affordable =
            self.depth < MAX_DEPTH && self.cx.has_budget() && ir::cost(copied) <= MAX_COPIED_COST;
        // Compilers often copy a flag before they test it.
        let verdict_after_copy = |branch: &Path| match copied.first().map(|node| &node.op) {
            Some(Op::Update(update)) => branch.fact_after(update, cell).equals(value),
            _ => verdict(branch),
        };
        let may_disagree = differ(fork.paths.each_ref().map(verdict_after_copy));
        if !(are_apart || may_disagree) || !is_affordable {
            return None;
        }

        let (checkpoint, was_trial) = (self.cx.checkpoint(), self.is_trial);
        let mut onward = fork.paths.each_ref().map(Path::onward);
        self.is_trial |= are_apart;
        onward.iter_mut().for_each(|branch| self.block(branch, copied));
        let is_decided = differ(onward.each_ref().map(verdict));
        if is_decided {
            onward.iter_mut().for_each(|branch| self.block(branch, &next[..1]));
        }
        self.is_trial = was_trial;
        if !is_decided || (are_apart && !are_together(&onward)) {
            self.cx.roll_back(checkpoint);
            return None;
        }
        self.cx.record(if are_apart { Rewrite::Rejoin } else { Rewrite::Else }, next[0].range);
        fork.paths.iter_mut().zip(onward).for_each(|(branch, onward)| branch.take(onward));
        Some(copied.len() + 1)
    }

    /// Makes `path` go on from where all `paths` meet, and gives the code of each.
    fn meet(&mut self, path: &mut Path, paths: &mut [Path], range: SourceRange) -> Vec<ir::Body> {
        if are_together(paths) {
            path.lag = paths[0].lag;
        }
        let bodies = paths.iter_mut().map(|branch| branch.end(path.lag, range)).collect();
        path.has_moved |= paths.iter().any(|branch| branch.has_moved);
        path.facts = std::mem::take(&mut paths[0].facts);
        for branch in &paths[1..] {
            self.cx.charge(1 + branch.facts.size());
            path.facts = path.facts.or(&branch.facts);
        }
        bodies
    }

    pub fn guarded(&mut self, path: &mut Path, guarded: &Guarded, range: SourceRange) {
        let verdicts = || guarded.zeros.iter().map(|&cell| path.fact(cell).equals(0));
        let (is_proved, is_refuted) =
            (verdicts().all(|it| it == Some(true)), verdicts().any(|it| it == Some(false)));
        let needs_tape = guarded.on_tape.ends().is_some();
        if (is_proved && !needs_tape) || is_refuted {
            self.cx.record(Rewrite::DecidedGuard, range);
            return self
                .block(path, if is_refuted { &guarded.fallback } else { &guarded.fast }.nodes());
        }
        if self.is_trial && !guarded.only_saves_checks() {
            return path.forget_all();
        }

        let (checkpoint, mut branch) = (self.cx.checkpoint(), path.onward());
        guarded.zeros.iter().for_each(|&cell| branch.learn(cell, Fact::Is(0)));
        self.block(&mut branch, guarded.fast.nodes());
        let has_shrunk = || 4 * ir::cost(&branch.code) <= 3 * guarded.fallback.cost();
        if branch.has_moved && (guarded.fast.cost() <= MAX_ALL_OR_NOTHING || !has_shrunk()) {
            self.cx.roll_back(checkpoint);
            return self.block(path, guarded.fallback.nodes());
        }
        self.cx.charge(guarded.fallback.cost());
        let mut fallback = guarded.fallback.clone();
        fallback.nodes_mut().iter_mut().for_each(|node| node.op.shift(path.lag));
        let zeros = guarded.zeros.iter().map(|cell| cell + path.lag).collect();
        let (on_tape, fast) = (guarded.on_tape.shifted(path.lag), branch.end(path.lag, range));
        path.code.push(Op::Guarded(Box::new(Guarded { on_tape, zeros, fast, fallback })).at(range));
        if guarded.only_saves_checks() {
            (path.facts, path.has_moved) = (branch.facts, path.has_moved || branch.has_moved);
        } else {
            path.forget_all();
        }
    }
}

/// Whether all paths leave the head at one known offset.
fn are_together(paths: &[Path]) -> bool {
    paths.iter().all(|branch| !branch.has_moved && branch.lag == paths[0].lag)
}
