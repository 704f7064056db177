//! Lets similar scans in the branches of a loop share one run. In an interpreter, for example, each
//! branch scans from the code to the data.
//!
//! ```text
//! while [3] {
//!     if [6] { skip [4] on to p1, p0 = &[4]; scan [4] by 2 for 1; p1 = &[4]; .. }
//!     if [7] { skip [4] on to p1, p0 = &[4]; scan [4] by 2 for 1; p1 = &[4]; .. }
//!     if [8] { p0 = &[0], p1 = &[0]; ..code that may write anywhere in the run.. }
//!     move 2
//! }
//! ```
//!
//! [`Run`] is followed along every path. Where it would be lost, the code empties the run, so only
//! that path pays. A write just behind the end of the run shortens it instead.

use crate::analysis::Run;
use crate::ir::{
    self, Block, Insertion, KnownRun, Node, Op, SavedPosition, Scan, Shortcut, SkipRun,
};
use crate::passes::{Context, Rewrite};

/// A costlier loop is not searched.
const MAX_COST: usize = 2_000;

/// The most operations that are followed for one loop.
const MAX_WORK: usize = 8_000;

/// How many operations can be searched for a scan in the time that it takes to follow one.
const SEARCHED_PER_WORK: usize = 8;

/// A loop is followed this often before widening starts, which would lose damage near the head.
const EXACT_ROUNDS: usize = 2;

/// A run that some scans of a loop share.
pub struct SharedRun {
    /// Scans with one stride and target. Any scan in the loop that equals one of them takes part.
    pub scans: Vec<Scan>,
    /// Where the run began, and where it ended.
    positions: [SavedPosition; 2],
}

impl SharedRun {
    /// `None` unless two or more scans in the `body` of a loop may find such a run. `body` is
    /// mutable only because the trial shares its code with [`SharedRun::add_to`].
    pub fn of(body: &mut Block, cx: &mut Context) -> Option<Self> {
        let scans = commonest_scans(body, cx)?;
        let shared = Self { scans, positions: [cx.new_position(), cx.new_position()] };
        let mut trial = Follower { shared: &shared, edits: false, skips: 0, work: MAX_WORK };
        trial.repeat(body, None);
        cx.charge(2 * (MAX_WORK - trial.work));
        (trial.skips >= 2 && trial.work > 0).then_some(shared)
    }

    /// Adds the shortcuts to `body`, and gives the positions that must be saved before its loop.
    pub fn add_to(self, body: &mut Block, cx: &mut Context) -> [SavedPosition; 2] {
        cx.record(Rewrite::SkipSharedRun, body[0].range.join(body[body.len() - 1].range));
        // The trial has bounded this work, and running out midway could break the fixed point.
        Follower { shared: &self, edits: true, skips: 0, work: usize::MAX }.repeat(body, None);
        self.positions
    }

    fn scan_at(&self, op: &Op) -> Option<Scan> {
        if let Op::Scan(scan) = *op { self.scans.contains(&scan).then_some(scan) } else { None }
    }
}

/// Of the scans with which the branches of `body` first move the head, the largest group with one
/// stride and target, if it has two or more.
fn commonest_scans(body: &[Node], cx: &mut Context) -> Option<Vec<Scan>> {
    let mut scans = Vec::new();
    for Node { op, .. } in body.iter().filter(|it| matches!(it.op, Op::If(_) | Op::Match(_))) {
        op.for_each_body(|arm| scans.extend(first_scan(arm.nodes())));
    }
    if scans.len() < 2 || !cx.has_budget() || ir::cost(body) > MAX_COST {
        return None;
    }
    cx.charge(scans.len() * scans.len());
    let alike = |scan: &Scan| {
        let is_alike = |it: &Scan| (it.stride, it.target) == (scan.stride, scan.target);
        scans.iter().copied().filter(is_alike).collect::<Vec<_>>()
    };
    scans.iter().map(alike).max_by_key(Vec::len).filter(|it| it.len() >= 2)
}

fn first_scan(block: &[Node]) -> Option<Scan> {
    let moves = |it: &&Node| !it.op.is_balanced() && !matches!(it.op, Op::Shortcut(_));
    match &block.iter().find(moves)?.op {
        Op::Scan(scan) => Some(*scan),
        Op::Loop(nest) | Op::If(nest) => first_scan(nest.body.nodes()),
        _ => None,
    }
}

/// Follows what is known of the run. `None` stands for a run that is empty.
struct Follower<'a> {
    shared: &'a SharedRun,
    /// Whether the code gets its shortcuts, or is only being followed.
    edits: bool,
    /// How many scans may find a run.
    skips: usize,
    work: usize,
}

impl Follower<'_> {
    fn block(&mut self, block: &mut Block, mut run: Option<Run>) -> Option<Run> {
        let positions @ [_, ended] = self.shared.positions;
        let mut added = Vec::new();
        // Only a run that no path has emptied since its scan can be shortened.
        let mut is_never_empty = false;
        // A shortcut that does the work of a loop would bypass what is added in it.
        let mut is_bypassed = false;
        for (index, node) in block.iter_mut().enumerate() {
            let range = node.range;
            let mut add = |index, it: Shortcut| added.push(Insertion { index, node: it.at(range) });
            if let Some(scan) = self.shared.scan_at(&node.op) {
                add(index, self.skip(scan, run));
                add(index + 1, Shortcut::Save(ended, scan.cell));
                (run, is_never_empty) = (Run::passed_by(&node.op, &mut self.work), true);
                continue;
            }
            // `None` if the run is empty, and `Some(None)` if this operation loses it.
            let after = run.map(|run| run.after([&*node], &mut self.work).filter(Run::is_usable));
            let is_lost = after == Some(None);
            let is_branch = matches!(node.op, Op::If(_) | Op::Match(_));
            if !is_bypassed && ((is_lost && is_branch) || self.holds_scan(node)) {
                (run, is_never_empty) = (self.enter(&mut node.op, run), false);
            } else if is_lost {
                positions.iter().for_each(|&it| add(index, Shortcut::Save(it, 0)));
                run = None;
            } else if let Some((shorter, end)) =
                after.flatten().and_then(Run::before_damage).filter(|_| is_never_empty)
            {
                add(index + 1, Shortcut::Save(ended, end));
                run = Some(shorter);
            } else {
                run = after.flatten();
            }
            // It lasts past any other shortcuts, up to the loop itself.
            is_bypassed = matches!(&node.op, Op::Shortcut(it)
                if is_bypassed || !matches!(**it, Shortcut::Save(..) | Shortcut::SkipRun(_)));
        }
        if self.edits {
            ir::insert_all(block, added);
        }
        run
    }

    /// The shortcut before a `scan` that is reached with that `run`.
    fn skip(&mut self, scan: Scan, run: Option<Run>) -> Shortcut {
        let [began, ended] = self.shared.positions;
        let Some(overlap) = run.and_then(|run| run.overlap(scan)) else {
            return Shortcut::Save(began, scan.cell);
        };
        self.skips += 1;
        let (run, cells_to_test) = (KnownRun::Own { began, ended }, overlap.cells_to_test);
        Shortcut::SkipRun(SkipRun { scan, run, cells_to_test })
    }

    fn holds_scan(&mut self, node: &Node) -> bool {
        let may_hold = !node.op.is_balanced();
        self.work =
            self.work.saturating_sub(if may_hold { node.op.cost() / SEARCHED_PER_WORK } else { 0 });
        let is_ours = |op: &Op| self.shared.scan_at(op).is_some();
        may_hold && self.work > 0 && ir::contains(std::slice::from_ref(node), &is_ours)
    }

    /// Follows the blocks of `op`.
    fn enter(&mut self, op: &mut Op, before: Option<Run>) -> Option<Run> {
        if let Op::Loop(nest) = op {
            return self.repeat(nest.body.nodes_mut(), before);
        }
        let mut after = before.filter(|_| matches!(op, Op::If(_)));
        op.edit_bodies(|arm| after = either(after, self.block(arm, before), Run::or));
        after
    }

    /// Follows a loop, and gives what is known at its test.
    fn repeat(&mut self, body: &mut Block, mut run: Option<Run>) -> Option<Run> {
        let (edits, skips) = (std::mem::replace(&mut self.edits, false), self.skips);
        for round in 0.. {
            let join = if round < EXACT_ROUNDS { Run::or } else { Run::widened };
            let wider = either(run, self.block(body, run), join);
            if std::mem::replace(&mut run, wider) == wider {
                break;
            }
        }
        (self.edits, self.skips) = (edits, skips);
        self.block(body, run);
        run
    }
}

/// What is known where two paths meet. Anything is true of an empty run.
fn either(a: Option<Run>, b: Option<Run>, join: fn(Run, Run) -> Run) -> Option<Run> {
    a.zip(b).map(|(a, b)| join(a, b)).or(a).or(b)
}
