//! The short cuts that lowering finds for walks: sweeps, and the jump home.

use bf_compiler::lower::code::{Action, Body};
use bf_compiler::lower::{lower, sweeping};
use bf_compiler::options::{CellWidth, TapeSize};
use bf_compiler::passes::{Passes, optimise};
use bf_testkit::generate::{self, Theme};
use bf_testkit::interpreter::assert_agrees;
use bf_testkit::{Case, seeds};

#[test]
fn generated_walks_agree_with_the_oracle() {
    let (mut sweeps, mut jumps) = (0, 0);
    for case in seeds(3_000).map(|seed| generate::themed(Theme::Sweep, seed)) {
        if assert_agrees(&case, &[Passes::ALL]).0.is_final() {
            sweeps += usize::from(has_sweep(&case));
            jumps += usize::from(jumps_home(&case));
        }
    }
    println!("{sweeps} runs ended that had a sweep, and {jumps} that had a jump home");
    assert!(sweeps > 0 && jumps > 0);
}

#[test]
fn short_cuts_are_found_under_every_option() {
    let (out, back) = ("[>>[-]<[->+<]>+<<-[->+<]>]", ">[<[-<+>]>-[-<+>]<]");
    for tape in [TapeSize::Growing, TapeSize::Fixed(500)] {
        for fuel in [None, Some(1_000)] {
            let case = |program: &str| {
                Case::new(program).preloaded(&[]).with(|it| (it.tape, it.fuel) = (tape, fuel))
            };
            for walk in ["[->>]", "[[-]<<<]", "[[-<+>]>]", "[>+>>>>[-<<<<+>>>>]<]", out, back] {
                assert!(has_sweep(&case(walk)), "{}", case(walk));
            }
            assert!(jumps_home(&case(&[out, back].concat())), "{tape:?}, {fuel:?}");
        }
    }
}

fn has_sweep(case: &Case) -> bool {
    has(case, |action, width| matches!(action, Action::While(it) if sweeping(it, width).is_some()))
}

fn jumps_home(case: &Case) -> bool {
    has(case, |action, _| matches!(action, Action::Advance(_, way) if way.stride.abs() < 64))
}

fn has(case: &Case, is_it: fn(&Action, CellWidth) -> bool) -> bool {
    fn search(body: &Body, is_it: &dyn Fn(&Action) -> bool) -> bool {
        body.statements().iter().any(|statement| {
            let mut found = is_it(&statement.action);
            statement.action.for_each_body(|inner| found |= search(inner, is_it));
            found
        })
    }
    let program = lower(optimise(&case.syntax(), &case.options));
    search(program.body(), &|action| is_it(action, case.options.cell))
}
