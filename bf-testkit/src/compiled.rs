//! Compares real expansions of the macros with the oracle, by building a crate full of them.

mod form;
mod margins;
mod package;
mod protocol;

use std::path::Path;

use fastrand::Rng;

use crate::{Case, Ending, Outcome, oracle};
pub use form::Form;
use margins::Margins;
use package::Package;
pub use package::Profile;
use protocol::Reply;

/// Long programs need more steps than the interpreter's tests allow, and compiled code is quick.
const STEP_LIMIT: u64 = 3_000_000;

/// Runs that are built together. Those that differ only in input and tape share their code.
pub struct Batch {
    name: &'static str,
    programs: Vec<Program>,
    runs: Vec<Run>,
}

struct Program {
    /// The body of a function.
    code: String,
    margins: Margins,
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
        let known = self.programs.iter().position(|other| other.code == code);
        let program = known.unwrap_or_else(|| {
            let margins = if form == Form::Native { Margins::of(case) } else { Margins::default() };
            self.programs.push(Program { code, margins });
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
        let bodies: Vec<_> = self.programs.iter().map(|program| &program.code[..]).collect();
        let package = Package::build(scratch.as_ref(), self.name, profile, &bodies);
        let mut rng = Rng::with_seed(0);
        let requests = self.runs.iter().map(|&Run { program, ref case, .. }| {
            let stored = self.programs[program].margins.snug_around(&case.tape, &mut rng);
            protocol::request(program, case, stored)
        });
        let finished = package.run(&requests.collect::<String>());
        let transcript = String::from_utf8_lossy(&finished.stderr);

        let mut lines = transcript.lines();
        for run @ Run { form, case, .. } in &self.runs {
            let reply =
                protocol::reply(&mut lines).map_err(|said| format!("{}\n{said}", finished.status));
            let Err(problem) = reply.and_then(|reply| self.check(run, reply)) else { continue };
            let run = format!("case:  {case}\ninput: {:?}\ntape:  {:?}", case.input, case.tape);
            panic!(
                "{form:?} in {profile:?}: {problem}\n{run:.20000}\nsee {}",
                package.root().display()
            );
        }
        assert!(finished.status.success(), "{}", lines.collect::<Vec<_>>().join("\n"));
        println!("{profile:?}: {} runs of {} programs", self.runs.len(), self.programs.len());
    }

    fn check(&self, run: &Run, Reply { outcome, blank }: Reply) -> Result<(), String> {
        let needed = self.programs[run.program].margins.outer;
        if outcome.ending == Ending::Finished && blank < needed {
            return Err(format!("only {blank} cells of a margin are blank, not {needed}"));
        }
        let seen = run.form.complete(outcome, &run.expected);
        run.expected.admits(&seen, &run.case).map_err(|mismatch| mismatch.to_string())
    }
}
