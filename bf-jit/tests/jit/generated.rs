//! Seeded programs.

use bf_compiler::options::TapeSize;
use bf_jit::{Policy, executable};
use bf_testkit::generate::{self, Theme};
use bf_testkit::{Case, driver, seeds, steps};

fn assert_agrees(case: &Case, seed: u64, policy: Policy) {
    driver::assert_agrees(case, seed % 700, |program| executable(program, policy));
}

#[test]
fn with_everything_compiled_at_once() {
    seeds(300).for_each(|seed| assert_agrees(&generate::case(seed), seed, Policy::AtOnce));
}

#[test]
fn with_the_switch_at_random_points() {
    seeds(300).for_each(|seed| assert_agrees(&generate::case(!seed), seed, Policy::Random(seed)));
}

#[test]
fn scans_and_strided_loops() {
    for seed in seeds(200) {
        assert_agrees(&generate::themed(Theme::Records, seed), seed, Policy::AtOnce);
    }
}

#[test]
fn loops_over_neighbouring_records() {
    for seed in seeds(200) {
        let policy = if seed % 2 == 0 { Policy::AtOnce } else { Policy::Random(seed) };
        assert_agrees(&generate::themed(Theme::Neighbours, seed), seed, policy);
    }
}

#[test]
fn vector_loops() {
    for seed in seeds(250) {
        assert_agrees(&generate::themed(Theme::VectorLoop, seed), seed, Policy::AtOnce);
    }
}

#[test]
fn far_records() {
    for seed in seeds(100) {
        assert_agrees(&generate::themed(Theme::FarRecords, seed), seed, Policy::Random(seed));
    }
}

#[test]
fn long_programs() {
    for seed in (seeds(0).start..).take(3) {
        assert_agrees(&generate::long(6_000, seed), seed, Policy::Random(seed));
    }
}

#[test]
fn in_steps() {
    for seed in seeds(150) {
        let policy = if seed % 2 == 0 { Policy::AtOnce } else { Policy::Random(seed) };
        steps::assert_agrees(seed, |program| executable(program, policy));
    }
}

#[test]
fn a_tape_limit_stops_both_engines_at_the_same_byte() {
    use bf_compiler::execute::Executable;
    use bf_runtime::__private::MemoryStreams;

    for program in ["+[>+.]", "+[<<<+.]", "+[[>]+.[<]+.]", "+[[->>+<<]>>.]", "+[>+[-<+>>+<]>.]"] {
        let case = Case::new(program).with(|options| options.tape = TapeSize::Growing);
        let program = bf_compiler::passes::optimise(&case.syntax(), &case.options);
        let [mut plain, mut compiled] = [(); 2].map(|()| MemoryStreams::new(b"", usize::MAX));
        let expected =
            Executable::new(program.clone()).with_tape_limit(3000).run(&mut plain).unwrap_err();
        let jit = executable(program, Policy::AtOnce).with_tape_limit(3000);
        let fault = jit.run(&mut compiled).unwrap_err();
        assert_eq!(format!("{fault:?}"), format!("{expected:?}"));
        assert_eq!(compiled.into_output(), plain.into_output());
    }
}
