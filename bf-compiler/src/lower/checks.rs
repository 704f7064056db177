//! Decides where code checks that it is on a fixed tape.
//!
//! The passes leave a check before the source's first access to each cell. This step does not
//! trust them: it follows which cells are known to be on the tape, and puts a check before an
//! access to any other. So a wrong pass can give a wrong error, but cannot reach other memory.
//! The same knowledge shows which checks and guards are redundant, and those are dropped.

use crate::drain::drain;
use crate::lir::{Action, Body, Statement, Test, Variable, While, cells_only, passive_action};
use crate::options::Options;
use crate::syntax::SourceRange;
use crate::tape::{Offset, OnTape, Scan, Side};

pub(super) fn complete(body: &mut Body, options: &Options) {
    check_body(body, OnTape::at_start(options));
}

/// Gives what is known after `body`, from what is `known` before it.
fn check_body(body: &mut Body, known: OnTape) -> OnTape {
    let checked = Checked::take(body, known);
    body.statements = checked.statements;
    checked.known
}

/// Statements with their checks, and what is known after them.
struct Checked {
    statements: Vec<Statement>,
    known: OnTape,
    /// If the last statement is an `if`, what is known after each of its arms.
    arms: Option<[OnTape; 2]>,
}

impl Checked {
    /// Takes the statements out of `body`.
    fn take(body: &mut Body, known: OnTape) -> Self {
        let unchecked = drain(&mut body.statements);
        let mut checked =
            Self { statements: std::mem::take(&mut body.statements), known, arms: None };
        unchecked.for_each(|it| checked.add(it));
        checked
    }

    fn add(&mut self, Statement { mut action, range, .. }: Statement) {
        if let Action::Check(cell, _) = action {
            return self.require(cell, range);
        }
        if !matches!(action, Action::If(_)) {
            action.for_each_variable(cells_only(|cell| self.require(cell, range)));
        }
        let mut arms = None;
        match &mut action {
            Action::Move(distance) => self.known.move_head(*distance),
            Action::Scan(Scan { stride, .. }) => self.known.approach(Side::of(*stride)),
            Action::GoTo(..) => self.known = OnTape::NOTHING,
            // Either bracket leads here, and each has checked that cell.
            Action::Open(cell) | Action::Close(cell) => {
                self.known = OnTape::NOTHING;
                self.known.learn(*cell);
            }
            Action::Scope(body) => self.known = check_body(body, self.known),
            Action::If(choice) => {
                let passed = self.pass(&mut choice.tests, range);
                let then = check_body(&mut choice.then, passed);
                if choice.tests.is_empty() {
                    (self.known, self.arms) = (then, None);
                    return self.statements.append(&mut choice.then.statements);
                }
                let otherwise = check_body(&mut choice.otherwise, self.known);
                (self.known, arms) = (then.or(otherwise), Some([then, otherwise]));
            }
            Action::Match(choice) => {
                let before = self.known;
                self.known = check_body(&mut choice.otherwise, before);
                for arm in &mut choice.arms {
                    self.known = self.known.or(check_body(arm, before));
                }
            }
            Action::While(repeat) => self.check_loop(repeat, range),
            Action::Assign(Variable::Cell(_), ..) | Action::Read(_) => {}
            Action::SavePosition(..) | Action::Advance(..) | passive_action!() => {}
        }
        self.statements.push(action.at(range));
        self.arms = arms;
    }

    /// The invariant is that the tested cells are on the tape, and that the head is no nearer than
    /// on entry to an end that the loop never moves towards.
    fn check_loop(&mut self, While { tests, body, .. }: &mut While, range: SourceRange) {
        for side in Side::BOTH.into_iter().filter(|&side| body.footprint.moves_to[side]) {
            self.known.approach(side);
        }
        tests.iter().for_each(|it| it.for_each_variable(cells_only(|cell| self.known.learn(cell))));
        let mut end = Self { arms: None, ..Self::take(body, self.known) };
        tests
            .iter()
            .for_each(|it| it.for_each_variable(cells_only(|cell| end.require(cell, range))));
        body.statements = end.statements;
    }

    /// Drops the tests that are sure to hold, and gives what is known once all have held.
    fn pass(&mut self, tests: &mut Vec<Test>, range: SourceRange) -> OnTape {
        let mut passed = self.known;
        tests.retain(|test| {
            test.for_each_variable(cells_only(|cell| {
                if !passed.contains(cell) {
                    self.require(cell, range);
                    passed.learn(cell);
                }
            }));
            let &Test::Within(side, cell) = test else { return true };
            let is_needed = !passed.is_within(side, cell);
            passed.learn_within(side, cell);
            is_needed
        });
        passed
    }

    /// Adds a check of `cell`, unless it is known to be on the tape.
    fn require(&mut self, cell: Offset, range: SourceRange) {
        if self.known.contains(cell) {
            return;
        }
        // After an `if` whose second arm has the cell, only the first arm needs the check.
        let (statements, known) = if let Some([then, otherwise]) = self.arms
            && otherwise.contains(cell)
            && let Some(Statement { action: Action::If(choice), .. }) = self.statements.last_mut()
        {
            (&mut choice.then.statements, then)
        } else {
            self.arms = None;
            (&mut self.statements, self.known)
        };
        let safe_side = Side::BOTH.into_iter().find(|&side| known.is_within(side, cell));
        statements.push(Action::Check(cell, safe_side.map(Side::opposite)).at(range));
        self.known.learn(cell);
    }
}
