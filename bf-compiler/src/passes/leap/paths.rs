//! Follows one turn of a loop through every branch.

use crate::ir::{Condition, Motion, Nest, Node, Offset, Op, Poly, Update};
use crate::options::CellWidth;

/// Loops that can be leapt over are small. These bound the search for them.
const MAX_WEIGHT: usize = 120;
const MAX_OPEN_PATHS: usize = 24;

/// One way through some code. Its values are in terms of the cells at the start.
#[derive(Clone, Default)]
pub struct Path {
    /// What makes the code go this way.
    pub conditions: Vec<Condition>,
    /// What it does then.
    pub update: Update,
    /// The cells that it checks on a fixed tape.
    pub checked: Vec<Offset>,
    /// Where it leaves the head.
    head: Offset,
}

/// Some of the ways through one turn that do only arithmetic and bring the head back.
pub fn of_one_turn(nest: &Nest, width: CellWidth, effort: &mut usize) -> Vec<Path> {
    if nest.weight() > MAX_WEIGHT || !is_arithmetic(nest.body()) {
        return Vec::new();
    }
    let entered = Condition::NonZero(Poly::cell(nest.cell, width));
    let start = Path { conditions: vec![entered], ..Path::default() };
    let mut paths = Explorer { width, effort }.block(vec![start], nest.body());
    paths.retain(|path| path.head == 0);
    paths
}

/// Whether `block` has no I/O, and no loop that is likely to take more than one turn.
fn is_arithmetic(block: &[Node]) -> bool {
    block.iter().all(|node| match &node.op {
        Op::Update(_) | Op::Move(_) | Op::Check(_) | Op::Scan { .. } => true,
        Op::If(nest) => is_arithmetic(nest.body()),
        // A loop that moves is often an `if` that leaves by way of a nearby zero.
        Op::Loop(nest) => is_arithmetic(nest.body()) && nest.effects().motion != Motion::Still,
        _ => false,
    })
}

/// Dropping a path is always sound, so that is what happens to any that gets too complicated.
struct Explorer<'a> {
    width: CellWidth,
    effort: &'a mut usize,
}

impl Explorer<'_> {
    fn block(&mut self, mut paths: Vec<Path>, block: &[Node]) -> Vec<Path> {
        for node in block {
            if paths.is_empty() || paths.len() > MAX_OPEN_PATHS.min(*self.effort) {
                return Vec::new();
            }
            *self.effort -= paths.len();
            match &node.op {
                Op::Update(update) => paths.retain_mut(|path| {
                    let mut update = update.clone();
                    update.shift(path.head);
                    path.update.append(&update)
                }),
                Op::Move(distance) => paths.iter_mut().for_each(|path| path.head += distance),
                Op::Check(cell) => {
                    paths.iter_mut().for_each(|path| path.checked.push(path.head + cell));
                }
                Op::If(nest) => {
                    let Branches { zero, non_zero } = self.branch(paths, nest.cell);
                    paths = self.block(non_zero, nest.body());
                    paths.extend(zero);
                }
                Op::Loop(nest) => paths = self.at_most_one_turn(paths, nest.cell, nest.body()),
                &Op::Scan { cell, stride } => {
                    let turn = [Op::Move(stride).at(node.range), Op::Check(cell).at(node.range)];
                    paths = self.at_most_one_turn(paths, cell, &turn);
                }
                _ => return Vec::new(),
            }
        }
        paths
    }

    fn at_most_one_turn(&mut self, paths: Vec<Path>, cell: Offset, body: &[Node]) -> Vec<Path> {
        let Branches { mut zero, non_zero } = self.branch(paths, cell);
        let turned = self.block(non_zero, body);
        zero.extend(self.branch(turned, cell).zero);
        zero
    }

    fn branch(&self, paths: Vec<Path>, cell: Offset) -> Branches {
        let mut branches = Branches::default();
        for path in paths {
            let cell = path.head + cell;
            let value = path.update.get(cell).cloned().unwrap_or(Poly::cell(cell, self.width));
            branches.zero.extend(path.clone().assuming(Condition::Zero(value.clone())));
            branches.non_zero.extend(path.assuming(Condition::NonZero(value)));
        }
        branches
    }
}

#[derive(Default)]
struct Branches {
    zero: Vec<Path>,
    non_zero: Vec<Path>,
}

impl Path {
    /// The path with one more condition, unless that contradicts the others.
    pub fn assuming(mut self, condition: Condition) -> Option<Self> {
        let Some(value) = condition.value() else { return Some(self) };
        let mut folded = value.clone();
        folded.fold(|cell| self.pinned_value(cell));
        let earlier = self.conditions.iter().find(|earlier| earlier.value() == Some(value));
        let verdict = (condition.try_map(|_| Some(folded))?.verdict())
            .or(earlier.map(|earlier| *earlier == condition));
        if verdict.is_none() {
            self.conditions.push(condition);
        }
        (verdict != Some(false)).then_some(self)
    }

    /// The one value of `cell` that the conditions allow, if they say.
    fn pinned_value(&self, cell: Offset) -> Option<u64> {
        self.conditions.iter().find_map(|condition| match condition {
            Condition::Zero(value) if value.as_shifted_cell() == Some(cell) => {
                Some(value.constant_part().wrapping_neg())
            }
            _ => None,
        })
    }
}
