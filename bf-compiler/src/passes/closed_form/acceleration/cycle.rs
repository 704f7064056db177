//! Sums up *cycles*: some iterations on one path, and then the one on another that ends them.
//!
//! Division is such a cycle: count a divisor down while the dividend falls, and when it runs out,
//! refill it and add one to the quotient. Nothing here depends on where those cells are, or on how
//! the test and the refill are spelled.

use super::path::Path;
use super::repeat::{Steady, UnitCounter, constant_gain};
use crate::ir::Condition;
use crate::passes::closed_form::multiplication;

/// A whole cycle as one path, which is right as long as none of the `counters` passes zero.
pub struct Cycle {
    pub path: Path,
    pub counters: Vec<UnitCounter>,
}

impl Cycle {
    /// The cycle of `usual` iterations until a countdown ends, and then a `last` one.
    ///
    /// Each other test of `usual` must be sure to hold throughout. Its value must be one of these:
    /// - invariant
    /// - the countdown as it was one step before, as when a borrow tests `x` and the end `x - 1`
    /// - a [`UnitCounter`] on both paths
    /// - one step away from zero at the start of each cycle, and going on from there
    pub fn of(usual: &Path, last: &Path) -> Option<Self> {
        let entered = &usual.conditions[0];
        let steady = Steady::of(usual)?;
        let last = steady.stores.iter().try_fold(last.clone(), Path::given)?;
        let (guards, usual) = (steady.guards(), steady.path);
        let (mut conditions, mut changing): (Vec<_>, Vec<_>) = (usual.conditions.iter().cloned())
            .partition(|condition| usual.update.preserves(condition.value()));
        let ends_last =
            |it: &Condition| last.conditions.contains(&Condition::Zero(it.value().clone()));
        // If only one test can end the usual iterations, `last` need not spell it in the same way.
        let others = changing.iter().filter(|&it| it != entered).count();
        let countdown =
            changing.iter().position(|it| it != entered && (others == 1 || ends_last(it)))?;
        let Condition::NonZero(countdown) = changing.remove(countdown) else { return None };

        let count = countdown.steps_to_zero(&constant_gain(&countdown, &usual.update)?)?;
        let update = multiplication::repeat(&usual.update, &count)?;
        let mut cycle =
            Path { update, checked: usual.checked.join(last.checked), ..Path::default() };
        for condition in last.conditions.iter().filter(|it| !changing.contains(it)) {
            conditions.push(condition.try_map(|value| cycle.update.after(value))?);
        }
        let before_last = cycle.update.clone();
        cycle.update.append(&last.update).then_some(())?;

        let mut counters = Vec::new();
        for condition in changing {
            let Condition::NonZero(value) = &condition else { return None };
            let gain = constant_gain(value, &usual.update)?;
            let step = gain.width().signed(gain.as_constant()?);
            if usual.update.after(value)? == countdown {
                conditions.push(condition);
            } else if step.unsigned_abs() != 1 {
                return None;
            } else if last.update.after(value)?.minus(value) == gain {
                counters.push(UnitCounter { value: value.clone(), rises: step > 0 });
            } else if condition != *entered && cycle.update.after(value)? == gain {
                conditions.push(Condition::Zero(value.clone().minus(&gain)));
                if last.conditions.contains(&condition) {
                    conditions.push(Condition::NonZero(before_last.after(value)?));
                }
            } else {
                return None;
            }
        }
        let mut conditions = [entered.clone()].into_iter().chain(guards).chain(conditions);
        Some(Self { path: conditions.try_fold(cycle, Path::assuming)?, counters })
    }
}
