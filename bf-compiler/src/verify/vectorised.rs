//! A vectorised variant, as one of the iterations that it stands for.

use bf_runtime::__private::{Role, VectorLoop};

use super::extent::UNKNOWN;
use super::rejection::{Reason, Rejection, require};
use super::state::State;
use super::tape::Tape;
use crate::lir::{Offset, Side, Vectorised, While};

/// Follows one iteration of `variant`, from the `state` in which the test of `repeat` has held.
pub fn iteration(
    tape: &Tape,
    repeat: &While,
    variant: &Vectorised,
    state: &mut State,
) -> Result<(), Rejection> {
    let vector_loop = &variant.vector_loop;
    let (stride, reach) = (Offset::from(vector_loop.stride), vector_loop.reach);
    let ([first, last], ahead) = (reach.map(|cell| variant.cell(cell)), Side::of(stride));
    let is_same_loop =
        repeat.as_strided().is_some_and(|it| it.tested == variant.tested && it.stride == stride);
    let stride_bytes = stride.unsigned_abs() as usize * tape.cell_bytes;
    // The runtime's scan for the trip count may pass the last iteration by a stride.
    let may_scan = vector_loop.is_counted || stride_bytes <= VectorLoop::MAX_SCANNED_STRIDE;
    require(is_same_loop && stride != 0 && may_scan, Reason::Vectorised)?;

    // With a trip count, only the first iteration has found the tested cell non-zero in memory.
    if vector_loop.is_counted {
        state.zone.lower(ahead, UNKNOWN);
    }
    // The runtime takes only iterations for which these tests would hold.
    if vector_loop.grows {
        tape.has_room(ahead, state)?;
    } else if tape.room.is_none() {
        tape.within(Side::Left, first, state)?;
        tape.within(Side::Right, last, state)?;
    }
    tape.read(first, state)?;
    tape.read(last, state)?;

    let in_reach = |cell| require((first..=last).contains(&cell), Reason::Vectorised);
    in_reach(variant.tested)?;
    for effect in vector_loop.effects() {
        let cell = variant.cell(effect.cell);
        let written = if effect.role.goes_along() { cell + stride } else { cell };
        [cell, written, variant.cell(effect.source)].into_iter().try_for_each(in_reach)?;
        if effect.role != Role::Blank {
            tape.write(written, state)?;
        }
        if effect.role == Role::Moved {
            tape.write(cell, state)?;
        }
    }
    tape.move_head(stride, state)
}
