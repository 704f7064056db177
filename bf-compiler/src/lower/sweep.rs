//! Finds the walks whose turns can be done a column at a time, and so with vectors.
//!
//! ```text
//! [[->>+<<]>>-]     is no sweep: what it finds on its way changes its count
//! [->>]             adds -1 to a column
//! [[-<+>]>]         moves a column by one cell
//! ```
//!
//! The cells that a turn touches in one column make a window that slides along it. The front cell of
//! the window is *fresh*: no turn has touched it yet. The rear one is left behind for good. All but
//! the front one go along with the head. A sweep is sound if each of those only keeps its own value
//! or gets a constant, and all else that a turn uses is fresh.

mod outcome;

use bf_runtime::__private::{Effect, MAX_SWEEP_STRIDE, Role, Sweep};

use super::code::While;
use crate::ir::{Offset, Poly, Span, is_same_column};
use crate::options::CellWidth;
use outcome::TurnOutcome;

/// A sweep, and the cell that its offsets are from.
#[derive(Clone, Copy)]
pub struct Sweeping {
    /// The cell that the walk tests.
    pub tested: Offset,
    /// What its turns do.
    pub sweep: Sweep,
}

impl Sweeping {
    /// The offset from the head of one of the sweep's cells.
    pub(super) fn cell(&self, cell: i8) -> Offset {
        self.tested + Offset::from(cell)
    }
}

/// What stands for any number of turns of this loop, if it is such a walk and vectors pay.
pub fn sweeping(repeat: &While, width: CellWidth) -> Option<Sweeping> {
    effects_of(repeat, width, (MAX_SWEEP_STRIDE / width.bytes()) as u32)
}

/// The same for strides up to `max_stride`. With a longer one than vectors take, it cannot be run.
pub(super) fn effects_of(repeat: &While, width: CellWidth, max_stride: u32) -> Option<Sweeping> {
    let turn = TurnOutcome::of(repeat, width, max_stride)?;
    let [first, last] = turn.reach.ends()?;
    let reach = [first.try_into().ok()?, last.try_into().ok()?];

    let mut effects = Vec::new();
    for column in 0..turn.stride.abs() {
        add_effects(&turn, column, &mut effects)?;
    }
    let countdown = Effect { role: Role::Cargo, constant: -1, ..Effect::NONE };
    let is_counted = effects.contains(&countdown);
    if effects.len() > Sweep::MAX_EFFECTS || !(is_counted || turn.is_fresh(0)) {
        return None;
    }
    let (stride, grows, fuel) = (turn.stride as i8, turn.grows, turn.fuel.try_into().ok()?);
    let effects = in_order(effects, stride)?;
    let sweep = Sweep { stride, reach, is_counted, grows, fuel, padding: 0, effects };
    Some(Sweeping { tested: turn.tested, sweep })
}

/// Adds what becomes of the window in the column of `cell`.
fn add_effects(turn: &TurnOutcome, cell: Offset, effects: &mut Vec<Effect>) -> Option<()> {
    let Some([rear, front]) = turn.window(cell) else { return Some(()) };
    let mut cell = rear;
    while cell != front {
        let next = turn.value(cell + turn.stride);
        effects.push(match next.as_constant() {
            Some(_) => effect(turn, Role::Scratch, cell, &next)?,
            None => effect(turn, Role::Cargo, cell, &next.minus(&turn.old(cell)))?,
        });
        cell += turn.stride;
    }
    let left = turn.value(rear);
    if !left.reads(rear) {
        effects.push(effect(turn, Role::Set, rear, &left)?);
    } else if rear != front {
        turn.value(rear + turn.stride).as_constant().filter(|&next| next == 0)?;
        effects.push(effect(turn, Role::Refill, rear, &left.minus(&turn.old(rear)))?);
    } else if !left.is_cell(rear) {
        effects.push(effect(turn, Role::Add, rear, &left.minus(&turn.old(rear)))?);
    }
    Some(())
}

/// `None` unless the `gain` is a small constant, with or without one fresh cell.
fn effect(turn: &TurnOutcome, role: Role, cell: Offset, gain: &Poly) -> Option<Effect> {
    let source = match gain.as_constant() {
        Some(_) => None,
        None => Some(gain.as_shifted_cell().filter(|&source| turn.is_fresh(source))?),
    };
    Some(Effect {
        role,
        cell: cell as i8,
        constant: gain.width().signed(gain.constant_part()).try_into().ok()?,
        has_source: source.is_some(),
        source: source.unwrap_or(0) as i8,
    })
}

/// Puts each column that is written after those that take from it. `None` if they do so in a circle.
fn in_order(mut waiting: Vec<Effect>, stride: i8) -> Option<[Effect; Sweep::MAX_EFFECTS]> {
    let is_column = |it: &Effect| it.role.stays_behind();
    let takes_from = |taker: &Effect, giver: &Effect| {
        let shares_column = taker.source.rem_euclid(stride) == giver.cell.rem_euclid(stride);
        taker != giver && is_column(taker) && is_column(giver) && taker.has_source && shares_column
    };
    let mut effects = [Effect::NONE; Sweep::MAX_EFFECTS];
    for effect in &mut effects[..waiting.len()] {
        let is_free = |giver: &Effect| !waiting.iter().any(|taker| takes_from(taker, giver));
        *effect = waiting.remove(waiting.iter().position(is_free)?);
    }
    Some(effects)
}

impl TurnOutcome {
    /// The rear and the front cell of those that a turn touches in the column of `cell`.
    fn window(&self, cell: Offset) -> Option<[Offset; 2]> {
        let column = self.touched.iter().filter(|&&other| is_same_column(other, cell, self.stride));
        let [first, last] = column.copied().fold(Span::EMPTY, Span::with).ends()?;
        Some(if self.stride > 0 { [first, last] } else { [last, first] })
    }

    fn is_fresh(&self, cell: Offset) -> bool {
        self.window(cell).is_some_and(|[_, front]| front == cell)
    }
}
