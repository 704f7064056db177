//! Cuts a program into the parts that can be Rust or bytecode, and estimates how often each runs.

use std::collections::HashMap;

use crate::emit::rust::Profile;
use crate::emit::rust::output_block::{is_output_block, pieces};
use crate::lir::{Action, Body, Offset, Program, Statement, While};

/// A loop up to this cost is one part, with all that is in it.
const MAX_WHOLE_LOOP: usize = 400;

/// A cheaper branch stays with the code around it, since a call would cost nearly as much.
const MAX_INLINE_BRANCH: usize = 24;

/// The guess for code that the run did not reach: each loop around it multiplies its frequency by
/// this trip count, up to a limit, and each branch around it by a share.
const TRIP_COUNT: f64 = 4.0;
const MAX_GUESS: f64 = 4096.0;
const BRANCH_SHARE: f64 = 0.7;

/// Code that is all Rust or all bytecode.
#[derive(Default)]
pub struct Part {
    /// The numbers of the bodies that it starts at: several if it is a shared loop.
    pub bodies: Vec<usize>,
    pub cost: usize,
    /// The sum of the cost of each statement times how often it runs.
    work: f64,
    pub is_warm: bool,
    /// Whether it is on the unlikely side of a guard.
    pub is_fallback: bool,
    /// The part without which it cannot be Rust. A loop has none, since bytecode can call it.
    pub parent: Option<usize>,
}

impl Part {
    /// How often each unit of its cost runs.
    pub fn frequency(&self) -> f64 {
        self.work / self.cost.max(1) as f64
    }
}

/// The first of some loops that are the same but for their offsets. All call its function.
#[derive(Clone, Copy)]
pub struct Original<'a> {
    pub statement: &'a Statement,
    pub tested: Offset,
    part: usize,
}

pub struct Survey<'a> {
    pub parts: Vec<Part>,
    /// By the numbers of the loops' bodies.
    pub shared: HashMap<usize, Original<'a>>,
    profile: &'a Profile,
    /// The loops so far, by their code with the tested cell at offset 0. `None` if none are shared.
    originals: Option<HashMap<Action, Original<'a>>>,
}

/// What a body takes from the code around it.
#[derive(Clone, Copy, Default)]
struct Context {
    part: Option<usize>,
    guess: f64,
    is_fallback: bool,
    in_whole_loop: bool,
}

impl<'a> Survey<'a> {
    pub fn of(program: &'a Program, profile: &'a Profile, shares_loops: bool) -> Self {
        let originals = shares_loops.then(HashMap::new);
        let mut survey = Self { parts: Vec::new(), shared: HashMap::new(), profile, originals };
        survey.part(program.body(), Context { guess: 1.0, ..Context::default() });
        survey
    }

    /// Makes `body` the start of a part within that of `context`, and gives its index.
    fn part(&mut self, body: &'a Body, context: Context) -> usize {
        let Context { part: parent, is_fallback, .. } = context;
        let (part, bodies) = (self.parts.len(), vec![body.number()]);
        let is_warm = self.profile.is_warm(body);
        self.parts.push(Part { bodies, is_warm, is_fallback, parent, ..Part::default() });
        self.body(body, Context { part: Some(part), ..context });
        part
    }

    /// Adds `body` to the part of `context`.
    fn body(&mut self, body: &'a Body, mut context: Context) {
        let mut cost = 1;
        for piece in pieces(body.statements()) {
            cost += if is_output_block(piece) { 1 } else { own_cost(piece) };
            if let Action::Open(_) | Action::Close(_) = piece[0].action {
                context.guess = MAX_GUESS.min(TRIP_COUNT * context.guess);
            }
            self.inner_bodies(&piece[0], context);
        }
        let part = &mut self.parts[context.part.expect("every body is in a part")];
        part.cost += cost;
        part.work += cost as f64 * (self.profile.runs(body) as f64 + context.guess);
    }

    fn inner_bodies(&mut self, statement: &'a Statement, context: Context) {
        let Context { guess, in_whole_loop, .. } = context;
        match &statement.action {
            Action::While(repeat) => {
                let context = Context { guess: MAX_GUESS.min(TRIP_COUNT * guess), ..context };
                if in_whole_loop {
                    return self.body(&repeat.body, context);
                }
                let in_whole_loop =
                    LikelyCost::of(&repeat.body, self.profile).all <= MAX_WHOLE_LOOP;
                let part =
                    self.part(&repeat.body, Context { part: None, in_whole_loop, ..context });
                if in_whole_loop {
                    self.share(statement, repeat, part);
                }
            }
            Action::If(choice) if choice.is_guard => {
                let [likely, unlikely] = self.profile.by_likelihood(choice);
                self.body(likely, context);
                if !self.profile.always_failed(choice) {
                    self.part(unlikely, Context { guess: 0.0, is_fallback: true, ..context });
                }
            }
            Action::Match(choice) if !in_whole_loop => statement.action.for_each_body(|arm| {
                self.part(arm, Context { guess: guess / choice.arms.len() as f64, ..context });
            }),
            action => action.for_each_body(|inner| {
                let context = Context { guess: guess * BRANCH_SHARE, ..context };
                let is_cheap = inner.cost() <= MAX_INLINE_BRANCH;
                if in_whole_loop || is_cheap || matches!(action, Action::Scope(_)) {
                    self.body(inner, context);
                } else {
                    self.part(inner, context);
                }
            }),
        }
    }

    /// Joins the new `part` for a loop to that of an equal one, if there has been one.
    fn share(&mut self, statement: &'a Statement, repeat: &While, part: usize) {
        let (Some(originals), Some(tested)) = (&mut self.originals, repeat.tests[0].as_non_zero())
        else {
            return;
        };
        let mut shifted = statement.action.clone();
        if !shifted.shift(-tested) {
            return;
        }
        let first = *originals.entry(shifted).or_insert(Original { statement, tested, part });
        let Ok([joint, new]) = self.parts.get_disjoint_mut([first.part, part]) else { return };
        self.shared.extend([(joint.bodies[0], first), (new.bodies[0], first)]);
        joint.bodies.append(&mut new.bodies);
        joint.work += new.work;
        joint.is_warm |= new.is_warm;
        joint.is_fallback &= new.is_fallback;
        (new.cost, new.work) = (0, 0.0);
    }
}

/// The cost of a body without the unlikely sides of its guards.
#[derive(Default)]
pub struct LikelyCost {
    pub all: usize,
    /// With each output block counted as one call.
    pub without_output_blocks: usize,
}

impl LikelyCost {
    pub fn of(body: &Body, profile: &Profile) -> Self {
        let mut cost = Self::default();
        cost.include(body, profile);
        cost
    }

    fn include(&mut self, body: &Body, profile: &Profile) {
        for piece in pieces(body.statements()) {
            let own = own_cost(piece);
            self.all += own;
            self.without_output_blocks += if is_output_block(piece) { 1 } else { own };
            match &piece[0].action {
                Action::If(choice) if choice.is_guard => {
                    self.include(profile.by_likelihood(choice)[0], profile)
                }
                action => action.for_each_body(|inner| self.include(inner, profile)),
            }
        }
    }
}

/// Payments of fuel do not count, or that option would push hot code out of the budget.
fn own_cost(piece: &[Statement]) -> usize {
    let actions = piece.iter().map(|statement| &statement.action);
    actions.filter(|it| !matches!(it, Action::Spend(..))).map(Action::own_cost).sum()
}
