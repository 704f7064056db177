//! The optimiser: one pass to a file, and their order here.
//!
//! The examples in the passes show IR, in which `[3]` is the cell at offset 3 from the head.

mod bounds;
mod catalogue;
mod clear;
mod dead_stores;
mod flatten;
mod known;
mod ladder;
mod leap;
mod merge;
mod meter;
mod multiply;
mod product;
mod retrace;
mod scan;
mod shuttle;
mod sum;

pub use catalogue::{Applied, Pass, Passes, Rewrite};

use crate::ir::{self, Block, Nest, Node, Op, Program, Runs};
use crate::options::{Options, TapeSize};
use crate::syntax::{SourceRange, Syntax};

/// Known values open loops to closed forms, which make more values known. Few programs gain from
/// more rounds of that.
const MAX_ROUNDS: usize = 5;

/// The total weight that all rounds together may work through, though there is always one.
const ROUND_BUDGET: usize = 120_000;

/// An optimised program, and how it got that way.
#[derive(Clone, Debug)]
pub struct Optimised {
    /// The result.
    pub program: Program,
    /// Every rewrite, in the order in which they happened.
    pub log: Vec<Applied>,
}

/// Runs every pass.
pub fn optimise(syntax: &Syntax, options: &Options) -> Program {
    optimise_with(syntax, options, Passes::ALL).program
}

/// Runs only `passes`.
pub fn optimise_with(syntax: &Syntax, options: &Options, passes: Passes) -> Optimised {
    optimise_probed(syntax, options, passes, &[])
}

/// Runs only `passes`, with an [`Op::Call`] before each token that `probes` lists by rising index.
pub(crate) fn optimise_probed(
    syntax: &Syntax,
    options: &Options,
    passes: Passes,
    probes: &[usize],
) -> Optimised {
    let runs = Runs { sums: passes.contains(Pass::Sum), moves: passes.contains(Pass::Merge) };
    let mut body = ir::build(syntax.tokens(), options, runs, probes);
    let cx = &mut Context { options: *options, passes, log: Vec::new() };

    cx.run(Pass::Merge, merge::run, &mut body);
    cx.run(Pass::Bounds, bounds::drop_redundant_checks, &mut body);
    simplify(&mut body, cx);
    for _ in 0..(ROUND_BUDGET / ir::weight(&body).max(1)).clamp(1, MAX_ROUNDS) {
        let rewrites = cx.log.len();
        cx.run(Pass::Known, known::run, &mut body);
        if cx.log.len() == rewrites {
            break;
        }
        cx.run(Pass::Bounds, bounds::drop_redundant_checks, &mut body);
        simplify(&mut body, cx);
    }
    cx.run(Pass::Ladder, ladder::run, &mut body);
    cx.run(Pass::Shuttle, shuttle::run, &mut body);
    cx.run(Pass::Leap, leap::run, &mut body);
    cx.run(Pass::DeadStores, dead_stores::run, &mut body);
    cx.run(Pass::Retrace, retrace::run, &mut body);

    bounds::add_missing_checks(&mut body, cx);
    if options.fuel.is_some() {
        meter::run(&mut body);
    }
    Optimised { program: Program { body, options: *options }, log: std::mem::take(&mut cx.log) }
}

/// Replaces one loop by what has the same effect, if it can.
type LoopRule = fn(&Nest, SourceRange, &mut Context) -> Option<Block>;

const LOOP_RULES: [(Pass, LoopRule); 4] = [
    (Pass::Clear, clear::rule),
    (Pass::Scan, scan::rule),
    (Pass::Multiply, multiply::rule),
    (Pass::Product, product::rule),
];

/// Applies the local rules from the inside out, so that a solved loop is arithmetic to its parent.
fn simplify(block: &mut Block, cx: &mut Context) {
    for mut node in std::mem::replace(block, Block::with_capacity(block.len())) {
        if let Op::Loop(nest) | Op::If(nest) = &mut node.op {
            simplify(nest.body_mut(), cx);
        }
        let replacement = match &node.op {
            Op::Loop(nest) => LOOP_RULES.iter().find_map(|&(pass, rule)| {
                if cx.passes.contains(pass) { rule(nest, node.range, cx) } else { None }
            }),
            Op::If(nest) if cx.passes.contains(Pass::Flatten) => {
                flatten::rule(nest, node.range, cx)
            }
            _ => None,
        };
        match replacement {
            Some(nodes) => block.extend(nodes),
            None => block.push(node),
        }
    }
    cx.run(Pass::Sum, sum::run, block);
}

/// `then`, after `checks` and only if `cell` is not zero.
///
/// `then` must change nothing when `cell` is zero, so that without checks it needs no test.
fn behind_checks(cell: ir::Offset, checks: &[Node], then: Node) -> Block {
    if checks.is_empty() {
        return vec![then];
    }
    let range = then.range;
    vec![Op::If(Nest::new(cell, checks.iter().cloned().chain([then]).collect())).at(range)]
}

/// What every pass is given.
struct Context {
    options: Options,
    passes: Passes,
    log: Vec<Applied>,
}

impl Context {
    fn run(&mut self, pass: Pass, run: fn(&mut Block, &mut Self), block: &mut Block) {
        if self.passes.contains(pass) {
            run(block, self);
        }
    }

    fn record(&mut self, rewrite: Rewrite, range: SourceRange) {
        self.log.push(Applied { rewrite, range });
    }

    fn is_fixed(&self) -> bool {
        matches!(self.options.tape, TapeSize::Fixed(_))
    }

    /// Whether the tape outlives a failed read or check, so that it must be up to date at each.
    fn failures_show_tape(&self) -> bool {
        self.options.preloaded
    }
}
