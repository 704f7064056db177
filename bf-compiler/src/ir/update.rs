//! Straight-line arithmetic, as one simultaneous assignment.

use bf_runtime::__private::SLOTS;

use super::{Offset, Poly};

/// New values for some cells, all computed from the values that cells had before.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Update {
    /// Sorted by cell. None leaves its cell as it was, and there are at most [`SLOTS`].
    assignments: Vec<Assignment>,
}

/// The new value of one cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    /// The cell.
    pub cell: Offset,
    /// Its new value.
    pub value: Poly,
}

impl Assignment {
    /// What the cell gains.
    pub fn change(&self) -> Poly {
        self.value.clone().minus(&Poly::cell(self.cell, self.value.width()))
    }
}

/// One step in carrying out an [`Update`] cell by cell.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Action<'a> {
    /// Computes a value and stores it.
    Store(&'a Assignment),
    /// Computes a value into a numbered slot, since the cell's old value is still needed.
    Save(usize, &'a Poly),
    /// Stores what a slot holds.
    Restore(usize, Offset),
}

impl Update {
    /// An update of one cell.
    pub fn of(cell: Offset, value: Poly) -> Self {
        let changes = !value.is_cell(cell);
        Self { assignments: if changes { vec![Assignment { cell, value }] } else { Vec::new() } }
    }

    /// The assignments, by rising offset.
    pub fn assignments(&self) -> &[Assignment] {
        &self.assignments
    }

    /// Whether it changes nothing.
    pub fn is_empty(&self) -> bool {
        self.assignments.is_empty()
    }

    /// The new value of `cell`, if it gets one.
    pub fn get(&self, cell: Offset) -> Option<&Poly> {
        self.index_of(cell).ok().map(|index| &self.assignments[index].value)
    }

    /// Whether `cell` gets a new value.
    pub fn writes(&self, cell: Offset) -> bool {
        self.index_of(cell).is_ok()
    }

    /// Whether a new value depends on `cell`.
    pub fn reads(&self, cell: Offset) -> bool {
        self.assignments.iter().any(|assignment| assignment.value.reads(cell))
    }

    /// Whether `value` is the same after the update as before, whatever the cells hold.
    pub fn preserves(&self, value: &Poly) -> bool {
        !value.reads_any(|cell| self.writes(cell))
    }

    /// What `value` comes to after the update, in terms of the cells before it.
    pub fn after(&self, value: &Poly) -> Option<Poly> {
        value.substitute(|cell| self.get(cell))
    }

    /// Makes this the update that does `self` and then `next`. If that would be too large, it
    /// changes nothing and returns `false`.
    #[must_use]
    pub fn append(&mut self, next: &Self) -> bool {
        let mut values = Vec::with_capacity(next.assignments.len());
        let mut count = self.assignments.len();
        for Assignment { cell, value } in &next.assignments {
            let Some(value) = self.after(value) else { return false };
            count += usize::from(!self.writes(*cell));
            values.push(Assignment { cell: *cell, value });
        }
        if count > SLOTS {
            return false;
        }
        for assignment in values {
            match (self.index_of(assignment.cell), assignment.value.is_cell(assignment.cell)) {
                (Ok(index), true) => _ = self.assignments.remove(index),
                (Ok(index), false) => self.assignments[index] = assignment,
                (Err(index), false) => self.assignments.insert(index, assignment),
                (Err(_), true) => {}
            }
        }
        true
    }

    /// Lets `edit` change each value, and keeps the assignments for which it returns `true`.
    pub fn retain(&mut self, mut edit: impl FnMut(Offset, &mut Poly) -> bool) {
        self.assignments
            .retain_mut(|Assignment { cell, value }| edit(*cell, value) && !value.is_cell(*cell));
    }

    /// The update with each value replaced by what `replace` makes of its assignment.
    pub fn try_map(&self, mut replace: impl FnMut(&Assignment) -> Option<Poly>) -> Option<Self> {
        let mut assignments = Vec::new();
        for assignment in &self.assignments {
            let value = replace(assignment)?;
            if !value.is_cell(assignment.cell) {
                assignments.push(Assignment { cell: assignment.cell, value });
            }
        }
        Some(Self { assignments })
    }

    /// Adds `distance` to the offset of every cell.
    pub fn shift(&mut self, distance: Offset) {
        for Assignment { cell, value } in &mut self.assignments {
            *cell += distance;
            value.shift(distance);
        }
    }

    /// An order in which no cell is overwritten while its old value is needed.
    pub fn schedule(&self) -> Vec<Action<'_>> {
        if let [only] = self.assignments.as_slice() {
            return vec![Action::Store(only)];
        }
        // Those that read other cells go first, so that a source is cleared right after its use.
        let (mut waiting, simple): (Vec<_>, Vec<_>) = (self.assignments.iter())
            .partition(|assignment| assignment.value.reads_any(|cell| cell != assignment.cell));
        let (sources, last): (Vec<_>, Vec<_>) = simple
            .into_iter()
            .partition(|assignment| waiting.iter().any(|other| other.value.reads(assignment.cell)));
        waiting.splice(..0, sources);

        let (mut actions, mut restores) = (Vec::new(), Vec::new());
        while !waiting.is_empty() {
            let is_needed = |cell| waiting.iter().any(|a| a.cell != cell && a.value.reads(cell));
            if let Some(index) = waiting.iter().position(|next| !is_needed(next.cell)) {
                actions.push(Action::Store(waiting.remove(index)));
            } else if let Some(Assignment { cell, value }) = waiting.pop() {
                actions.push(Action::Save(restores.len(), value));
                restores.push(Action::Restore(restores.len(), *cell));
            }
        }
        actions.extend(last.into_iter().map(Action::Store).chain(restores));
        actions
    }

    fn index_of(&self, cell: Offset) -> Result<usize, usize> {
        // Updates are short, and `binary_search` is slow in an unoptimised proc macro.
        let (mut index, mut assignments) = (0, self.assignments.as_slice());
        while let [first, rest @ ..] = assignments {
            if first.cell >= cell {
                return if first.cell == cell { Ok(index) } else { Err(index) };
            }
            (index, assignments) = (index + 1, rest);
        }
        Err(index)
    }
}
