//! Slices balanced arithmetic down to what its results depend on.
//!
//! An acceleration is always followed by a plain iteration. So it can ignore the cells that every
//! iteration overwrites before it reads them, and the branches that only serve those. It must then
//! bring all the [`inputs`] of those cells up to date.

use std::collections::BTreeSet;

use crate::analysis::unchecked;
use crate::ir::{Arm, Block, Body, Nest, Node, Offset, Op, Poly};

/// Cells whose present values do not matter.
pub type Dead = BTreeSet<Offset>;

/// The cells that `block` overwrites on every path, and does not use before that.
pub fn dead_before(block: &[Node]) -> Dead {
    let mut dead = Dead::new();
    slice(block, &mut dead);
    dead
}

/// The cells whose values before `body` may decide what it leaves in the `results`.
pub fn inputs(body: &Body, results: &Dead) -> BTreeSet<Offset> {
    let mut used = BTreeSet::new();
    add_cells(body.nodes(), &mut used);
    let mut dead = &used - results;
    slice(body.nodes(), &mut dead);
    &used - &dead
}

fn add_cells(block: &[Node], to: &mut BTreeSet<Offset>) {
    for Node { op, .. } in block {
        op.for_each_cell(|cell| _ = to.insert(cell));
        op.for_each_body(|body| add_cells(body.nodes(), to));
    }
}

/// `block` without the code that only serves cells that are `dead` after it. Those become the cells
/// that are dead before it. Loops stay, since they might not end.
pub fn slice(block: &[Node], dead: &mut Dead) -> Block {
    let mut kept = Block::new();
    for (index, Node { op, range }) in block.iter().enumerate().rev() {
        let sliced = match op {
            Op::Update(update) => {
                let mut update = update.clone();
                update.retain(|cell, _| dead.insert(cell));
                for assignment in update.assignments() {
                    assignment.value.for_each_cell(|cell| _ = dead.remove(&cell));
                }
                (!update.is_empty()).then_some(Op::Update(update))
            }
            Op::If(nest) => slice_choice(nest.cell, 0, [&[], nest.body.nodes()], dead),
            Op::Match(choice) => {
                let blocks = [choice.arms[0].body.nodes(), choice.otherwise.nodes()];
                slice_choice(choice.cell, choice.arms[0].value, blocks, dead)
            }
            Op::Loop(nest) => Some(slice_loop(nest, is_entered(nest, &block[..index]), dead)),
            // In balanced code, a guard only saves checks.
            Op::Guarded(guarded) => {
                kept.extend(slice(guarded.fast.nodes(), dead).into_iter().rev());
                None
            }
            // The acceleration's guard covers every check of the loop.
            Op::Check(_) => None,
            _ => unreachable!("the block is balanced arithmetic"),
        };
        kept.extend(sliced.map(|op| op.at(*range)));
    }
    kept.reverse();
    kept
}

/// Slices the first of `blocks`, which runs if `cell` holds `value`, and the second.
fn slice_choice(cell: Offset, value: u64, blocks: [&[Node]; 2], dead: &mut Dead) -> Option<Op> {
    let mut dead_otherwise = dead.clone();
    let (body, otherwise) = (slice(blocks[0], dead), slice(blocks[1], &mut dead_otherwise));
    dead.retain(|it| dead_otherwise.contains(it));
    if body.is_empty() && otherwise.is_empty() {
        return None;
    }
    dead.remove(&cell);
    Some(Op::choice(cell, vec![Arm { value, body: body.into() }], otherwise.into()))
}

/// A cell is dead in a loop if it is dead after it, and serves only such cells within it.
fn slice_loop(nest: &Nest, is_entered: bool, dead: &mut Dead) -> Op {
    dead.remove(&nest.cell);
    loop {
        let mut dead_at_start = dead.clone();
        let body = slice(nest.body.nodes(), &mut dead_at_start);
        if dead.is_subset(&dead_at_start) {
            if is_entered {
                *dead = dead_at_start;
                dead.remove(&nest.cell);
            }
            return Op::Loop(Nest::new(nest.cell, body));
        }
        dead.retain(|it| dead_at_start.contains(it));
    }
}

/// Whether the code `before` a loop ends by setting its cell to a constant that is not zero.
fn is_entered(nest: &Nest, before: &[Node]) -> bool {
    let Some(Op::Update(update)) = unchecked(before).next_back() else { return false };
    update.get(nest.cell).and_then(Poly::as_constant).is_some_and(|value| value != 0)
}
