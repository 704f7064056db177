//! Finds the strided loops whose iterations can be done a column at a time, and so with vectors.
//!
//! ```text
//! [->>]             adds -1 to a column
//! [[-<+>]>]         moves a column by one cell
//! [[->>+<<]>>-]     only moves the head, if the column that it adds to its count is blank
//! [>-]              is not vectorised: it has no count, and changes a later test
//! ```
//!
//! [`effects`] tells what becomes of each column. This file decides whether that is worth it.

mod effects;

use bf_runtime::__private::{Effect, Role, VectorLoop};

use super::iteration::Iteration;
use crate::lir::{Side, Span, Test, Vectorised};
use crate::options::CellWidth;

/// With large records, writing or summing more columns is no quicker than the plain loop.
const MAX_LARGE_COLUMNS: usize = 2;

/// `None` if the iterations depend on each other in any other way, or vectors would not pay.
pub fn of(iteration: &Iteration<'_>, width: CellWidth) -> Option<Vectorised> {
    let &Iteration { tested, stride, .. } = iteration;
    let mut reach = iteration.cells.used.iter().copied().fold(Span::EMPTY, Span::with);
    let (mut grows, mut fuel) = (false, 0);
    for condition in &iteration.conditions {
        match *condition {
            Test::Within(_, cell) => reach = reach.with(cell),
            Test::HasRoom(side) if side == Side::of(stride) => grows = true,
            Test::HasFuel(amount) => fuel = amount.try_into().ok()?,
            Test::HasRoom(_) | Test::Value(..) | Test::Position(..) | Test::Outside(..) => {
                return None;
            }
        }
    }
    let [first, last] = reach.shifted(-tested).ends()?;
    let (reach, stride) =
        ([first.try_into().ok()?, last.try_into().ok()?], stride.try_into().ok()?);

    let is_counted = !iteration.is_fresh(tested);
    let is_large =
        i8::unsigned_abs(stride) as usize * width.bytes() > VectorLoop::MAX_SCANNED_STRIDE;
    let may_suit = if is_counted { iteration.may_be_carried(tested) } else { !is_large };
    if !may_suit {
        return None;
    }
    let effects = effects::of(iteration, width)?;
    let counts = |role| effects.contains(&Effect { role, constant: -1, ..Effect::NONE });
    let columns = effects.iter().filter(|it| it.role.stays_behind() || it.has_source).count();
    if (is_counted && !counts(Role::Carried) && !counts(Role::Moved))
        || (is_large && columns > MAX_LARGE_COLUMNS)
    {
        return None;
    }
    let (effects, padding) = (in_order(effects, stride)?, [0; 2]);
    let vector_loop = VectorLoop { stride, reach, is_counted, grows, fuel, padding, effects };
    Some(Vectorised { tested, vector_loop })
}

/// Puts the guards first, and the effect that writes a column after those that read it. `None` if
/// that makes a cycle, or there are too many.
fn in_order(mut waiting: Vec<Effect>, stride: i8) -> Option<[Effect; VectorLoop::MAX_EFFECTS]> {
    if waiting.len() > VectorLoop::MAX_EFFECTS {
        return None;
    }
    // A guard that fails pays no fuel, so it must look no further than the plain loop will go. That
    // is as far as the column of the count is blank, which is therefore tested first.
    waiting.sort_by_key(|it| match it.role {
        Role::Invariant => 0,
        Role::Blank if it.cell % stride == 0 => 1,
        Role::Blank => 2,
        _ => 3,
    });
    let must_precede = |reader: &Effect, writer: &Effect| {
        let is_same_column = reader.source.rem_euclid(stride) == writer.cell.rem_euclid(stride);
        let both_write_columns = reader.role.stays_behind() && writer.role.stays_behind();
        reader != writer && both_write_columns && reader.has_source && is_same_column
    };
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |writer: &Effect| !waiting.iter().any(|it| must_precede(it, writer));
        ordered.push(waiting.remove(waiting.iter().position(is_ready)?));
    }
    Some(Effect::list(&ordered))
}
