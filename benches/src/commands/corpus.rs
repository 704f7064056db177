//! `bf-bench corpus`: is every row's output right?

use super::selection::Selection;
use super::{Limits, Verdict};
use crate::engine::{Engine, EngineKind};
use crate::error::Error;
use crate::table;
use crate::workspace::{Profile, Workspace};

/// Build and run every row, and compare its output byte for byte
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// What runs the programs
    #[arg(long, value_enum, default_value_t = EngineKind::Macro)]
    engine: EngineKind,
    /// Use Cargo's debug profile, without optimisation
    #[arg(long)]
    debug: bool,
    #[command(flatten)]
    limits: Limits,
}

/// Prints one line per row, then the totals.
pub fn run(args: &Args) -> Result<Verdict, Error> {
    let cases = args.selection.apply(args.selection.load()?)?;
    let workspace = Workspace::open(args.limits.build)?;
    let profile = if args.debug { Profile::Debug } else { Profile::Release };
    let engine = Engine::new(args.engine, &workspace, profile)?;

    if let Engine::Macro(engine) = &engine {
        eprintln!("building the rows");
        if engine.update_all(&cases).is_err() {
            eprintln!("not every row was built; trying the rest one by one");
        }
    }

    let width = cases.iter().map(|case| case.name.len()).max().unwrap_or(0);
    let mut failed = 0;
    for case in &cases {
        let runner = match &engine {
            Engine::Macro(engine) => engine.update(case),
            engine => engine.build(case).map(|built| built.runner),
        };
        match runner.and_then(|runner| runner.run(case, &workspace, args.limits.run)) {
            Ok(time) => println!("ok      {:width$}  {} s", case.name, table::seconds(time)),
            Err(failure) => {
                println!("FAILED  {:width$}  {failure}", case.name);
                failed += 1;
            }
        }
    }
    println!("{} passed, {failed} failed", cases.len() - failed);
    Ok(Verdict::passed_if(failed == 0))
}
