//! Compares real expansions of the macros with the oracle, by building a crate full of them.

mod form;
mod package;
mod protocol;

use std::path::Path;

use crate::{Case, Outcome, oracle};
pub use form::Form;
use package::Package;
pub use package::Profile;

/// Long programs need more steps than the interpreter's tests allow, and compiled code is quick.
const STEP_LIMIT: u64 = 3_000_000;

/// Runs that are built together. Those that differ only in input and tape share their code.
pub struct Batch {
    name: &'static str,
    /// The body of a function for each program.
    programs: Vec<String>,
    runs: Vec<Run>,
}

struct Run {
    program: usize,
    form: Form,
    case: Case,
    expected: Outcome,
}

impl Batch {
    /// An empty batch. No other test may use its `name`.
    pub fn new(name: &'static str) -> Self {
        Self { name, programs: Vec::new(), runs: Vec::new() }
    }

    /// How many programs there are to build.
    pub fn programs(&self) -> usize {
        self.programs.len()
    }

    /// Adds a run, unless `form` cannot show what it does or nothing would stop it.
    #[must_use]
    pub fn try_add(&mut self, form: Form, case: &Case) -> bool {
        let report = oracle::run(case, STEP_LIMIT).expect("the program is valid");
        if !form.suits(case, &report) {
            return false;
        }
        let code = form.code(case, report.outcome.output.len());
        let program = self.programs.iter().position(|other| *other == code).unwrap_or_else(|| {
            self.programs.push(code);
            self.programs.len() - 1
        });
        self.runs.push(Run { program, form, case: case.clone(), expected: report.outcome });
        true
    }

    /// Adds a run.
    ///
    /// # Panics
    /// Where [`Batch::try_add`] would refuse it.
    pub fn add(&mut self, form: Form, case: &Case) {
        assert!(self.try_add(form, case), "{case} cannot run as {form:?}");
    }

    /// Builds the batch under the directory `scratch`, runs it, and checks every run.
    ///
    /// # Panics
    /// If the build fails, or a run differs from the oracle's.
    pub fn assert_agrees(&self, scratch: impl AsRef<Path>, profile: Profile) {
        let package = Package::build(scratch.as_ref(), self.name, profile, &self.programs);
        let requests = self.runs.iter().map(|run| protocol::request(run.program, &run.case));
        let finished = package.run(&requests.collect::<String>());
        let transcript = String::from_utf8_lossy(&finished.stderr);

        let mut lines = transcript.lines();
        for Run { form, case, expected, .. } in &self.runs {
            let problem = match protocol::reply(&mut lines) {
                Err(complaint) => format!("{}\n{complaint}", finished.status),
                Ok(seen) => match expected.admits(&form.complete(seen, expected), case) {
                    Err(mismatch) => mismatch.to_string(),
                    Ok(()) => continue,
                },
            };
            let run = format!("case:  {case}\ninput: {:?}\ntape:  {:?}", case.input, case.tape);
            panic!(
                "{form:?} in {profile:?}: {problem}\n{run:.20000}\nsee {}",
                package.root().display()
            );
        }
        assert!(finished.status.success(), "{}", lines.collect::<Vec<_>>().join("\n"));
        println!("{profile:?}: {} runs of {} programs", self.runs.len(), self.programs.len());
    }
}
