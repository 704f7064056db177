//! Cases made of idioms and near misses of them, since random commands seldom form a useful loop.

mod arithmetic;
pub mod counters;
mod dispatch;
mod far_records;
pub mod idioms;
mod neighbours;
mod records;
mod shapes;
mod vector_loop;
mod writer;

use bf_compiler::options::{CellWidth, Dialect, Eof, Options, TapeSize};
use fastrand::Rng;

use crate::interpreter::STEP_LIMIT;
use crate::{Case, Ending, Outcome, Snapshot, oracle};
use writer::Writer;

/// What a program is mostly made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    /// Copies, products, branches, comparisons and nested countdowns.
    Arithmetic,
    /// Division with remainder.
    Division,
    /// Loops on a flag, with counters of two cells.
    Counters,
    /// Scans and strided loops over rows of records.
    Records,
    /// Branches of a loop that scan the same row, as an interpreter's do.
    Dispatch,
    /// Strided loops that read, write and reuse the cells of neighbouring records.
    Neighbours,
    /// Long strided loops over small records, and counted ones over any.
    VectorLoop,
    /// Trips out to a far record and back.
    FarRecords,
    /// Loops nested deeper than the IR's tree.
    Depth,
    /// Random commands.
    Noise,
}

impl Theme {
    fn random(rng: &mut Rng) -> Self {
        match rng.u8(..53) {
            0..17 => Self::Arithmetic,
            17..25 => Self::Division,
            25..34 => Self::Records,
            34..36 => Self::Neighbours,
            36 => Self::Depth,
            37..39 => Self::FarRecords,
            39..43 => Self::VectorLoop,
            43..47 => Self::Counters,
            47..50 => Self::Dispatch,
            _ => Self::Noise,
        }
    }
}

/// The case for `seed`, of any theme.
pub fn case(seed: u64) -> Case {
    themed(Theme::random(&mut Rng::with_seed(!seed)), seed)
}

/// The case of `theme` for `seed`.
pub fn themed(theme: Theme, seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    let mut writer = Writer::new(rng.fork(), options(&mut rng));
    writer.fragment(theme);
    while rng.u8(..5) < 2 {
        // Fragments that overlap find each other's cells dirty.
        writer.start_afresh(if rng.bool() { rng.isize(-3..=3) } else { rng.isize(-130..=130) });
        writer.fragment(if rng.bool() { theme } else { Theme::random(&mut rng) });
    }
    let mut case = writer.finish();
    if rng.u8(..8) == 0 {
        case.input.truncate(rng.usize(..=case.input.len()));
    } else {
        case.input.extend((0..rng.u8(..6)).map(|_| rng.u8(..5)));
    }
    if rng.u8(..3) == 0 {
        fix_tape(&mut case, &mut rng);
    }
    case
}

/// The program of `case` on other data: a few values are changed, or the input ends early.
pub fn variant(case: &Case, seed: u64) -> Case {
    let (mut rng, mut case) = (Rng::with_seed(seed), case.clone());
    for _ in 0..rng.u8(1..4) {
        let value = pick(&mut rng, &[0, 0, 1, 2, 3, 5, 9, 30]);
        if let Some(index) = rng.choice(0..case.input.len()) {
            case.input[index] = value;
        }
        if let Some(&position) = rng.choice(case.tape.cells.keys()) {
            case.tape.cells.insert(position + rng.isize(-1..=1), value.into());
        }
    }
    if rng.u8(..8) == 0 {
        case.input.truncate(rng.usize(..=case.input.len()));
    }
    case.tape.cells.retain(|_, value| *value != 0);
    case
}

/// A program of at least `length` commands that ends, under options that `seed` chooses.
pub fn long(length: usize, seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    let options = Options { fuel: None, debug: false, ..options(&mut rng) };
    let mut whole = Case { options, ..Case::default() };
    let alone = Options { preloaded: false, eof: Eof::Error, ..options };
    while whole.program.len() < length {
        let mut writer = Writer::new(rng.fork(), alone);
        writer.fragment(Theme::random(&mut rng));
        let part = writer.finish();
        let report = oracle::run(&part, 20_000).expect("the program is valid");
        let (first, last) = report.touched.into_inner();
        let Outcome { ending, consumed, dumps, tape, .. } = report.outcome;
        if ending == Ending::Finished && dumps.is_empty() && last - first < 200 {
            // Each part gets zero cells of its own, and just the input that it reads.
            let moves = |cells: isize| spell(&writer::repeated('>', '<', cells), options.dialect);
            whole.program += &moves(-first);
            whole.program += &part.program;
            whole.program += &moves(last + 1 - tape.position);
            whole.input.extend(&part.input[..consumed]);
        }
    }
    whole
}

/// `template` with its cells placed, spaced and ordered as `seed` chooses, and nothing amiss.
pub fn spelling(template: &str, seed: u64) -> Case {
    let options = Options { preloaded: true, ..Options::default() };
    let mut writer = Writer::new(Rng::with_seed(seed), options).faithful();
    writer.idiom(template);
    writer.finish()
}

fn options(rng: &mut Rng) -> Options {
    Options {
        // Only narrow cells let the oracle follow a count that wraps.
        cell: if rng.u8(..3) == 0 { CellWidth::U8 } else { pick(rng, &CellWidth::ALL) },
        eof: pick(rng, &Eof::ALL),
        fuel: (rng.u8(..10) == 0).then(|| rng.u64(..2_000)),
        dialect: if rng.u8(..8) == 0 { Dialect::Letters } else { Dialect::Standard },
        debug: rng.u8(..8) == 0,
        preloaded: rng.u8(..5) < 2,
        ..Options::default()
    }
}

/// Puts `case` on a fixed tape that is ample, fits exactly, or lacks a little at one end.
fn fix_tape(case: &mut Case, rng: &mut Rng) {
    let steps = STEP_LIMIT.min(STEP_LIMIT / 10 + 10 * case.program.len() as u64);
    let report = oracle::run(case, steps).expect("the program is valid");
    let (first, last) = report.touched.into_inner();
    let mut slack = || pick(rng, &[0, 0, 0, 0, 1, 2, 40, 40, -1, -3]);
    let shift = slack() - first.max(-20_000);
    case.options.tape = TapeSize::Fixed((last + shift + 1 + slack()).max(1) as usize);
    if case.options.preloaded {
        let cells = case.tape.cells.iter().map(|(position, &value)| (position + shift, value));
        case.tape = Snapshot::new(shift, cells);
    } else {
        case.program
            .insert_str(0, &spell(&writer::repeated('>', '<', shift), case.options.dialect));
    }
}

/// `commands`, in which `O` is hex output, in `dialect`.
pub fn spell(commands: &str, dialect: Dialect) -> String {
    if dialect == Dialect::Standard {
        return commands.replace('O', ".");
    }
    let letter = |command| Some(char::from(b"RLIDAGBEOS"["><+-.,[]O#".find(command)?]));
    commands.chars().filter_map(letter).collect()
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// The commands for a `template` in which `>` and `<` move by `stride`, and `)` and `(` by one
/// cell.
pub fn strided(template: &str, stride: isize) -> String {
    let (along, back) = if stride > 0 { (">", "<") } else { ("<", ">") };
    let commands = template.chars().map(|sign| match sign {
        '>' => along.repeat(stride.unsigned_abs()),
        '<' => back.repeat(stride.unsigned_abs()),
        ')' => along.into(),
        '(' => back.into(),
        other => other.into(),
    });
    commands.collect()
}
