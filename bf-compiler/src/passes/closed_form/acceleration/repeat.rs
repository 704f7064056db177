//! Works out how many iterations in a row take one path, and what they add up to.

use std::collections::BTreeSet;

use super::path::Path;
use crate::ir::{
    Acceleration, Assignment, Condition, Limit, Offset, Poly, Progression, Span, Update,
};

/// A value that is tested in every iteration of a cycle, and moves by one in each. So it must never
/// pass zero, although the cycle as a whole moves it by more.
pub struct UnitCounter {
    pub value: Poly,
    pub rises: bool,
}

/// The acceleration for iterations that take `path`, in a loop on the cell `tested`. If the path is
/// a cycle of several iterations, it may have `counters`. Code that the path leaves out reads the
/// `hidden_inputs`.
pub fn acceleration(
    path: &Path,
    tested: Offset,
    counters: &[UnitCounter],
    hidden_inputs: &BTreeSet<Offset>,
) -> Option<Acceleration> {
    let entered = &path.conditions[0];
    let steady = Steady::of(path)?;
    let (mut guards, Path { mut conditions, update, .. }) = (steady.guards(), steady.path);
    let (progressions, has_scratch) = progressions(&update, hidden_inputs)?;
    // The loop may end part of the way through the next cycle, before it rewrites a scratch cell.
    if has_scratch && !counters.is_empty() {
        return None;
    }
    conditions.retain(|condition| condition != entered);
    let mut limits = Vec::new();
    match update.get(tested) {
        // The loop tests a flag, which is non-zero after this path if the conditions hold.
        None => {}
        // It tests a value that each iteration computes anew.
        Some(next) if !update.reads(tested) => conditions.push(Condition::NonZero(next.clone())),
        Some(_) if counters.iter().any(|it| it.value == *entered.value()) => {}
        Some(_) => limits.push(while_non_zero(entered.value(), &update, &mut guards)?),
    }
    for UnitCounter { value, rises } in counters {
        guards.push(Condition::NonZero(value.clone()));
        limits.push(short_of_zero(value, constant_gain(value, &update)?, *rises, &mut guards));
    }
    for condition in conditions {
        let value = match &condition {
            _ if update.preserves(condition.value()) => {
                guards.push(condition);
                continue;
            }
            Condition::NonZero(value) => value,
            Condition::Zero(_) => return None,
        };
        match value.steps_to_zero(&constant_gain(value, &update)?) {
            Some(value) if !has_scratch => limits.push(Limit { value, divisor: None }),
            // Scratch cells are stale until one more iteration has taken this same path.
            _ => {
                guards.push(condition.clone());
                limits.push(while_non_zero(value, &update, &mut guards)?);
            }
        }
    }
    let mut unique = Vec::new();
    for guard in guards.into_iter().filter(|guard| guard != entered) {
        if guard.verdict() == Some(false) {
            return None;
        } else if guard.verdict().is_none() && !unique.contains(&guard) {
            unique.push(guard);
        }
    }
    (!limits.is_empty()).then_some(Acceleration {
        touched: Span::EMPTY,
        guards: unique,
        limits,
        progressions,
    })
}

/// A path without its stores of loop-invariant values, which only matter in its first iteration.
pub struct Steady {
    /// Those stores.
    pub stores: Vec<Assignment>,
    /// The path, if the cells hold those values already.
    pub path: Path,
}

impl Steady {
    pub fn of(path: &Path) -> Option<Self> {
        let (mut stores, mut path) = (Vec::new(), path.clone());
        while let Some(store) =
            path.update.assignments().iter().find(|it| path.update.preserves(&it.value)).cloned()
        {
            path.update.retain(|cell, _| cell != store.cell);
            path = path.given(&store)?;
            stores.push(store);
        }
        Some(Self { stores, path })
    }

    /// The conditions that the cells hold those values.
    pub fn guards(&self) -> Vec<Condition> {
        self.stores.iter().map(|store| Condition::Zero(store.change().negated())).collect()
    }
}

/// The induction variables of `iteration`, and whether it has *scratch* cells: those that it
/// overwrites, and that nothing reads. An acceleration leaves those stale. `None` if it writes any
/// other cell.
fn progressions(
    iteration: &Update,
    hidden_inputs: &BTreeSet<Offset>,
) -> Option<(Vec<Progression>, bool)> {
    let (mut progressions, mut has_scratch) = (Vec::new(), false);
    for assignment @ &Assignment { cell, .. } in iteration.assignments() {
        let step = assignment.change();
        if iteration.preserves(&step) {
            progressions.push(Progression { cell, step, growth: None });
        } else if !iteration.reads(cell) && !hidden_inputs.contains(&cell) {
            has_scratch = true;
        } else {
            // This goes first, while the cells of its step still have their old values.
            let growth = Some(constant_gain(&step, iteration)?);
            progressions.insert(0, Progression { cell, step, growth });
        }
    }
    Some((progressions, has_scratch))
}

/// What `value` gains in every iteration, if that is loop-invariant and so are the gains of its
/// cells. An acceleration advances one cell at a time, so two uneven gains would not cancel.
pub fn constant_gain(value: &Poly, iteration: &Update) -> Option<Poly> {
    let is_uneven = |cell| {
        iteration.get(cell).is_some_and(|next| {
            !iteration.preserves(&next.clone().minus(&Poly::cell(cell, next.width())))
        })
    };
    let gain = iteration.after(value)?.minus(value);
    (!value.reads_any(is_uneven) && iteration.preserves(&gain)).then_some(gain)
}

/// A number of iterations after each of which `value`, which is not zero now, is still not zero.
fn while_non_zero(value: &Poly, iteration: &Update, guards: &mut Vec<Condition>) -> Option<Limit> {
    let gain = constant_gain(value, iteration)?;
    if let Some(count) = value.steps_to_zero(&gain) {
        return Some(Limit { value: count.plus_constant(u64::MAX), divisor: None });
    }
    // Either direction is sound. The likelier one gives the higher limit.
    let leading = gain.terms().first().map_or(gain.constant_part(), |term| term.coefficient);
    let rises = gain.width().signed(leading) > 0;
    Some(short_of_zero(value, gain, rises, guards))
}

/// How often `value`, which is not zero, can take that `gain` without reaching or passing zero.
fn short_of_zero(value: &Poly, gain: Poly, rises: bool, guards: &mut Vec<Condition>) -> Limit {
    let (distance, divisor) =
        if rises { (value.negated(), gain) } else { (value.clone(), gain.negated()) };
    guards.push(Condition::NonZero(divisor.clone()));
    let divisor = Some(divisor).filter(|divisor| divisor.as_constant() != Some(1));
    Limit { value: distance.plus_constant(u64::MAX), divisor }
}
