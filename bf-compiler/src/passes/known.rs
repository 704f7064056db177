//! Known values: follows what cells must hold, and uses it.
//!
//! ```text
//! [.]++.,[>+<[-]]     print "\x02"
//!                     read [0]
//!                     if [0] { [0] = 0, [1] = 1 }
//! ```
//!
//! A blank tape is all zero, a loop's cell is not zero inside it and zero after it, and a constant
//! stays until it is overwritten. A fact holds in every turn of a loop only if the loop does not
//! move and cannot end a turn with that cell changed. So constants are folded, stores of what is
//! already there and loops on a zero are dropped, and a loop that ends on a zero becomes an `if`.

mod facts;

use facts::{Fact, Facts};

use super::{Context, Rewrite};
use crate::ir::{Block, Motion, Nest, Node, Offset, Op, Update};
use crate::syntax::SourceRange;

pub(super) fn run(block: &mut Block, cx: &mut Context) {
    let mut facts = if cx.options.preloaded { Facts::default() } else { Facts::blank_tape() };
    propagate(block, &mut facts, cx);
}

/// Rewrites `block` under `facts`, and leaves in them what holds after it.
fn propagate(block: &mut Block, facts: &mut Facts, cx: &mut Context) {
    for Node { op, range } in std::mem::replace(block, Block::with_capacity(block.len())) {
        let tested = match &op {
            Op::Loop(nest) | Op::If(nest) => Some(nest.cell),
            Op::Scan { cell, .. } => Some(*cell),
            _ => None,
        };
        if tested.is_some_and(|cell| facts.get(cell) == Fact::Is(0)) {
            cx.record(Rewrite::DeadLoop, range);
            continue;
        }
        match op {
            Op::Loop(nest) => block.push(through_loop(nest, range, facts, cx).at(range)),
            Op::If(mut nest) if facts.get(nest.cell).is_non_zero() => {
                cx.record(Rewrite::AlwaysEntered, range);
                propagate(nest.body_mut(), facts, cx);
                block.append(nest.body_mut());
            }
            Op::If(nest) => block.push(through_if(nest, facts, cx).at(range)),
            Op::Scan { cell, stride } if facts.get(cell + stride) == Fact::Is(0) => {
                cx.record(Rewrite::Once, range);
                let check = cx.is_fixed().then_some(Op::Check(cell + stride));
                let step = check.into_iter().chain([Op::Move(stride)]).map(|op| op.at(range));
                block.push(through_if(Nest::new(cell, step.collect()), facts, cx).at(range));
            }
            op => block.extend(through_simple(op, range, facts, cx).map(|op| op.at(range))),
        }
    }
}

fn through_simple(op: Op, range: SourceRange, facts: &mut Facts, cx: &mut Context) -> Option<Op> {
    match op {
        Op::Update(update) => return through_update(update, range, facts, cx).map(Op::Update),
        Op::Write(cell) => {
            if let Fact::Is(value) = facts.get(cell) {
                cx.record(Rewrite::Print, range);
                return Some(Op::Print(vec![value as u8]));
            }
        }
        Op::Move(distance) => facts.move_head(distance),
        Op::Read(cell) => facts.set(cell, Fact::Unknown),
        Op::Scan { cell, .. } | Op::Close(cell) => *facts = Facts::only(cell, Fact::Is(0)),
        Op::Open(cell) => *facts = Facts::only(cell, Fact::NonZero),
        Op::WriteHex(_) | Op::Print(_) | Op::Dump(_) | Op::Check(_) | Op::Spend(_) => {}
        _ => *facts = Facts::default(),
    }
    Some(op)
}

fn through_update(
    mut update: Update,
    range: SourceRange,
    facts: &mut Facts,
    cx: &mut Context,
) -> Option<Update> {
    update.retain(|cell, value| {
        if value.fold(|cell| facts.get(cell).value()) {
            cx.record(Rewrite::Constant, range);
        }
        let is_redundant = value.as_constant().is_some_and(|new| facts.get(cell) == Fact::Is(new));
        if is_redundant {
            cx.record(Rewrite::RedundantStore, range);
        }
        !is_redundant
    });
    for assignment in update.assignments() {
        facts.set(assignment.cell, assignment.value.as_constant().map_or(Fact::Unknown, Fact::Is));
    }
    (!update.is_empty()).then_some(update)
}

fn through_loop(
    mut nest: Box<Nest>,
    range: SourceRange,
    facts: &mut Facts,
    cx: &mut Context,
) -> Op {
    let (cell, effects) = (nest.cell, nest.effects());
    // It moves onto a zero that it leaves alone.
    if let Motion::Shift(distance) = effects.motion
        && facts.get(cell + distance) == Fact::Is(0)
        && effects.keeps(cell + distance, 0)
    {
        cx.record(Rewrite::Once, range);
        return through_if(nest, facts, cx);
    }

    let mut inside = if effects.motion == Motion::Still {
        facts.forget_changes(effects);
        facts.used_by(effects)
    } else {
        *facts = Facts::default();
        Facts::default()
    };
    inside.set_non_zero(cell);
    propagate(nest.body_mut(), &mut inside, cx);
    facts.set(cell, Fact::Is(0));

    if inside.get(cell) == Fact::Is(0) {
        cx.record(Rewrite::Once, range);
        Op::If(nest)
    } else {
        Op::Loop(nest)
    }
}

fn through_if(mut nest: Box<Nest>, facts: &mut Facts, cx: &mut Context) -> Op {
    let (cell, effects) = (nest.cell, nest.effects());
    let (mut inside, written): (_, Vec<Offset>) = if effects.motion == Motion::Still {
        (facts.used_by(effects), effects.written.keys().copied().collect())
    } else {
        (std::mem::take(facts), Vec::new())
    };
    inside.set_non_zero(cell);
    propagate(nest.body_mut(), &mut inside, cx);

    facts.set(cell, Fact::Is(0));
    for cell in written.into_iter().chain([cell]) {
        facts.set(cell, facts.get(cell).or(inside.get(cell)));
    }
    Op::If(nest)
}
