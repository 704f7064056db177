//! Times several implementations on one row.

use std::num::NonZero;
use std::time::Duration;

use crate::case::Case;
use crate::error::Failure;
use crate::runner::Built;
use crate::workspace::Workspace;

/// How one implementation did on one row.
pub type Outcome = Result<Times, Failure>;

/// The times of an implementation that gave the right output on every run.
#[derive(Clone, Copy)]
pub struct Times {
    pub best_run: Duration,
    pub build: Option<Duration>,
}

/// The conditions that all implementations run under.
pub struct Race<'a> {
    pub workspace: &'a Workspace,
    pub runs: NonZero<u32>,
    pub limit: Duration,
}

impl Race<'_> {
    /// Gives an outcome per entrant. They take turns, so that a slow spell of the machine is shared.
    pub fn run(
        &self,
        case: &Case,
        entrants: impl Iterator<Item = Result<Built, Failure>>,
    ) -> Vec<Outcome> {
        let mut field: Vec<_> = entrants.map(|built| Ok((built?, Duration::MAX))).collect();
        for _ in 0..self.runs.get() {
            for entrant in &mut field {
                let Ok((built, best)) = entrant else { continue };
                match built.runner.run(case, self.workspace, self.limit) {
                    Ok(time) => *best = time.min(*best),
                    Err(failure) => *entrant = Err(failure),
                }
            }
        }
        let times = |(built, best_run): (Built, _)| Times { best_run, build: built.build_time };
        field.into_iter().map(|entrant| entrant.map(times)).collect()
    }
}
