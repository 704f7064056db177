//! Check hoisting: one guard takes the place of all the checks in code that does not move the head.
//!
//! ```text
//! [>[->+<]>]      while [0] {
//!                     guard [1] to [2] on the tape { [1] = 0, [2] += [1] } else { ..as it was.. }
//!                     move 2
//!                 }
//! ```
//!
//! The fast path has no checks, so every other pass treats it as on a growing tape. It is sound
//! because no check can fail while the guard holds. Near an end of the tape the fallback runs,
//! and fails at just the right command, if any does.

use crate::drain::drain;
use crate::ir::{self, Block, Guarded, Node, Op, Span};
use crate::options::TapeSize;
use crate::passes::{Context, Rewrite};

pub fn run(block: &mut Block, cx: &mut Context) {
    // As long as the head's position is known, the only checks that are left are those that fail.
    let keeps_position = |node: &&Node| node.op.is_balanced() || matches!(node.op, Op::Move(_));
    let known =
        if cx.options.preloaded { 0 } else { block.iter().take_while(keeps_position).count() };
    let mut rest = block.split_off(known);
    hoist(&mut rest, cx);
    block.append(&mut rest);
}

fn hoist(block: &mut Block, cx: &mut Context) {
    let mut balanced = Block::new();
    for mut node in drain(block) {
        if node.op.is_balanced() {
            balanced.push(node);
            continue;
        }
        guard(std::mem::take(&mut balanced), block, cx);
        match &mut node.op {
            Op::Guarded(speculated) => {
                hoist(speculated.fast.nodes_mut(), cx);
                join_guards(speculated);
            }
            op => op.edit_bodies(|inner| hoist(inner, cx)),
        }
        block.push(node);
    }
    guard(balanced, block, cx);
}

/// Adds the `balanced` operations to `block`, behind a guard if that saves anything.
fn guard(mut balanced: Block, block: &mut Block, cx: &mut Context) {
    let mut checks = Checks::default();
    checks.include(&balanced);
    let is_lone = checks.count == 1 && balanced.iter().any(|node| matches!(node.op, Op::Check(_)));
    let fits = |[first, last]: [ir::Offset; 2]| match cx.options.tape {
        TapeSize::Fixed(cells) => (last.abs_diff(first) as usize) < cells,
        TapeSize::Growing => false,
    };
    if is_lone || !checks.span.ends().is_some_and(fits) {
        return block.append(&mut balanced);
    }
    let range = balanced[0].range.join(balanced[balanced.len() - 1].range);
    let mut fast = balanced.clone();
    strip(&mut fast);
    let guarded = Guarded {
        on_tape: checks.span,
        zeros: Vec::new(),
        fast: fast.into(),
        fallback: balanced.into(),
    };
    cx.record(Rewrite::Hoist, range);
    block.push(Op::Guarded(Box::new(guarded)).at(range));
}

/// If all the fast path of `outer` is behind a second guard, one fallback does for both.
fn join_guards(outer: &mut Guarded) {
    let fast = outer.fast.nodes_mut();
    if let [Node { op: Op::Guarded(inner), .. }]
    | [Node { op: Op::Guarded(inner), .. }, Node { op: Op::Move(_), .. }] = fast.as_mut_slice()
        && inner.only_saves_checks()
    {
        outer.on_tape = inner.on_tape;
        let nodes = std::mem::take(&mut inner.fast).into_nodes();
        fast.splice(..1, nodes);
    }
}

#[derive(Default)]
struct Checks {
    span: Span,
    count: usize,
}

impl Checks {
    fn include(&mut self, block: &[Node]) {
        for Node { op, .. } in block {
            if let Op::Check(cell) = *op {
                (self.span, self.count) = (self.span.with(cell), self.count + 1);
            }
            op.for_each_body(|body| self.include(body.nodes()));
        }
    }
}

fn strip(block: &mut Block) {
    block.retain_mut(|node| {
        node.op.edit_bodies(strip);
        !matches!(node.op, Op::Check(_))
    });
}
