//! Describes an iteration by what becomes of each of its columns.
//!
//! The cells that an iteration uses in one column make a window that slides along it. The front
//! cell of the window is *fresh*: no iteration has touched it yet. The rear one is left behind for
//! good. All but the front one go along with the head. A vectorised loop is sound if each of those
//! only keeps its own value or gets a constant, and all else that an iteration uses is fresh.
//!
//! Two kinds of guard bring more loops to that form. A cell that always gets a constant is assumed
//! to start with it too. And if the count gains a fresh cell, that column is assumed to be blank.

use std::collections::{BTreeMap, BTreeSet};

use bf_runtime::__private::{Effect, Role};

use crate::ir::Poly;
use crate::lir::Offset;
use crate::lower::variants::iteration::Iteration;
use crate::lower::variants::results::Results;
use crate::options::CellWidth;
use crate::tape::{is_ahead, is_same_column};

/// `None` if a column fits no role. The reach of `iteration` must fit in an `i8`.
pub fn of(iteration: &Iteration<'_>, width: CellWidth) -> Option<Vec<Effect>> {
    let windows = iteration.windows();
    let results = Results::of(&iteration.work, width)?;
    let (constants, assumed, blank) = Default::default();
    let mut columns = Columns { iteration, results, constants, assumed, blank };
    columns.find_constants(&windows);
    columns.find_blanks(&windows);

    let mut effects = Vec::new();
    for window in &windows {
        columns.add_effects(window, &mut effects)?;
    }
    // Only now is it known which constants any effect has assumed.
    for effect in effects.iter_mut().filter(|it| it.role == Role::Scratch) {
        if columns.assumed.contains(&(iteration.tested + Offset::from(effect.cell))) {
            effect.role = Role::Invariant;
        }
    }
    Some(effects)
}

/// The cells of one column, from the first that an iteration uses to the last.
struct Window {
    /// The cells that go along with the head, from the rear on.
    carried: Vec<Offset>,
    front: Offset,
}

impl Iteration<'_> {
    /// Whether the iteration uses no cell ahead of `cell` in its column.
    pub(super) fn is_fresh(&self, cell: Offset) -> bool {
        !self.cells.used.iter().any(|other| is_ahead(other - cell, self.stride))
    }

    fn windows(&self) -> Vec<Window> {
        let fresh = self.cells.used.iter().filter(|&&cell| self.is_fresh(cell));
        let fresh: BTreeSet<_> = fresh.collect();
        fresh.into_iter().map(|&cell| self.window(cell)).collect()
    }

    /// The window that ends at the fresh cell `front`.
    fn window(&self, front: Offset) -> Window {
        let column = self.cells.used.iter().filter(|&&it| is_same_column(it, front, self.stride));
        let rear = column.map(|it| (it - front) / self.stride).fold(0, Offset::min);
        Window { carried: (rear..0).map(|record| front + record * self.stride).collect(), front }
    }
}

struct Columns<'a> {
    iteration: &'a Iteration<'a>,
    results: Results,
    /// The cells that an iteration hands on as a constant, if all those hold theirs at its start.
    constants: BTreeMap<Offset, u64>,
    /// Those of them that an effect reads, and which therefore need a guard.
    assumed: BTreeSet<Offset>,
    /// The fresh cells that are assumed to be zero.
    blank: BTreeSet<Offset>,
}

impl Columns<'_> {
    /// A cell that is a copy of such a constant is one too, so this repeats until it finds no more.
    fn find_constants(&mut self, windows: &[Window]) {
        let mut others: Vec<_> = windows.iter().flat_map(|it| &it.carried).copied().collect();
        let mut count = usize::MAX;
        while std::mem::replace(&mut count, others.len()) > others.len() {
            others.retain(|&cell| {
                let mut next = self.results.value(cell + self.iteration.stride);
                next.fold(|cell| self.constants.get(&cell).copied());
                self.constants.extend(next.as_constant().map(|value| (cell, value)));
                !self.constants.contains_key(&cell)
            });
        }
    }

    /// Code that moves its count onto a fresh cell expects a zero there. The same then goes for the
    /// other values that it takes along.
    fn find_blanks(&mut self, windows: &[Window]) {
        let mut gathered = BTreeMap::new();
        for &cell in windows.iter().flat_map(|it| &it.carried) {
            let mut gain = self.results.gain(cell, cell + self.iteration.stride);
            gain.fold(|it| self.constants.get(&it).copied());
            let fresh = gain.as_shifted_cell().filter(|&it| self.iteration.is_fresh(it));
            gathered.extend(fresh.map(|fresh| (cell, fresh)));
        }
        let Iteration { tested, stride, .. } = *self.iteration;
        if gathered.get(&tested).is_some_and(|&it| is_same_column(it, tested, stride)) {
            self.blank = gathered.into_values().collect();
        }
    }

    /// Adds what becomes of the cells of `window`.
    fn add_effects(&mut self, window: &Window, to: &mut Vec<Effect>) -> Option<()> {
        let Window { ref carried, front } = *window;
        let is_blank = self.blank.contains(&front);
        if is_blank {
            to.push(Effect { role: Role::Blank, cell: self.offset(front), ..Effect::NONE });
        }
        let start = to.len();
        for &cell in carried {
            let next = cell + self.iteration.stride;
            to.push(match self.constants.contains_key(&cell) {
                true => self.effect(Role::Scratch, cell, self.results.value(next))?,
                false => self.effect(Role::Carried, cell, self.results.gain(cell, next))?,
            });
        }

        let rear = carried.first().copied().unwrap_or(front);
        let (left, gain) = (self.results.value(rear), self.results.gain(rear, rear));
        if rear == front && left.reads(rear) {
            if !left.is_cell(rear) {
                to.push(self.effect(Role::Add, rear, gain)?);
            }
        } else if left.reads(rear) && self.constants.get(&rear) == Some(&0) {
            to.push(self.effect(Role::Refill, rear, gain)?);
        } else {
            let set = self.effect(Role::Set, rear, left)?;
            let along = &mut to[start..];
            let stays_blank = is_blank && set.constant == 0 && !set.has_source;
            if stays_blank && along.iter().all(|it| it.role == Role::Carried) {
                along.iter_mut().for_each(|it| it.role = Role::Moved);
            } else {
                to.push(set);
            }
        }
        Some(())
    }

    /// `None` unless the guards make the `gain` a small constant, with or without one fresh cell.
    fn effect(&mut self, role: Role, cell: Offset, mut gain: Poly) -> Option<Effect> {
        gain.for_each_cell(|it| {
            self.assumed.extend(self.constants.contains_key(&it).then_some(it))
        });
        let zero_if_blank = |cell| self.blank.contains(&cell).then_some(0);
        gain.fold(|cell| self.constants.get(&cell).copied().or(zero_if_blank(cell)));
        let source = match gain.as_constant() {
            Some(_) => None,
            None => Some(gain.as_shifted_cell().filter(|&it| self.iteration.is_fresh(it))?),
        };
        Some(Effect {
            role,
            cell: self.offset(cell),
            constant: gain.width().signed(gain.constant_part()).try_into().ok()?,
            has_source: source.is_some(),
            source: source.map_or(0, |source| self.offset(source)),
        })
    }

    fn offset(&self, cell: Offset) -> i8 {
        (cell - self.iteration.tested) as i8
    }
}
