//! Measures what a row costs to build through the macro, for `build` and `scaling`.

use std::num::NonZero;
use std::time::Duration;

use super::Limits;
use crate::case::Case;
use crate::engine::{MacroEngine, Variant};
use crate::error::{Error, Failure};
use crate::process::Usage;
use crate::workspace::{Profile, Workspace};

#[derive(clap::Args)]
pub struct Settings {
    /// Build each program this many times; the least time and the most memory count
    #[arg(long, value_name = "N", default_value = "1")]
    pub runs: NonZero<u32>,
    #[command(flatten)]
    pub(super) limits: Limits,
}

/// What a row cost in one profile. A figure is absent after a failure.
#[derive(Clone, Copy)]
pub struct Cost {
    pub build: Option<Usage>,
    pub run_time: Option<Duration>,
}

/// Builds rows, checks their output, and keeps a note of each failure.
pub struct Meter<'a> {
    workspace: &'a Workspace,
    settings: &'a Settings,
    pub failures: Vec<String>,
}

impl<'a> Meter<'a> {
    /// A meter that has seen no failure.
    pub fn new(workspace: &'a Workspace, settings: &'a Settings) -> Self {
        Self { workspace, settings, failures: Vec::new() }
    }

    /// The cost of each of `cases`.
    pub fn measure(&mut self, cases: &[Case], profile: Profile) -> Result<Vec<Cost>, Error> {
        let engine = MacroEngine::new(self.workspace, profile, Variant::Default)?;
        let measure = |case: &Case| {
            eprintln!("building {} ({})", case.name, profile.name());
            let mut cost = Cost { build: None, run_time: None };
            if let Err(failure) = self.fill(&mut cost, &engine, case) {
                self.failures.push(format!("{} ({}): {failure}", case.name, profile.name()));
            }
            cost
        };
        Ok(cases.iter().map(measure).collect())
    }

    fn fill(&self, cost: &mut Cost, engine: &MacroEngine, case: &Case) -> Result<(), Failure> {
        let (runner, mut usage) = engine.rebuild(case)?;
        for _ in 1..self.settings.runs.get() {
            let (_, Usage { time, memory }) = engine.rebuild(case)?;
            usage = Usage { time: usage.time.min(time), memory: usage.memory.max(memory) };
        }
        cost.build = Some(usage);
        cost.run_time = Some(runner.run(case, self.workspace, self.settings.limits.run)?);
        Ok(())
    }
}
