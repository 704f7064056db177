//! Switch formation: tests of one cell, nested or one after the other, become one `match`.
//!
//! ```text
//! if [0] == 0 { A }           match [0] {
//! [0] += -1                       0 => { A }
//! if [0] == 0 { B }               1 => { B }
//! [0] += -1                       2 => { C }
//! if [0] == 0 { C }           }
//!                             [0] += -2
//! ```
//!
//! Between two tests the cell may only gain a constant, so each test asks for one value of what the
//! cell held at first. In a *sequence* of tests, no arm may touch the cell or move the head. In a
//! *nest*, the few operations before and after an inner test are copied into its arm.

use crate::ir::{self, Arm, Block, Body, Node, Offset, Op, Poly, Update};
use crate::options::CellWidth;
use crate::passes::context::Budget;
use crate::passes::{Context, Rewrite};

/// Each arm of a sequence is searched for the cell, once for every sequence around it.
const BUDGET: Budget = Budget { fixed: 10_000, per_cost: 8 };

/// Fewer tests than this run as quickly as branches.
const MIN_ARMS: usize = 4;

/// A `match` is a table, which may have this many entries for each arm.
const MAX_SPREAD: u64 = 24;

/// The most cost that is copied into each arm of a nest.
const MAX_COPIED: usize = 12;

pub fn run(block: &mut Block, cx: &mut Context) {
    cx.allow(BUDGET);
    form_switches(block, cx);
}

/// Works in place, since most blocks have no sequence and some are huge.
fn form_switches(block: &mut Block, cx: &mut Context) {
    // The result ends at `done`, and what is left of the input starts at `next`.
    let (mut done, mut next) = (0, 0);
    while next < block.len() {
        let (start, sequence) = (done, Sequence::at_start_of(&block[next..], cx));
        let length = sequence.as_ref().map_or(1, Sequence::length);
        let filler = |node: &mut Node| std::mem::replace(node, Op::Move(0).at(node.range));
        let mut nodes = block[next..][..length].iter_mut().map(filler);
        let result = match sequence {
            Some(sequence) => sequence.join(nodes, cx).map(Some),
            None => [nodes.next().map(|node| join_nest(node, cx)), None],
        };
        for node in result.into_iter().flatten() {
            block[done] = node;
            done += 1;
        }
        next += length;
        block[start].op.edit_bodies(|inner| form_switches(inner, cx));
    }
    block.truncate(done);
}

/// An operation that asks whether a cell holds one value.
struct EqualityTest<'a> {
    cell: Offset,
    value: u64,
    yes: &'a [Node],
    no: &'a [Node],
}

impl<'a> EqualityTest<'a> {
    fn of(op: &'a Op) -> Option<Self> {
        match op {
            Op::If(nest) => {
                Some(Self { cell: nest.cell, value: 0, yes: &[], no: nest.body.nodes() })
            }
            Op::Match(choice) => match choice.arms.as_slice() {
                [Arm { value, body }] => Some(Self {
                    cell: choice.cell,
                    value: *value,
                    yes: body.nodes(),
                    no: choice.otherwise.nodes(),
                }),
                _ => None,
            },
            _ => None,
        }
    }
}

/// The blocks of an [`EqualityTest`]: for yes, and for no.
fn answers(op: Op) -> [Block; 2] {
    match op {
        Op::If(nest) => [Block::new(), nest.body.into_nodes()],
        Op::Match(mut choice) => {
            [choice.arms.remove(0).body.into_nodes(), choice.otherwise.into_nodes()]
        }
        _ => unreachable!("it is a test"),
    }
}

/// The values that some tests ask for, in terms of what the cell held before the first.
struct Values {
    width: CellWidth,
    asked: Vec<u64>,
    /// What the cell has gained so far.
    gain: u64,
}

impl Values {
    fn new(width: CellWidth) -> Self {
        Self { width, asked: Vec::new(), gain: 0 }
    }

    /// Adds a test for `value` after the cell has gained `step` more, if that suits a table.
    fn ask(&mut self, step: u64, value: u64, cx: &mut Context) -> bool {
        let gain = self.gain.wrapping_add(step);
        let value = value.wrapping_sub(gain) & self.width.max();
        let spread = self
            .asked
            .first()
            .map_or(0, |&first| self.width.signed(value.wrapping_sub(first)).unsigned_abs());
        cx.charge(1 + self.asked.len() / 16);
        let suits = cx.has_budget()
            && spread <= MAX_SPREAD * (self.asked.len() as u64 + 1)
            && !self.asked.contains(&value);
        if suits {
            self.asked.push(value);
            self.gain = gain;
        }
        suits
    }
}

/// Tests one after the other, with a constant added to the cell between each two.
struct Sequence {
    cell: Offset,
    values: Values,
}

impl Sequence {
    fn at_start_of(mut nodes: &[Node], cx: &mut Context) -> Option<Self> {
        let cell = EqualityTest::of(&nodes[0].op)?.cell;
        let (mut values, mut step) = (Values::new(cx.options.cell), 0);
        while let [node, rest @ ..] = nodes
            && let Some(test) = EqualityTest::of(&node.op)
            && (test.cell, test.no.len()) == (cell, 0)
            && node.op.is_balanced()
            && ignores(test.yes, cell, cx)
            && values.ask(step, test.value, cx)
            && let [Node { op: Op::Update(update), .. }, rest @ ..] = rest
            && let [only] = update.assignments()
            && let Some(amount) = only.step().filter(|_| only.cell == cell)
        {
            (nodes, step) = (rest, amount);
        }
        (values.asked.len() >= MIN_ARMS).then_some(Self { cell, values })
    }

    /// Its number of operations.
    fn length(&self) -> usize {
        2 * self.values.asked.len() - 1
    }

    /// The `match` and the update that replace its `nodes`.
    fn join(self, nodes: impl Iterator<Item = Node>, cx: &mut Context) -> [Node; 2] {
        let Self { cell, values: Values { width, asked, gain } } = self;
        let tests: Vec<_> = nodes.step_by(2).collect();
        let range = tests[0].range.join(tests[tests.len() - 1].range);
        let arm = |(value, test): (u64, Node)| {
            let [yes, _] = answers(test.op);
            Arm { value, body: yes.into() }
        };
        let arms = asked.into_iter().zip(tests).map(arm).collect();
        cx.record(Rewrite::SwitchOfSequence, range);
        let update = Update::of(cell, Poly::cell(cell, width).plus_constant(gain));
        [Op::choice(cell, arms, Body::default()).at(range), Op::Update(update).at(range)]
    }
}

fn ignores(block: &[Node], cell: Offset, cx: &mut Context) -> bool {
    cx.charge(block.len());
    block.iter().all(|Node { op, .. }| {
        // A dump shows the cells around its own, and a fallback may read any cell.
        let mut is_ignored = !matches!(op, Op::Dump(_) | Op::Guarded(_));
        is_ignored &= !cx.shows_tape_at(op);
        op.for_each_cell(|touched| is_ignored &= touched != cell);
        op.for_each_body(|body| is_ignored = is_ignored && ignores(body.nodes(), cell, cx));
        is_ignored
    })
}

/// `node` as one `match`, if it starts a nest in which each test is where the last says no.
fn join_nest(node: Node, cx: &mut Context) -> Node {
    let Some(EqualityTest { cell, value, mut no, .. }) = EqualityTest::of(&node.op) else {
        return node;
    };
    let (mut values, mut prologues, mut copied) =
        (Values::new(cx.options.cell), vec![Update::default()], 0);
    if !values.ask(0, value, cx) {
        return node;
    }
    loop {
        let mut prologue = prologues[prologues.len() - 1].clone();
        let (step, inner, after) = match no {
            [Node { op: Op::Update(update), .. }, inner, after @ ..] if prologue.append(update) => {
                let own = update.assignments().iter().find(|it| it.cell == cell);
                (own.map_or(Some(0), |it| it.step()), inner, after)
            }
            _ => break,
        };
        copied += ir::cost(after);
        let is_cheap = copied + prologue.cost() <= MAX_COPIED;
        match (step, EqualityTest::of(&inner.op)) {
            (Some(step), Some(next))
                if next.cell == cell && is_cheap && values.ask(step, next.value, cx) =>
            {
                no = next.no
            }
            _ => break,
        }
        prologues.push(prologue);
    }
    if values.asked.len() < MIN_ARMS {
        return node;
    }

    let (range, mut test) = (node.range, node.op);
    let (mut arms, mut epilogue) = (Vec::new(), Block::new());
    cx.record(Rewrite::SwitchOfNest, range);
    for (value, prologue) in values.asked.iter().copied().zip(prologues) {
        let [yes, mut no] = answers(test);
        let prologue = (!prologue.is_empty()).then(|| Op::Update(prologue).at(range));
        let whole = |arm| {
            Body::from(
                prologue.iter().cloned().chain(arm).chain(epilogue.clone()).collect::<Block>(),
            )
        };
        arms.push(Arm { value, body: whole(yes) });
        if arms.len() == values.asked.len() {
            return Op::choice(cell, arms, whole(no)).at(range);
        }
        epilogue.splice(..0, no.drain(2..));
        test = no.remove(1).op;
    }
    unreachable!("the last test ends the loop")
}
