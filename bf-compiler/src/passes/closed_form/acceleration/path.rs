//! One path through some code: when it is taken, and what it does.

use crate::ir::{Assignment, Condition, Offset, Poly, Span, Update};

/// Its values are in terms of the cells at the start.
#[derive(Clone, Default)]
pub struct Path {
    /// What makes the code take this path.
    pub conditions: Vec<Condition>,
    /// What the code does on it.
    pub update: Update,
    /// The cells that it checks on a fixed tape.
    pub checked: Span,
    /// Where it leaves the head.
    pub head: Offset,
}

impl Path {
    /// The path with one more condition, unless that contradicts the others.
    pub fn assuming(mut self, condition: Condition) -> Option<Self> {
        let value = condition.value();
        let mut folded = value.clone();
        folded.fold(|cell| self.pinned_value(cell));
        let earlier = self.conditions.iter().find(|earlier| earlier.value() == value);
        let verdict = (condition.try_map(|_| Some(folded))?.verdict())
            .or(earlier.map(|earlier| *earlier == condition));
        if verdict.is_none() {
            self.conditions.push(condition);
        }
        (verdict != Some(false)).then_some(self)
    }

    /// The path if a cell starts with the value of `store`. `None` if it cannot be taken then.
    pub fn given(mut self, store: &Assignment) -> Option<Self> {
        let replace =
            |value: &Poly| value.substitute(|cell| (cell == store.cell).then_some(&store.value));
        self.update = self.update.try_map(|assignment| replace(&assignment.value))?;
        for condition in std::mem::take(&mut self.conditions) {
            self = self.assuming(condition.try_map(replace)?)?;
        }
        Some(self)
    }

    /// This path and then `next`. Both must leave the head where it was.
    pub fn then(mut self, next: &Self) -> Option<Self> {
        for condition in &next.conditions {
            let condition = condition.try_map(|value| self.update.after(value))?;
            self = self.assuming(condition)?;
        }
        self.checked = self.checked.join(next.checked);
        self.update.append(&next.update).then_some(self)
    }

    /// How many of its conditions ask for one particular value of a cell that it steps.
    pub fn counters_run_out(&self) -> usize {
        let counts = |cell| self.update.get(cell).is_some_and(|next| next.reads(cell));
        let runs_out = |it: &&Condition| matches!(it, Condition::Zero(it) if it.reads_any(counts));
        self.conditions.iter().filter(runs_out).count()
    }

    /// The one value of `cell` that the conditions allow, if they say.
    fn pinned_value(&self, cell: Offset) -> Option<u64> {
        self.conditions.iter().find_map(|condition| match condition {
            Condition::Zero(value) if value.as_shifted_cell() == Some(cell) => {
                Some(value.constant_part().wrapping_neg())
            }
            _ => None,
        })
    }

    /// The index of a loop-invariant condition in which alone this path differs from `other`.
    fn only_difference(&self, other: &Self) -> Option<usize> {
        let (ours, theirs) = (&self.conditions, &other.conditions);
        if ours.len() != theirs.len() || self.head != other.head || self.update != other.update {
            return None;
        }
        let mut unshared = theirs.iter().filter(|it| !ours.contains(it));
        let (Some(only), None) = (unshared.next(), unshared.next()) else { return None };
        ours.iter().position(|it| it.value() == only.value() && self.update.preserves(it.value()))
    }
}

/// Joins each two paths that do the same on both sides of a loop-invariant test.
pub fn merge(paths: Vec<Path>) -> Vec<Path> {
    let mut merged: Vec<Path> = Vec::new();
    for mut path in paths {
        while let Some((twin, test)) =
            (0..).zip(&merged).find_map(|(index, it)| Some((index, path.only_difference(it)?)))
        {
            path.conditions.remove(test);
            path.checked = path.checked.join(merged.remove(twin).checked);
        }
        merged.push(path);
    }
    merged
}
