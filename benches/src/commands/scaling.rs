//! `bf-bench scaling`: does the cost of a build grow no faster than the source?

use clap::ValueEnum;
use clap::builder::RangedU64ValueParser;

use super::cost::{Meter, Settings};
use super::{Verdict, print_notes};
use crate::case::spelling;
use crate::error::Error;
use crate::generate::{self, Generated};
use crate::table::{Table, kilobytes, megabytes, ratio, seconds};
use crate::workspace::{Profile, Workspace};

const FACTOR: usize = 10;

/// Measure how build time and memory grow when a program grows tenfold
///
/// The programs are generated, so no corpus is needed. They are built as by `bf-bench build`, and
/// their output is checked.
#[derive(clap::Args)]
pub struct Args {
    /// Take only these programs
    #[arg(long, value_name = "NAME,..", value_delimiter = ',', default_value = "long,deep")]
    only: Vec<Shape>,
    /// The size of the smaller long program
    #[arg(long, value_name = "BYTES", default_value_t = 250_000, value_parser = size())]
    length: usize,
    /// The nesting of the smaller deep program
    #[arg(long, value_name = "LEVELS", default_value_t = 10_000, value_parser = size())]
    depth: usize,
    /// Use Cargo's debug profile, without optimisation
    #[arg(long)]
    debug: bool,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone, Copy, ValueEnum)]
enum Shape {
    /// Varied code that never repeats and depends on its input
    Long,
    /// Nested loops, each of which reads and prints
    Deep,
}

/// Bounded, so that a slip of the finger does not fill the memory.
fn size() -> RangedU64ValueParser<usize> {
    (1..=10_000_000).into()
}

impl Args {
    fn generate(&self, shape: Shape, scale: usize) -> Generated {
        match shape {
            Shape::Long => generate::long(self.length * scale),
            Shape::Deep => generate::deep(self.depth * scale),
        }
    }
}

/// Prints one table, with a line for each size and one for their ratio.
pub fn run(args: &Args) -> Result<Verdict, Error> {
    let workspace = Workspace::open(args.settings.limits.build)?;
    let profile = if args.debug { Profile::Debug } else { Profile::Release };
    let mut meter = Meter::new(&workspace, &args.settings);
    let mut table = Table::new(["Program", "Source, kB", "Build, s", "Build, MB"]);

    for &shape in &args.only {
        let save = |scale| args.generate(shape, scale).save(&workspace);
        let cases = [save(1)?, save(FACTOR)?];
        let sizes = [cases[0].source_size()?, cases[1].source_size()?];
        let costs = meter.measure(&cases, profile)?;
        for ((case, size), cost) in cases.iter().zip(sizes).zip(&costs) {
            let time = cost.build.map(|usage| seconds(usage.time));
            let memory = cost.build.map(|usage| megabytes(usage.memory));
            table.push(&case.name, [Some(kilobytes(size)), time, memory]);
        }

        let both = costs[0].build.zip(costs[1].build);
        let growth = [
            Some(sizes[1] as f64 / sizes[0] as f64),
            both.map(|(small, large)| large.time.div_duration_f64(small.time)),
            both.map(|(small, large)| large.memory as f64 / small.memory as f64),
        ];
        table.push(&format!("{}, ratio", spelling(&shape)), growth.map(|value| value.map(ratio)));
    }

    println!("{table}");
    print_notes(&meter.failures);
    Ok(Verdict::passed_if(meter.failures.is_empty()))
}
