//! Finds the [`Variants`] of each loop. They are made from the plain loop, never from each other.

mod arithmetic;
mod carried;
mod iteration;
mod results;
mod vectorised;

use crate::lir::{Action, Body, Variants, While};
use crate::options::Options;
use arithmetic::Arithmetic;
use iteration::Iteration;

/// A costlier loop has too many cells to keep in registers.
const MAX_PRELOADING_COST: usize = 64;

pub(super) fn attach(body: &mut Body, options: &Options) {
    for statement in &mut body.statements {
        statement.action.edit_bodies(|inner| attach(inner, options));
        if let Action::While(repeat) = &mut statement.action {
            repeat.variants = variants(repeat, options).map(Box::new);
        }
    }
}

fn variants(repeat: &While, options: &Options) -> Option<Variants> {
    if !repeat.body.moves() && repeat.body.cost() <= MAX_PRELOADING_COST {
        let preloaded = Arithmetic::of(&repeat.tests, repeat.body.statements())?.used;
        return Some(Variants { vectorised: None, carried: None, preloaded });
    }
    let iteration = Iteration::of(repeat)?;
    let vectorised = vectorised::of(&iteration, options.cell);
    let carried = carried::of(&iteration, options.tape);
    let has_any = vectorised.is_some() || carried.is_some();
    has_any.then_some(Variants { vectorised, carried, preloaded: Vec::new() })
}
