//! Seeded programs, in every form.

use bf_compiler::options::{Options, TapeSize};
use bf_testkit::compiled::{Batch, Form, Profile};
use bf_testkit::generate::{self, Theme};
use bf_testkit::{Case, seeds};

use crate::{SCRATCH, assert_agrees};

/// Building a program costs far more than running it again on other data.
const VARIANTS: u64 = 8;

#[test]
fn programs_of_every_theme_agree_with_the_oracle() {
    assert_agrees(&native("themes", seeds(60).map(generate::case)));
}

#[test]
fn strided_loops_agree_with_the_oracle() {
    assert_agrees(&records());
}

#[test]
fn vector_loops_agree_with_the_oracle() {
    // Debug builds have none.
    let cases = seeds(70).map(|seed| generate::themed(Theme::VectorLoop, seed));
    native("vector_loops", cases).assert_agrees(SCRATCH, Profile::Release);
}

#[test]
fn far_records_agree_with_the_oracle() {
    assert_agrees(&native(
        "far_records",
        seeds(10).map(|seed| generate::themed(Theme::FarRecords, seed)),
    ));
}

#[test]
fn routines_make_room_before_they_write() {
    // Nothing is preloaded in most of these, so their first writes are at the ends of the tape.
    let as_routine = |it: &mut Options| (it.preloaded, it.tape) = (true, TapeSize::Growing);
    assert_agrees(&native("room", seeds(30).map(|seed| generate::case(!seed).with(as_routine))));
}

#[test]
#[ignore = "needs valgrind"]
fn strided_loops_stay_on_the_tape() {
    records().assert_agrees(SCRATCH, Profile::Valgrind);
}

#[test]
fn build_time_forms_agree_with_the_oracle() {
    let mut batch = Batch::new("build-time");
    let wanted = seeds(40).count();
    let mut cases = (seeds(0).start..).map(generate::case);
    for form in [Form::Literal, Form::Function, Form::Constant].into_iter().cycle().take(wanted) {
        cases.find(|case| batch.try_add(form, case));
    }
    assert_agrees(&batch);
}

#[test]
fn resumable_programs_agree_with_the_oracle() {
    let mut batch = Batch::new("steps");
    for case in seeds(40).map(generate::case) {
        if batch.try_add(Form::Steps, &case) {
            (0..VARIANTS)
                .for_each(|seed| _ = batch.try_add(Form::Steps, &generate::variant(&case, seed)));
        }
    }
    assert_agrees(&batch);
}

#[test]
fn functions_on_numbers_agree_with_the_oracle() {
    let mut batch = Batch::new("numbers");
    for seed in seeds(40) {
        let Case { program, options, .. } = generate::case(seed);
        let silent: String = program.chars().filter(|it| "+-<>[]".contains(*it)).collect();
        let (cell, tape) = (options.cell, TapeSize::Fixed(if seed % 4 == 0 { 8 } else { 500 }));
        let case = Case::new(silent).with(|it| (it.cell, it.tape) = (cell, tape));
        for arguments in [[0, 0, 0], [3, 0, 1], [0, 5, 2], [seed % 9, 7, cell.max()]] {
            _ = batch.try_add(Form::Numbers, &case.clone().preloaded(&arguments));
        }
    }
    assert_agrees(&batch);
}

fn records() -> Batch {
    native("records", seeds(40).map(|seed| generate::themed(Theme::Records, seed)))
}

fn native(name: &'static str, cases: impl Iterator<Item = Case>) -> Batch {
    let mut batch = Batch::new(name);
    for mut case in cases {
        if !batch.try_add(Form::Native, &case) {
            case.options.fuel = Some(20_000);
            batch.add(Form::Native, &case);
        }
        for seed in 0..VARIANTS {
            _ = batch.try_add(Form::Native, &generate::variant(&case, seed));
        }
    }
    batch
}
