//! Constant propagation: follows what cells must hold, and uses it.
//!
//! ```text
//! [.]++.,[>+<[-]]     print "\x02"
//!                     read [0]
//!                     if [0] { [0] = 0, [1] = 1 }
//! ```
//!
//! A blank tape is all zero, a loop's cell is not zero inside it and zero after it, and a constant
//! stays until it is overwritten. So constants are folded, and stores of what is already there and
//! loops on a zero are dropped.
//!
//! The same facts show where the head goes. [`loops`] finds the loops that take one iteration, or a
//! known number, or that come back. [`branches`] follows both paths out of a test until they meet.
//! Moves that are resolved like that become offsets.

mod branches;
mod facts;
mod loops;
mod path;

use std::collections::HashMap;

use facts::{Fact, Facts};
use loops::Trial;
use path::Path;

use crate::drain::drain;
use crate::ir::{Acceleration, Block, Condition, Node, Op, Update};
use crate::passes::context::Budget;
use crate::passes::local::merge::MAX_DRIFT;
use crate::passes::{Context, Rewrite};
use crate::syntax::SourceRange;

/// A loop that moves is tried out, and may have to be followed again for each loop around it.
const BUDGET: Budget = Budget { fixed: 1_500_000, per_cost: 6 };

/// How many operations of the top level are rewritten before the old ones are let go.
const BATCH: usize = 1 << 16;

pub fn run(block: &mut Block, cx: &mut Context) {
    cx.allow(BUDGET);
    let facts = if cx.options.preloaded { Facts::default() } else { Facts::blank_tape() };
    let (mut path, mut rest) = (Path::new(facts, 0), drain(block));
    let mut propagator = Propagator { cx, trials: HashMap::new(), is_trial: false, depth: 0 };
    while rest.peek().is_some() {
        propagator.block(&mut path, &rest.by_ref().take(BATCH).collect::<Block>());
    }
    path.catch_up_to(0, SourceRange::default());
    *block = path.code;
}

struct Propagator<'a> {
    cx: &'a mut Context,
    /// What trials have shown of the loops that move, by where they start in the source.
    trials: HashMap<u32, Trial>,
    /// Whether this is a trial, whose result is kept only if the head stays at known offsets.
    is_trial: bool,
    /// How many blocks are around the one that is being followed.
    depth: usize,
}

impl Propagator<'_> {
    /// Rewrites `block` with the facts of `path`, and adds the result to that path.
    fn block(&mut self, path: &mut Path, mut block: &[Node]) {
        self.depth += 1;
        while let [node, rest @ ..] = block
            && !(self.is_trial && path.has_moved)
        {
            self.cx.charge(1);
            block = match self.node(path, node) {
                Some(fork) => self.follow_fork(path, fork, rest),
                None => rest,
            };
        }
        self.depth -= 1;
    }

    /// Adds `node` to `path`, or gives its two paths if it is a test that the facts leave open.
    fn node(&mut self, path: &mut Path, &Node { ref op, range }: &Node) -> Option<branches::Fork> {
        match *op {
            Op::If(ref nest) => {
                return self.test(path, nest.cell, 0, [&[], nest.body.nodes()], range);
            }
            Op::Match(ref choice) => return self.choose(path, choice, range),
            Op::Loop(ref nest) => return self.repeat(path, nest, range),
            Op::Scan(scan) => return self.scan(path, scan, range),
            Op::Guarded(ref guarded) => self.guarded(path, guarded, range),
            Op::Move(distance) => {
                if (path.has_moved && distance.abs() > MAX_DRIFT)
                    || (path.lag + distance).abs() > self.cx.max_offset
                {
                    path.catch_up_to(-distance, range);
                }
                path.lag += distance;
            }
            Op::Update(ref update) => self.update(path, update.clone(), range),
            Op::Acceleration(ref acceleration) => {
                self.acceleration(path, acceleration.clone(), range)
            }
            Op::Write(cell) => match path.fact(cell) {
                Fact::Is(value) => {
                    self.cx.record(Rewrite::Print, range);
                    path.code.push(Op::Print(vec![value as u8]).at(range));
                }
                _ => path.keep(op, range),
            },
            Op::Read(cell) => {
                path.learn(cell, Fact::Unknown);
                path.keep(op, range);
            }
            Op::WriteHex(_) | Op::Print(_) | Op::Dump(_) | Op::Check(_) => path.keep(op, range),
            Op::Open(_) | Op::Close(_) | Op::Probe(_) | Op::Shortcut(_) => {
                path.catch_up_to(0, range);
                path.keep(op, range);
                path.forget_all();
                match *op {
                    Op::Open(cell) => path.learn(cell, Fact::NonZero),
                    Op::Close(cell) => path.learn(cell, Fact::Is(0)),
                    _ => {}
                }
            }
        }
        None
    }

    fn update(&mut self, path: &mut Path, mut update: Update, range: SourceRange) {
        update.shift(path.lag);
        self.cx.charge(update.assignments().len());
        let facts = &mut path.facts;
        update.retain(|cell, value| {
            if value.fold(|cell| facts.get(cell).value()) {
                self.cx.record(Rewrite::Constant, range);
            }
            let is_redundant =
                value.as_constant().is_some_and(|new| facts.get(cell) == Fact::Is(new));
            if is_redundant {
                self.cx.record(Rewrite::RedundantStore, range);
            }
            !is_redundant
        });
        for assignment in update.assignments() {
            facts.set(
                assignment.cell,
                assignment.value.as_constant().map_or(Fact::Unknown, Fact::Is),
            );
        }
        if !update.is_empty() {
            path.code.push(Op::Update(update).at(range));
        }
    }

    fn acceleration(
        &mut self,
        path: &mut Path,
        mut acceleration: Box<Acceleration>,
        range: SourceRange,
    ) {
        acceleration.shift(path.lag);
        let verdict = |guard: &Condition| {
            let mut value = guard.value().clone();
            value.fold(|cell| path.facts.get(cell).value());
            guard.try_map(|_| Some(value))?.verdict()
        };
        let verdicts: Vec<_> = acceleration.guards.iter().map(verdict).collect();
        if verdicts.iter().any(Option::is_some) {
            self.cx.record(Rewrite::DecidedGuard, range);
        }
        if !verdicts.contains(&Some(false)) {
            let mut verdicts = verdicts.into_iter();
            acceleration.guards.retain(|_| verdicts.next() == Some(None));
            acceleration.progressions.iter().for_each(|it| path.facts.set(it.cell, Fact::Unknown));
            path.code.push(Op::Acceleration(acceleration).at(range));
        }
    }
}
