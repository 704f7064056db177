//! A program too large to build quickly: its likely hot loops stay Rust, and the rest is bytecode.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::functions::Code;
use super::room::Planner;
use super::{Emitter, Entry};
use crate::emit::bytecode;
use crate::ir::{self, Block, Nest, Node, Offset, Op};
use crate::options::Options;

/// What the loops that stay Rust may weigh together. The program's size has cost time already.
const HOT_BUDGET: usize = 7_000;

/// A heavier loop is left to the interpreter, and the loops inside it are considered instead.
const MAX_HOT_WEIGHT: usize = 400;

/// Loops that are the same but for their place on the tape.
struct Candidate {
    /// The loop, with its test at offset 0.
    node: Node,
    weight: usize,
    heat: usize,
    /// Its number as a routine, once it is chosen.
    routine: Option<u32>,
}

#[derive(Default)]
struct Survey {
    candidates: Vec<Candidate>,
    /// The text of the IR tells all that a loop does.
    by_text: HashMap<String, usize>,
    /// For each loop that was looked at, in order, its candidate. `None` if it is too heavy.
    sites: Vec<Option<usize>>,
}

impl Emitter {
    pub(super) fn hybrid(&mut self, body: &[Node]) -> Entry {
        let mut survey = Survey::default();
        survey.visit(body, 0);
        let hot = survey.choose();
        let skeleton = survey.skeleton(body, &mut survey.sites.iter().copied());

        let planner = Planner::new(ir::reach(&skeleton).max(ir::reach(&hot)), &self.options);
        let mut names = Vec::new();
        for node in &hot {
            let code = self.block(&planner.routine(node));
            names.push(self.functions.define(code).to_string());
        }
        let table = format!("static HOT: [Entry<C>; {}] = [{}];\n", names.len(), names.join(", "));
        let call = table + &interpret(&skeleton, &self.options, "&HOT");
        let function = self.functions.define(Code::flat(call, 1));
        Entry { function, reach: planner.declared_reach() }
    }
}

impl Survey {
    /// `depth` is the number of loops around `block`.
    fn visit(&mut self, block: &[Node], mut depth: usize) {
        for node in block {
            match &node.op {
                Op::Open(_) => depth += 1,
                Op::Close(_) => depth -= 1,
                Op::If(nest) => self.visit(nest.body(), depth),
                Op::Loop(nest) if nest.weight() > MAX_HOT_WEIGHT => {
                    self.sites.push(None);
                    self.visit(nest.body(), depth + 1);
                }
                Op::Loop(nest) => self.add(node.clone(), nest.cell, depth),
                _ => {}
            }
        }
    }

    fn add(&mut self, mut node: Node, cell: Offset, depth: usize) {
        node.op.shift(-cell);
        let heat = heat(std::slice::from_ref(&node), depth.min(2));
        let index = *self.by_text.entry(node.op.to_string()).or_insert_with(|| {
            let weight = ir::weight(std::slice::from_ref(&node));
            self.candidates.push(Candidate { node, weight, heat: 0, routine: None });
            self.candidates.len() - 1
        });
        self.candidates[index].heat += heat;
        self.sites.push(Some(index));
    }

    /// The loops with the most heat for their weight that fit the budget, by their numbers.
    fn choose(&mut self) -> Block {
        let mut ranked: Vec<_> = self.candidates.iter_mut().collect();
        ranked.sort_by_key(|candidate| Reverse(candidate.heat / candidate.weight));
        let (mut hot, mut budget) = (Block::new(), HOT_BUDGET);
        for candidate in ranked {
            if let Some(left) = budget.checked_sub(candidate.weight) {
                (candidate.routine, budget) = (Some(hot.len() as u32), left);
                hot.push(candidate.node.clone());
            }
        }
        hot
    }

    /// `block` with calls in place of the chosen loops.
    fn skeleton(&self, block: &[Node], sites: &mut impl Iterator<Item = Option<usize>>) -> Block {
        let mut skeleton = Block::with_capacity(block.len());
        for Node { op, range } in block {
            let op = match op {
                Op::If(nest) => Op::If(Nest::new(nest.cell, self.skeleton(nest.body(), sites))),
                Op::Loop(nest) => {
                    match sites.next().flatten().map(|it| self.candidates[it].routine) {
                        None => Op::Loop(Nest::new(nest.cell, self.skeleton(nest.body(), sites))),
                        Some(None) => op.clone(),
                        Some(Some(routine)) => {
                            let call =
                                [Op::Move(nest.cell), Op::Call(routine), Op::Move(-nest.cell)];
                            let call = call.into_iter().filter(|op| !matches!(op, Op::Move(0)));
                            Op::If(Nest::new(nest.cell, call.map(|op| op.at(*range)).collect()))
                        }
                    }
                }
                _ => op.clone(),
            };
            skeleton.push(op.at(*range));
        }
        skeleton
    }
}

/// A guess at the work done in `block`: each loop around an operation makes it four times hotter.
fn heat(block: &[Node], depth: usize) -> usize {
    let of_node = |Node { op, .. }: &Node| {
        let inner = heat(op.inner(), depth + usize::from(matches!(op, Op::Loop(_))));
        inner + (op.own_weight() << (2 * depth.min(6)))
    };
    block.iter().map(of_node).sum()
}

/// The statement that runs `block` as bytecode, which may call the slice `routines`.
pub(super) fn interpret(block: &[Node], options: &Options, routines: &str) -> String {
    let code = escape(&bytecode::lower(block, options).code);
    format!("p = interpret(m, p, b\"{code}\", {routines})?;\n")
}

/// The inside of a byte string. Bytecode is mostly zeros, which `escape_ascii` would spell long.
fn escape(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(3 * bytes.len());
    for &byte in bytes {
        match byte {
            0 => text.push_str("\\0"),
            _ => text.extend(byte.escape_ascii().map(char::from)),
        }
    }
    text
}
