//! `bf-bench build`: what does the macro add to a user's build?

use super::cost::{Meter, Settings};
use super::selection::Selection;
use super::{Verdict, print_notes};
use crate::case::{Case, Role};
use crate::error::{Error, Failure};
use crate::generate;
use crate::peers::bflib;
use crate::process::Usage;
use crate::table::{Table, kilobytes, megabytes, ratio, seconds};
use crate::workspace::{Profile, Workspace};

const DEPTH: usize = 10_000;

/// Measure the time and memory to build a user's crate, in release and debug
///
/// The rows are the reference row, those with the role `build` or `speed`, and `deep-10000`, a generated
/// program nested 10,000 deep. Dependencies are built beforehand, the profiles are Cargo's defaults,
/// and nothing incremental is reused. Memory is the peak of the largest process. Each build is then
/// run, and its output checked.
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// The row that bflib builds, once and never from a cache, as the measure for all release times
    #[arg(long, value_name = "NAME", default_value = "Mandelbrot")]
    reference: String,
    /// Leave out bflib, which takes long to build
    #[arg(long)]
    no_bflib: bool,
    #[command(flatten)]
    settings: Settings,
}

/// Prints one table, with a line per row.
pub fn run(args: &Args) -> Result<Verdict, Error> {
    let mut cases = args.selection.load()?;
    let reference = if args.no_bflib { None } else { Some(find(&cases, &args.reference)?) };
    let workspace = Workspace::open(args.settings.limits.build)?;
    cases.retain(|case| {
        matches!(case.role, Role::Build | Role::Speed) || case.name == args.reference
    });
    cases.push(generate::deep(DEPTH).save(&workspace)?);
    let cases = args.selection.apply(cases)?;

    let mut meter = Meter::new(&workspace, &args.settings);
    let release = meter.measure(&cases, Profile::Release)?;
    // Straight after the builds that it is compared with, since a machine's speed drifts.
    let bflib = reference.map(|case| measure_bflib(&case, &workspace));
    let debug = meter.measure(&cases, Profile::Debug)?;
    let bflib_time = bflib.as_ref().and_then(|usage| Some(usage.as_ref().ok()?.time));

    let mut table = Table::new([
        "Program",
        "Source, kB",
        "Release build, s",
        "Share of bflib",
        "Release build, MB",
        "Debug build, s",
        "Debug build, MB",
        "Release run, s",
        "Debug run, s",
    ]);
    for ((case, release), debug) in cases.iter().zip(release).zip(debug) {
        let share = release.build.zip(bflib_time);
        let figures = [
            Some(kilobytes(case.source_size()?)),
            release.build.map(|usage| seconds(usage.time)),
            share.map(|(ours, theirs)| ratio(ours.time.div_duration_f64(theirs))),
            release.build.map(|usage| megabytes(usage.memory)),
            debug.build.map(|usage| seconds(usage.time)),
            debug.build.map(|usage| megabytes(usage.memory)),
            release.run_time.map(seconds),
            debug.run_time.map(seconds),
        ];
        table.push(&case.name, figures);
    }
    println!("{table}");

    let bflib_note = bflib.map(|usage| match usage {
        Ok(Usage { time, memory }) => {
            let (time, memory) = (seconds(time), megabytes(memory));
            format!("bflib builds {} in release in {time} s and {memory} MB.", args.reference)
        }
        Err(failure) => format!("{}, bflib: {failure}", args.reference),
    });
    print_notes(bflib_note.as_slice());
    print_notes(&meter.failures);
    Ok(Verdict::passed_if(meter.failures.is_empty()))
}

fn find(cases: &[Case], name: &str) -> Result<Case, Error> {
    cases.iter().find(|case| case.name == name).cloned().ok_or_else(|| Error::UnknownRow {
        name: name.to_owned(),
        known: cases.iter().map(|case| case.name.clone()).collect(),
    })
}

fn measure_bflib(case: &Case, workspace: &Workspace) -> Result<Usage, Failure> {
    eprintln!("building {} with bflib", case.name);
    bflib::rebuild(case, workspace).map(|(_, usage)| usage)
}
