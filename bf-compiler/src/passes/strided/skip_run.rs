//! Run skipping: a scan jumps over cells that an earlier loop has shown it would pass.
//!
//! ```text
//! [[>]+[<]>-]     p0 = &[0], p1 = &[0]
//!                 while [0] {
//!                     p2 = &[0]
//!                     skip [0] on to p1, p0 = &[0]
//!                     scan [0] by 1
//!                     p1 = &[0]
//!                     [0] = 1
//!                     skip [0] back past p2
//!                     scan [0] by -1
//!                     ...
//! ```
//!
//! The scan back skips the run that the scan out has just passed. The scan out skips the run that
//! it passed in the iteration before. Without that, building a list takes time of its length
//! squared. [`dispatch`] does the same for similar scans in the branches of a loop.
//!
//! Sound when [`Run`] shows that the code in between leaves the run intact from the scan's first
//! cell on. Tests at run time show that this cell lies in the run.

mod dispatch;

use std::collections::HashSet;

use dispatch::SharedRun;

use crate::analysis::{Overlap, Run, StridedLoop};
use crate::ir::{
    self, Block, Insertion, KnownRun, Node, Offset, Op, SavedPosition, Scan, Shortcut, SkipRun,
};
use crate::passes::context::Budget;
use crate::passes::{Context, Rewrite};

const BUDGET: Budget = Budget { fixed: 100_000, per_cost: 2 };

/// The most operations through which one run is followed.
const MAX_WORK: usize = 400;

/// How many of the loops before a scan are tried as its way out.
const MAX_CANDIDATES: usize = 4;

pub fn run(block: &mut Block, cx: &mut Context) {
    cx.allow(BUDGET);
    rewrite(block, false, &[], cx);
}

/// A scan or a strided loop, by its index in a block.
#[derive(Clone, Copy)]
struct Travel {
    index: usize,
    cell: Offset,
    stride: Offset,
}

/// Plans the shortcuts of one block. At any index, the `saves` go before the `skips`.
struct Planner<'a> {
    block: &'a mut Block,
    cx: &'a mut Context,
    saves: Vec<Insertion>,
    skips: Vec<Insertion>,
    /// The loops so far whose runs no scan has skipped yet.
    unpaired: Vec<Travel>,
}

/// If `block` `repeats` as the body of a loop, gives the positions to save before that loop. A
/// loop around it may have `claimed` some scans for a run that they share. Those get no run of
/// their own, but may still skip an opposite one.
fn rewrite(
    block: &mut Block,
    repeats: bool,
    claimed: &[Scan],
    cx: &mut Context,
) -> Vec<SavedPosition> {
    let shared = (repeats && claimed.is_empty()).then(|| SharedRun::of(block, cx)).flatten();
    let claimed = shared.as_ref().map_or(claimed, |it| &it.scans);
    let (mut saves, mut travels, mut follows_shortcut) = (Vec::new(), Vec::new(), false);
    for (index, Node { op, range }) in block.iter_mut().enumerate() {
        // A loop seldom has iterations left after a shortcut.
        let repeats = matches!(op, Op::Loop(_)) && !follows_shortcut;
        follows_shortcut = matches!(op, Op::Shortcut(_));
        if !op.is_balanced() {
            let empty = |it| Insertion { index, node: Shortcut::Save(it, 0).at(*range) };
            op.edit_bodies(|it| {
                saves.extend(rewrite(it, repeats, claimed, cx).into_iter().map(empty))
            });
        }
        if let Op::Scan(Scan { cell, stride, .. }) = *op {
            travels.push(Travel { index, cell, stride });
        } else if let Some(StridedLoop { tested, stride, .. }) = StridedLoop::of(op) {
            travels.push(Travel { index, cell: tested, stride });
        }
    }
    // A loop that never goes back finds new cells in each iteration.
    let ways_back: HashSet<_> = travels.iter().filter(|_| repeats).map(|it| -it.stride).collect();
    let (skips, unpaired, mut carried): (_, _, Vec<_>) = Default::default();
    let mut planner = Planner { block, cx, saves, skips, unpaired };
    for travel in travels {
        if let Op::Scan(scan) = planner.block[travel.index].op
            && planner.skip_opposite_run(travel.index, scan).is_none()
            && ways_back.contains(&scan.stride)
            && !claimed.contains(&scan)
        {
            carried.extend(planner.skip_own_run(travel.index, scan).into_iter().flatten());
        }
        planner.unpaired.push(travel);
    }
    ir::insert_all(planner.block, planner.saves.into_iter().chain(planner.skips).collect());
    carried.extend(shared.into_iter().flat_map(|shared| shared.add_to(block, cx)));
    carried
}

impl Planner<'_> {
    /// Pairs the scan at `index` with the nearest loop that went the other way, if its run lasts.
    fn skip_opposite_run(&mut self, index: usize, scan: Scan) -> Option<()> {
        let candidates = self.unpaired.iter().enumerate().rev().take(MAX_CANDIDATES);
        let mut opposite = candidates.filter(|(_, out)| out.stride == -scan.stride);
        let (nth, overlap) = opposite.find_map(|(nth, out)| {
            Some((nth, follow(self.block[out.index..index].iter(), self.cx)?.overlap(scan)?))
        })?;
        let out = self.unpaired.remove(nth);
        let began = self.save(out.cell, out.index, index);
        let ended = overlap.may_start_beyond.then(|| self.save(out.cell, out.index + 1, index));
        self.cx.record(Rewrite::SkipOppositeRun, self.block[index].range);
        self.skip(index, scan, KnownRun::Opposite { began, ended }, overlap);
        Some(())
    }

    /// Follows the run of the scan at `index` round the loop. If it does not last, it is followed
    /// again without the branches that move the head. Those then empty the run when they are taken.
    fn skip_own_run(&mut self, index: usize, scan: Scan) -> Option<[SavedPosition; 2]> {
        let moves = |node: &Node| matches!(&node.op, Op::If(nest) if !nest.body.is_balanced());
        let round = || self.block[index..].iter().chain(&self.block[..index]);
        let lasting = follow(round(), self.cx).and_then(|run| run.overlap(scan));
        let without = || follow(round().filter(|it| !moves(it)), self.cx)?.overlap(scan);
        let overlap = lasting.or_else(without)?;

        self.cx.charge(2 * self.block.len());
        let (began, ended) = (self.cx.new_position(), self.save(scan.cell, index + 1, index));
        for node in self.block.iter_mut().filter(|it| lasting.is_none() && moves(it)) {
            let empty = [began, ended].map(|it| Shortcut::Save(it, 0).at(node.range));
            node.op.edit_bodies(|branch| branch.extend(empty.clone()));
        }
        self.cx.record(Rewrite::SkipOwnRun, self.block[index].range);
        self.skip(index, scan, KnownRun::Own { began, ended }, overlap);
        Some([began, ended])
    }

    /// Saves the position of `cell` before the operation at `index`, for the scan at `user`.
    fn save(&mut self, cell: Offset, index: usize, user: usize) -> SavedPosition {
        let (position, range) = (self.cx.new_position(), self.block[user].range);
        self.saves.push(Insertion { index, node: Shortcut::Save(position, cell).at(range) });
        position
    }

    fn skip(&mut self, index: usize, scan: Scan, run: KnownRun, overlap: Overlap) {
        let skip = Shortcut::SkipRun(SkipRun { scan, run, cells_to_test: overlap.cells_to_test });
        self.skips.push(Insertion { index, node: skip.at(self.block[index].range) });
    }
}

/// What is known, after all the `nodes`, of the run that the first of them passed.
fn follow<'a>(mut nodes: impl Iterator<Item = &'a Node>, cx: &mut Context) -> Option<Run> {
    let mut work = cx.has_budget().then_some(MAX_WORK)?;
    let run =
        Run::passed_by(&nodes.next()?.op, &mut work).and_then(|it| it.after(nodes, &mut work));
    cx.charge(MAX_WORK - work);
    run
}
