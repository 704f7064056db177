//! Text that no run gets to, since an endless loop before it is sure to be entered, as in `+[.]`.

use std::collections::HashSet;

use bf_compiler::ir::{Node, Offset, Op, Program};
use bf_compiler::syntax::SourceRange;

/// Ranges in source order, none of which overlap.
pub struct Unreached(Vec<SourceRange>);

impl Unreached {
    pub fn find(program: &Program, endless_loops: &[SourceRange]) -> Self {
        let mut search = Search { endless: endless_loops.iter().collect(), found: Vec::new() };
        search.block(program.body(), u32::MAX);
        search.found.sort();
        Self(search.found)
    }

    pub fn contain(&self, range: SourceRange) -> bool {
        let started = self.0.partition_point(|it| it.start <= range.start);
        self.0[..started].last().is_some_and(|it| it.contains(range))
    }
}

struct Search<'a> {
    endless: HashSet<&'a SourceRange>,
    found: Vec<SourceRange>,
}

impl Search<'_> {
    /// Searches a block whose source goes up to `end`, and tells whether no run gets through it.
    fn block(&mut self, block: &[Node], end: u32) -> bool {
        for (index, Node { op, range }) in block.iter().enumerate() {
            let nest = match op {
                Op::Loop(nest) | Op::If(nest) => nest,
                // What follows may be skipped.
                Op::Open(_) => break,
                _ => continue,
            };
            let is_trap = self.block(nest.body.nodes(), range.end) || self.endless.contains(range);
            if is_trap && leaves_non_zero(&block[..index], nest.cell) {
                self.found.push(SourceRange { start: range.end, end });
                return true;
            }
        }
        false
    }
}

/// Whether the end of `block` plainly sets `cell` to something other than zero.
fn leaves_non_zero(block: &[Node], mut cell: Offset) -> bool {
    for Node { op, .. } in block.iter().rev() {
        match *op {
            Op::Update(ref update) => match update.get(cell) {
                Some(value) => return value.as_constant().is_some_and(|value| value != 0),
                None => continue,
            },
            Op::Move(distance) => cell += distance,
            Op::Read(other) if other != cell => {}
            Op::Write(_) | Op::WriteHex(_) | Op::Print(_) | Op::Dump(_) => {}
            _ => break,
        }
    }
    false
}
