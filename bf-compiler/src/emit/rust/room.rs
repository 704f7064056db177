//! Decides where generated code makes sure that a growing tape is long enough.
//!
//! Every cell that is not zero lies in the machine's *writable zone*. This follows how much *room*
//! there is on each side of the head: how far that zone is known to extend. Moves use room up, and
//! a test that finds a cell set shows that the zone holds it. An [`Op::Grow`] goes before any write
//! that the room does not cover, so `[->>]` and `[<]` need none at all.

#[cfg(test)]
mod tests;

use crate::ir::{Block, Nest, Node, Offset, Op, Side, Sides};
use crate::options::{Options, TapeSize};
use crate::syntax::SourceRange;

/// Plans for code whose [`reach`](crate::ir::reach) is known.
#[derive(Clone, Copy)]
pub struct Planner {
    /// This much room is *ample*: it covers any write. Code starts with it.
    reach: Offset,
    /// A fixed tape has had its checks since the optimiser.
    grows: bool,
}

impl Planner {
    pub fn new(reach: usize, options: &Options) -> Self {
        Self { reach: reach as Offset, grows: options.tape == TapeSize::Growing }
    }

    /// The reach to declare to the machine, which is the room after a `Grow`. It is more than
    /// ample, so that a short move needs no check.
    pub fn declared_reach(self) -> usize {
        2 * self.reach as usize
    }

    /// `body` with its checks.
    pub fn program(self, body: &[Node]) -> Block {
        self.block(body, Room::both(self.reach)).nodes
    }

    /// `node` with its checks, leaving ample room for the interpreter that calls it.
    pub fn routine(self, node: &Node) -> Block {
        let mut plan = self.block(std::slice::from_ref(node), Room::both(self.reach));
        plan.make_ample(node.range);
        plan.nodes
    }

    fn block(self, block: &[Node], room: Room) -> Plan {
        let mut plan = Plan { planner: self, nodes: Block::with_capacity(block.len()), room };
        for (index, node) in block.iter().enumerate() {
            // A check that is due after an `if` goes before it, where it serves both.
            if let (Op::If(_), Some(next @ Node { op: Op::Update(_), .. })) =
                (&node.op, block.get(index + 1))
            {
                plan.make_room_for(next);
            }
            plan.add(node);
        }
        plan
    }
}

/// Code with its checks, and the room after it.
struct Plan {
    planner: Planner,
    nodes: Block,
    room: Room,
}

impl Plan {
    fn add(&mut self, node: &Node) {
        let range = node.range;
        match node.op {
            Op::Loop(ref nest) => return self.add_nest(nest, true, range),
            Op::If(ref nest) => return self.add_nest(nest, false, range),
            Op::Open(_) | Op::Close(_) => {
                self.make_ample(range);
                self.room = Room::both(self.planner.reach);
            }
            Op::Move(distance) => {
                self.nodes.push(node.clone());
                for side in Side::BOTH {
                    self.room[side] -= side.towards(distance);
                    // The margin lets any cell be read from here, but not from much further out.
                    self.require(side, -2 * self.planner.reach, range);
                }
                return;
            }
            Op::Scan { cell, stride } | Op::Retrace { cell, stride } => self.pass(cell, stride),
            _ => self.make_room_for(node),
        }
        self.nodes.push(node.clone());
    }

    fn make_room_for(&mut self, node: &Node) {
        let Extent { writes, .. } = Extent::of(std::slice::from_ref(node));
        Side::BOTH.into_iter().for_each(|side| self.require(side, writes[side], node.range));
    }

    fn add_nest(&mut self, nest: &Nest, repeats: bool, range: SourceRange) {
        let extent = Extent::of(nest.body());
        let mut inside = Room::at(nest.cell);
        for side in Side::BOTH {
            // Towards a side that the head never nears, one check beforehand does for all turns.
            if !extent.nears[side] && extent.writes[side] > inside[side] {
                self.require(side, extent.writes[side], range);
            }
            if !(extent.nears[side] && repeats) {
                inside[side] = inside[side].max(self.room[side]);
            }
        }
        if let Some(stride) = nest.walk_stride().filter(|_| repeats) {
            return self.add_walk(nest, stride, extent.writes, range);
        }

        let mut body = self.planner.block(nest.body(), inside);
        // Restore what the code lost, so that the path that skips it need not check again.
        let mut exit = Plan { nodes: Block::new(), ..body };
        for side in Side::BOTH {
            if self.room[side] >= self.planner.reach {
                exit.require(side, self.planner.reach, range);
            }
            self.room[side] = self.room[side].min(exit.room[side]);
        }
        if repeats {
            body.nodes = vec![Op::Loop(Nest::new(nest.cell, body.nodes)).at(range)];
            if exit.nodes.is_empty() {
                return self.nodes.append(&mut body.nodes);
            }
        }
        body.nodes.append(&mut exit.nodes);
        self.nodes.push(Op::If(Nest::new(nest.cell, body.nodes)).at(range));
    }

    /// A walk stops at the end of the zone, so what it writes beyond can wait for one check.
    fn add_walk(&mut self, nest: &Nest, stride: Offset, writes: Room, range: SourceRange) {
        let side = Side::of(stride);
        self.nodes.push(Op::Loop(Box::new(nest.clone())).at(range));
        self.pass(nest.cell, stride);
        if writes[side] > side.towards(nest.cell) {
            self.grow(side, range);
        }
    }

    /// The head may have moved any number of strides, each from a place where `cell` was set.
    fn pass(&mut self, cell: Offset, stride: Offset) {
        let side = Side::of(stride);
        self.room[side] = self.room[side].min(side.towards(cell - stride));
    }

    fn make_ample(&mut self, range: SourceRange) {
        Side::BOTH.into_iter().for_each(|side| self.require(side, self.planner.reach, range));
    }

    fn require(&mut self, side: Side, room: Offset, range: SourceRange) {
        if self.room[side] < room {
            self.grow(side, range);
        }
    }

    fn grow(&mut self, side: Side, range: SourceRange) {
        self.nodes.extend(self.planner.grows.then(|| Op::Grow(side).at(range)));
        self.room[side] = self.planner.declared_reach() as Offset;
    }
}

/// How far a block goes towards each side.
struct Extent {
    /// The furthest offset that it writes, from wherever the head then is.
    writes: Room,
    /// Whether the head may move that way.
    nears: Sides<bool>,
}

impl Extent {
    fn of(block: &[Node]) -> Self {
        let mut extent = Self { writes: Room::both(Offset::MIN), nears: Sides::both(false) };
        extent.include(block);
        extent
    }

    fn include(&mut self, block: &[Node]) {
        for Node { op, .. } in block {
            if let Op::Move(stride) | Op::Scan { stride, .. } | Op::Retrace { stride, .. } = *op {
                self.nears[Side::of(stride)] = true;
            }
            op.for_each_written(|cell| {
                self.writes.left = self.writes.left.max(-cell);
                self.writes.right = self.writes.right.max(cell);
            });
            self.include(op.inner());
        }
    }
}

/// A number of cells from the head towards each side. Negative if the head is past the place meant.
type Room = Sides<Offset>;

impl Room {
    fn at(cell: Offset) -> Self {
        Self { left: -cell, right: cell }
    }
}
