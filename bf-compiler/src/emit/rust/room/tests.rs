//! Holds plans to the machine's contract on a tape that never has a cell to spare.
//!
//! A real tape grows in large steps, which hides most missing checks. Values are left out here: a
//! test may find any cell set that could have been written, so one run stands for many tapes.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::Planner;
use crate::ir::{self, Node, Offset, Op, Side, Sides};
use crate::options::Options;
use crate::parse::parse;
use crate::passes::{Pass, Passes, optimise_with};
use crate::source::Source;

/// After this many tests in a run, every cell is found to be zero.
const MAX_TESTS: u32 = 400;

#[test]
fn plans_keep_to_the_writable_zone() {
    for seed in 0..3_000 {
        let mut rng = Rng::with_seed(seed);
        let text = commands(&mut rng, 3);
        let options = Options { preloaded: true, ..Options::default() };
        let syntax = parse(&Source::new("plan", &text), &options).unwrap();
        // Unmerged moves add up to many times the reach.
        let passes = if seed % 4 == 0 { Passes::ALL.without(Pass::Merge) } else { Passes::ALL };
        let body = optimise_with(&syntax, &options, passes).program.body;
        let planner = Planner::new(ir::reach(&body), &options);

        let program = planner.program(&body);
        for _ in 0..8 {
            Run::new(planner, &text, rng.fork()).block(&program, false);
        }
        for node in body.iter().filter(|node| matches!(node.op, Op::Loop(_))) {
            let mut run = Run::new(planner, &text, rng.fork());
            run.block(&planner.routine(node), false);
            let is_ample = run.lies_within(planner.reach, 0) && run.lies_within(-planner.reach, 0);
            assert!(is_ample, "a routine of {text} leaves the interpreter too little room");
        }
    }
}

/// A program that is mostly moves, with loops nested up to `depth`.
fn commands(rng: &mut Rng, depth: u32) -> String {
    let piece = |rng: &mut Rng| {
        let moves = if rng.bool() { ">" } else { "<" }.repeat(rng.usize(1..4));
        match rng.u8(..12) {
            0..4 => moves,
            4 => format!("[{moves}]"),
            5 | 6 if depth > 0 => format!("[{}]", commands(rng, depth - 1)),
            7 if depth > 0 => format!("[{}[-]]", commands(rng, depth - 1)),
            _ => rng.choice(["+", "-", ",", ".", "[>]<[<]"]).unwrap().into(),
        }
    };
    (0..rng.usize(1..8)).map(|_| piece(rng)).collect()
}

struct Run<'a> {
    text: &'a str,
    rng: Rng,
    tests: u32,
    /// The reach that the machine is told.
    reach: Offset,
    head: Offset,
    /// How far the writable zone extends from where the head began.
    zone: Sides<Offset>,
    /// The cells beyond the zone that have been written.
    strays: BTreeSet<Offset>,
}

impl<'a> Run<'a> {
    fn new(planner: Planner, text: &'a str, rng: Rng) -> Self {
        let (reach, zone) = (planner.declared_reach() as Offset, Sides::both(planner.reach));
        Self { text, rng, tests: 0, reach, head: 0, zone, strays: BTreeSet::new() }
    }

    fn block(&mut self, block: &[Node], in_walk: bool) {
        for (index, Node { op, .. }) in block.iter().enumerate() {
            self.op(op, in_walk);
            let check_follows = matches!(op, Op::Loop(_))
                && matches!(block.get(index + 1), Some(Node { op: Op::Grow(_), .. }));
            let is_clean = self.strays.is_empty() || in_walk || check_follows;
            assert!(is_clean, "{} writes in the margin at `{op}`", self.text);
        }
    }

    fn op(&mut self, op: &Op, in_walk: bool) {
        op.for_each_cell(|cell| self.touch(cell));
        op.for_each_written(|cell| {
            if !self.lies_within(cell, 0) {
                self.strays.insert(self.head + cell);
            }
        });
        match *op {
            Op::Move(distance) => self.head += distance,
            Op::Grow(side) => self.grow(side),
            Op::Scan { cell, stride } | Op::Retrace { cell, stride } => {
                while self.is_set(cell) {
                    self.head += stride;
                }
            }
            Op::If(ref nest) if self.is_set(nest.cell) => self.block(nest.body(), in_walk),
            Op::Loop(ref nest) => {
                while self.is_set(nest.cell) {
                    self.block(nest.body(), in_walk || nest.walk_stride().is_some());
                }
            }
            _ => {}
        }
    }

    fn grow(&mut self, side: Side) {
        let needed = |side: Side| side.towards(self.head) + self.reach;
        if needed(side) > self.zone[side] {
            let [left, right] = Side::BOTH.map(|side| self.zone[side].max(needed(side)));
            self.zone = Sides { left, right };
            self.strays.retain(|cell| !(-left..=right).contains(cell));
        }
    }

    fn is_set(&mut self, cell: Offset) -> bool {
        self.touch(cell);
        self.tests += 1;
        let may_be_set = self.lies_within(cell, 0) || self.strays.contains(&(self.head + cell));
        may_be_set && self.tests < MAX_TESTS && self.rng.u8(..5) > 0
    }

    fn touch(&self, cell: Offset) {
        assert!(self.lies_within(cell, 2 * self.reach), "{} leaves the tape", self.text);
    }

    /// Whether `cell` is at most `slack` cells beyond the zone.
    fn lies_within(&self, cell: Offset, slack: Offset) -> bool {
        Side::BOTH.iter().all(|&side| side.towards(self.head + cell) <= self.zone[side] + slack)
    }
}
