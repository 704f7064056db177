//! Chooses what goes into one function, from what the interpreter has seen.

use std::collections::HashSet;

use bf_compiler::lower::code::{Action, Body, Statement};

use crate::tier::Tier;
use crate::units::{MAX_TINY_WEIGHT, Unit};

/// Units are taken in up to this weight, since Cranelift's time grows faster than a function.
const MAX_WEIGHT: usize = 1_500;

/// A unit that is heavier even without those in it is not compiled.
const MAX_OWN_WEIGHT: usize = 50_000;

/// A heavier unit that has a function already is called, and not compiled again.
const MAX_COPIED_WEIGHT: usize = 80;

/// A unit, less the units in it that it calls.
pub struct Plan<'a> {
    pub unit: Unit<'a>,
    pub weight: usize,
    called: HashSet<usize>,
}

impl<'a> Plan<'a> {
    /// The plan for the outermost warm unit around the `hot` one, which may be that one.
    pub fn around(tier: &'a Tier, hot: usize) -> Option<Self> {
        let is_warm = |unit: &Unit<'_>| {
            let number = unit.number();
            number == hot
                || (!tier.is_compiled(number)
                    && tier.policy.takes_outer(number, tier.runs(number))
                    && own_weight(tier, unit.body) <= MAX_WEIGHT)
        };
        let unit =
            tier.units.outwards(&tier.program, hot).into_iter().take_while(is_warm).last()?;
        let mut plan = Self { unit, weight: own_weight(tier, unit.body), called: HashSet::new() };
        plan.decide_for_all_in(unit.body, tier);
        (plan.weight <= MAX_OWN_WEIGHT).then_some(plan)
    }

    /// Whether the code for `body` is elsewhere.
    pub fn calls(&self, body: &Body) -> bool {
        self.called.contains(&body.number())
    }

    fn decide_for_all_in(&mut self, body: &Body, tier: &Tier) {
        for Statement { action, .. } in body.statements() {
            action.for_each_body(|inner| {
                if tier.units.contains(inner) && !self.take(inner, tier) {
                    self.called.insert(inner.number());
                } else {
                    self.decide_for_all_in(inner, tier);
                }
            });
        }
    }

    fn take(&mut self, unit: &Body, tier: &Tier) -> bool {
        let (number, weight) = (unit.number(), self.weight + own_weight(tier, unit));
        let is_wanted = if tier.is_compiled(number) {
            unit.weight() <= MAX_COPIED_WEIGHT
        } else {
            tier.policy.takes_inner(number, tier.runs(number))
        };
        let is_taken = unit.weight() <= MAX_TINY_WEIGHT / 2 || (is_wanted && weight <= MAX_WEIGHT);
        if is_taken {
            self.weight = weight;
        }
        is_taken
    }
}

/// The weight of `body` without the units in it.
fn own_weight(tier: &Tier, body: &Body) -> usize {
    let weight_of = |Statement { action, .. }: &Statement| {
        let mut weight = action.own_weight();
        if let Action::Match(choice) = action {
            weight += choice.arms.len();
        }
        action.for_each_body(|inner| {
            weight += if tier.units.contains(inner) { 1 } else { own_weight(tier, inner) };
        });
        weight
    };
    body.statements().iter().map(weight_of).sum()
}
