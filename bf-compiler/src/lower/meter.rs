//! Makes loops pay for their work in fuel.
//!
//! ```text
//! [.>]        while [0] != 0 { write [0]; spend 3; move 1 }
//! ```
//!
//! A unit is about one simple instruction, so fuel bounds time. Code outside all loops runs once,
//! so only its long scans and its dumps cost fuel.

use crate::drain::drain;
use crate::lir::{Action, Body, Statement, Test};
use crate::syntax::SourceRange;
use crate::tape::Offset;

/// A branch up to this cost is paid for by the code around it, whether or not it runs.
const CHEAP_BRANCH: u64 = 16;

/// A dump makes a system call and writes to the host's standard error, so it is never free.
const DUMP: u64 = 4096;

pub(super) fn run(body: &mut Body) {
    charge_dumps_and_scans(body, false);
    // A flat loop is an `Open` and a `Close` with no body. Each bracket pays for the code before
    // it.
    let (mut flat_depth, mut owed) = (0, 0);
    for mut statement in drain(&mut body.statements) {
        owed += fuel(&mut statement, flat_depth > 0);
        if let Action::Open(cell) | Action::Close(cell) = statement.action {
            if flat_depth > 0 {
                body.statements.push(Action::Spend(owed, cell).at(statement.range));
            }
            flat_depth += if matches!(statement.action, Action::Open(_)) { 1 } else { -1 };
            owed = 0;
        }
        body.statements.push(statement);
    }
}

/// Each dump pays for itself. A long scan takes its own fuel, but outside all loops no later
/// payment would notice that the fuel is gone, so a `Spend` of nothing follows the scan.
fn charge_dumps_and_scans(body: &mut Body, in_loop: bool) {
    for Statement { mut action, range, .. } in drain(&mut body.statements) {
        let is_loop = matches!(action, Action::While(_));
        action.edit_bodies(|inner| charge_dumps_and_scans(inner, in_loop || is_loop));
        if let Action::Dump(cell) = action {
            body.statements.push(Action::Spend(DUMP, cell).at(range));
        }
        let scanned = if let Action::Scan(scan) = action { Some(scan.cell) } else { None };
        body.statements.push(action.at(range));
        if let Some(cell) = scanned.filter(|_| !in_loop) {
            body.statements.push(Action::Spend(0, cell).at(range));
        }
    }
}

/// Meters the inside of a statement, and gives what the code around it must pay for it.
fn fuel(Statement { action, range, .. }: &mut Statement, in_loop: bool) -> u64 {
    let tested = tested_cell(action).unwrap_or(0);
    let branch = |body: &mut Body| match fuel_of_body(body, in_loop) {
        fuel if fuel <= CHEAP_BRANCH || !in_loop => fuel,
        fuel => {
            charge(body, fuel, tested, *range);
            0
        }
    };
    match action {
        Action::While(repeat) => {
            let iteration = 1 + fuel_of_body(&mut repeat.body, true);
            charge(&mut repeat.body, iteration, tested, *range);
            1
        }
        // A fast path nearly always runs, so the code around it pays, whatever it costs.
        Action::If(choice) if choice.is_guard => {
            let fast_path = fuel_of_body(&mut choice.then, in_loop);
            1 + fast_path.max(branch(&mut choice.otherwise))
        }
        Action::If(_) | Action::Match(_) => {
            let mut costliest = 0;
            action.edit_bodies(|body| costliest = costliest.max(branch(body)));
            1 + costliest
        }
        Action::Scope(body) => fuel_of_body(body, in_loop),
        Action::Print(bytes) => bytes.len() as u64,
        // A cell in hex is many bytes.
        Action::WriteHex(_) => 16,
        // A scan or a read may be a call, and a slow one in an interpreter built without
        // optimisation.
        Action::Scan(_) | Action::Read(_) => 8,
        // Neither a probe nor growth is the program's own work.
        Action::Probe(_) | Action::Grow(_) => 0,
        Action::Assign(..)
        | Action::Compute(..)
        | Action::Move(_)
        | Action::SavePosition(..)
        | Action::Advance(..)
        | Action::GoTo(..)
        | Action::Open(_)
        | Action::Close(_)
        | Action::Check(..)
        | Action::Spend(..)
        | Action::Dump(_)
        | Action::Write(_) => action.own_cost() as u64,
    }
}

fn fuel_of_body(body: &mut Body, in_loop: bool) -> u64 {
    body.statements.iter_mut().map(|statement| fuel(statement, in_loop)).sum()
}

/// The cell that a loop or branch tests, on which the pointer is at either bracket.
fn tested_cell(action: &Action) -> Option<Offset> {
    if let Action::Match(choice) = action {
        return Some(choice.cell);
    }
    let cell = |it: &Test| if let Test::Value(value, ..) = it { value.as_cell() } else { None };
    action.tests().iter().find_map(cell)
}

/// Adds a payment at the end of a body, but before a final move, so that a loop stays strided.
fn charge(Body { statements, .. }: &mut Body, fuel: u64, tested: Offset, range: SourceRange) {
    let (index, pointer) = match statements.last() {
        Some(Statement { action: Action::Move(by), .. }) => (statements.len() - 1, tested + by),
        _ => (statements.len(), tested),
    };
    statements.insert(index, Action::Spend(fuel, pointer).at(range));
}
