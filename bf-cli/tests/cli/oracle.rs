//! Compares `bf run` and executables with the naive oracle.

use bf_compiler::options::{CellWidth, Dialect, Eof, Named, Options, TapeSize};
use bf_testkit::interpreter::{STEP_LIMIT, ample_fuel};
use bf_testkit::{Case, Ending, Outcome, Snapshot, generate, oracle, seeds};

use crate::tool::{Engine, FAULT, for_both_engines};

for_both_engines! {
    generated_programs,
    far_records,
    vector_loops,
    loops_over_neighbouring_records,
    a_loop_whose_carried_variant_carries_a_cell_again,
    every_width_and_rule_at_the_end_of_input,
    two_swaps_in_one_update,
    a_cell_that_changes_between_two_tests,
    scans_of_every_stride_and_length,
    scans_off_each_end_of_a_fixed_tape,
    searches_for_a_marker_under_fuel,
    a_long_program_and_a_deep_one,
}

/// The cells that one dump shows.
const DUMP_WIDTH: usize = 9;

fn generated_programs(engine: Engine) {
    seeds(200).for_each(|seed| assert_agrees(engine, &without_preloading(generate::case(seed))));
}

fn far_records(engine: Engine) {
    let cases = seeds(30).map(|seed| generate::themed(generate::Theme::FarRecords, seed));
    cases.for_each(|case| assert_agrees(engine, &without_preloading(case)));
}

fn vector_loops(engine: Engine) {
    let cases = seeds(250).map(|seed| generate::themed(generate::Theme::VectorLoop, seed));
    cases.for_each(|case| assert_agrees(engine, &without_preloading(case)));
}

fn loops_over_neighbouring_records(engine: Engine) {
    let cases = seeds(150).map(|seed| generate::themed(generate::Theme::Neighbours, seed));
    cases.for_each(|case| assert_agrees(engine, &without_preloading(case)));
}

fn a_loop_whose_carried_variant_carries_a_cell_again(engine: Engine) {
    let program = engine(",>,>,>,<<[[-]<[->+<<<+>>]>[-<+>]>+>]<<<.", "");
    assert_eq!(program.run_on(b"ABCD").0.stdout, b"D");
}

fn every_width_and_rule_at_the_end_of_input(engine: Engine) {
    for cell in CellWidth::ALL {
        for eof in Eof::ALL {
            let case = Case::new("G O D G O R G O").reading(b"\xfe");
            let dialect = Dialect::Letters;
            assert_agrees(engine, &case.with(|it| *it = Options { cell, eof, dialect, ..*it }));
        }
    }
}

fn two_swaps_in_one_update(engine: Engine) {
    let swap = "[->>+<<]>[-<+>]>[-<+>]";
    assert_agrees(engine, &Case::new(format!(",>,>>,>,<<<<{swap}>{swap}")).reading(b"abcd"));
}

fn a_cell_that_changes_between_two_tests(engine: Engine) {
    for change in ["-", "[-]>[-<+>]<", ">[-<->]<", ",", ">[<[-]>[-]]<"] {
        for input in [[1, 0, 0], [1, 1, 1], [2, 1, 0], [0, 1, 1]] {
            assert_agrees(engine, &Case::new(format!(",>,<[{change}[.[-]]]")).reading(&input));
        }
    }
}

/// Each byte of input lengthens a row by one cell, and the row is then scanned both ways.
fn scans_of_every_stride_and_length(engine: Engine) {
    for cell in CellWidth::ALL {
        let longest = 8 / cell.bytes() as isize + 1;
        for stride in (-longest..=longest).filter(|&stride| stride != 0) {
            let (onward, back) = (moves(stride), moves(-stride));
            let case = Case::new(format!(",[{onward}[{onward}]#+[{back}]#,]")).reading(&[1; 150]);
            assert_agrees(engine, &case.with(|it| *it = Options { cell, debug: true, ..*it }));
        }
    }
}

fn scans_off_each_end_of_a_fixed_tape(engine: Engine) {
    for cell in CellWidth::ALL {
        for (cells, stride) in [(3, 1), (4096, 1), (4096, 3), (4096, 5000)] {
            let filled = ",>".repeat(cells - 1) + ",";
            let leftwards = format!("{filled}[{}]", moves(-stride));
            let rightwards = format!("{filled}{}[{}]", moves(1 - cells as isize), moves(stride));
            for program in [leftwards, rightwards] {
                let (tape, eof) = (TapeSize::Fixed(cells), Eof::Max);
                assert_agrees(
                    engine,
                    &Case::new(program).with(|it| *it = Options { cell, tape, eof, ..*it }),
                );
            }
        }
    }
}

/// The marker is far away, or nowhere.
fn searches_for_a_marker_under_fuel(engine: Engine) {
    for stride in [-9, -2, 1, 3, 20] {
        for input in [[0], [1]] {
            let (onward, back) = (moves(stride * 20_000), moves(stride * -20_000));
            let program = format!("{onward},{back}-[+{}-]+#", moves(stride));
            let case = Case::new(program).reading(&input);
            let (fuel, debug) = (Some(1_000_000), true);
            let outcome = run(engine, &case.with(|it| *it = Options { fuel, debug, ..*it }));
            let expected = if input == [1] { Ending::Finished } else { Ending::CutShort };
            assert_eq!(outcome.ending, expected, "stride {stride}");
            let place = format!("position {}:", stride * 20_000);
            let is_at_marker = outcome.dumps.first().is_some_and(|dump| dump.contains(&place));
            assert_eq!(is_at_marker, input == [1], "{:?}", outcome.dumps);
        }
    }
}

fn a_long_program_and_a_deep_one(engine: Engine) {
    assert_agrees(engine, &without_preloading(generate::long(200_000, 1)));
    let deep = format!(",{}.{}", "[>,".repeat(10_000), "<-]".repeat(10_000));
    assert_agrees(engine, &Case::new(deep).reading(&[1; 10_001]));
}

#[track_caller]
fn assert_agrees(engine: Engine, case: &Case) {
    let mut case = showing_tape(case);
    let report = oracle::run(&case, 10 * STEP_LIMIT).expect("the program is valid");
    if !report.outcome.ending.is_final() {
        case.options.fuel = case.options.fuel.or(Some(ample_fuel(&report)));
    }
    // The dumps stand in for the final tape.
    let actual = Outcome { tape: report.outcome.tape.clone(), ..run(engine, &case) };
    if let Err(mismatch) = report.outcome.admits(&actual, &case) {
        panic!("{mismatch}\ncase:  {case}\ninput: {:?}", case.input);
    }
}

fn run(engine: Engine, case: &Case) -> Outcome {
    let Options { cell, eof, tape, fuel, dialect, debug, .. } = case.options;
    let mut flags = format!("--cell {} --eof {} --dialect {dialect}", cell.bits(), eof.name());
    if let TapeSize::Fixed(cells) = tape {
        flags += &format!(" --tape {cells}");
    }
    flags.extend(fuel.map(|fuel| format!(" --fuel {fuel}")));
    flags.extend(debug.then_some(" --debug"));

    let (output, consumed) = engine(&case.program, &flags).run_on(&case.input);
    let (dumps, fault) = output.stderr.split_once("error: ").unwrap_or((&output.stderr, ""));
    let ending = match output.status {
        0 => Ending::Finished,
        FAULT => ending_for(fault.lines().next().expect("a fault has a message")),
        _ => panic!("status {} on {case}\ninput: {:?}", output.status, case.input),
    };
    let dumps = dumps.lines().map(String::from).collect();
    Outcome { ending, output: output.stdout, dumps, consumed, tape: Snapshot::default() }
}

/// The messages are the library's.
fn ending_for(message: &str) -> Ending {
    if let Some((position, _)) = message.split_once(" is off the fixed tape") {
        return Ending::OffTape(position.trim_start_matches("cell ").parse().unwrap());
    }
    let errors = [bf_runtime::Error::EndOfInput, bf_runtime::Error::OutOfFuel];
    let error = errors.into_iter().find(|error| error.to_string() == message);
    Ending::of(Err(error.unwrap_or_else(|| panic!("unexpected failure: {message}"))))
}

/// `case`, followed by dumps of the cells that it touches if it soon ends.
fn showing_tape(case: &Case) -> Case {
    let report = oracle::run(case, STEP_LIMIT).expect("the program is valid");
    if report.outcome.ending != Ending::Finished {
        return case.clone();
    }
    let (first, last) = report.touched.into_inner();
    let dumps = ((last - first) as usize / DUMP_WIDTH + 2).min(100);
    let next = format!("#{}", ">".repeat(DUMP_WIDTH));
    let ending = format!("#{}{}", moves(first - report.outcome.tape.position), next.repeat(dumps));

    let Options { debug, dialect, .. } = case.options;
    let mut case = case.clone().with(|it| it.debug = true);
    case.program.retain(|command| debug || command != '#');
    case.program += &generate::spell(&ending, dialect);
    case
}

/// `case`, with commands in place of a preloaded tape. Each cell starts from a `,` that reads
/// zero, so that the optimiser does not know it.
fn without_preloading(mut case: Case) -> Case {
    let Snapshot { position, cells } = std::mem::take(&mut case.tape);
    let (mut start, mut at) = (String::new(), 0);
    for (&cell, &value) in &cells {
        let amount = case.options.cell.signed(value).clamp(-300, 300);
        let change = if amount < 0 { "-" } else { "+" }.repeat(amount.unsigned_abs() as usize);
        start += &format!("{},{change}", moves(cell - at));
        at = cell;
        case.input.insert(0, 0);
    }
    start += &moves(position - at);
    case.program.insert_str(0, &generate::spell(&start, case.options.dialect));
    case.with(|it| it.preloaded = false)
}

fn moves(distance: isize) -> String {
    if distance < 0 { "<" } else { ">" }.repeat(distance.unsigned_abs())
}
