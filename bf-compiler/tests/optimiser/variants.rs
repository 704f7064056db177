//! The variants that lowering finds for loops. The interpreter runs only the vectorised one, but
//! the verifier checks them all.

use bf_compiler::execute::Executable;
use bf_compiler::lir::{Action, Body, Statement, While};
use bf_compiler::lower::lower;
use bf_compiler::options::{CellWidth, TapeSize};
use bf_compiler::passes::{Passes, Rewrite, optimise};
use bf_runtime::__private::{MemoryStreams, Role};
use bf_testkit::generate::{self, Theme, strided};
use bf_testkit::interpreter::{assert_agrees, run};
use bf_testkit::{Case, Ending, seeds};

#[test]
fn long_loops_over_records_agree_with_the_oracle() {
    let (mut vectorised, mut skips) = (0, 0);
    for case in seeds(4_000).map(|seed| generate::themed(Theme::VectorLoop, seed)) {
        let (ending, rewrites) = assert_agrees(&case, &[Passes::ALL]);
        if ending.is_final() {
            vectorised += usize::from(has_vector_loop(&case));
            skips += usize::from(rewrites.contains(&Rewrite::SkipReturn));
        }
    }
    println!("{vectorised} runs ended that had a vectorised loop, and {skips} that had a skip");
    assert!(vectorised > 0 && skips > 0);
}

#[test]
fn loops_over_neighbouring_records_agree_with_the_oracle() {
    let cases = seeds(500).map(|seed| generate::themed(Theme::Neighbours, seed));
    let ended = cases.filter(|case| assert_agrees(case, &[Passes::ALL]).0.is_final());
    let carried = ended.filter(|case| has_loop(case, |it| it.carried().is_some())).count();
    println!("{carried} runs ended that had a carried variant");
    assert!(carried > 0);
}

#[test]
fn variants_are_found_under_every_option() {
    let (out, back) = ("[>>[-]<[->+<]>+<<-[->+<]>]", ">[<[-<+>]>-[-<+>]<]");
    for tape in [TapeSize::Growing, TapeSize::Fixed(500)] {
        for fuel in [None, Some(1_000)] {
            let case = |program: &str| {
                Case::new(program).preloaded(&[]).with(|it| (it.tape, it.fuel) = (tape, fuel))
            };
            for program in ["[->>]", "[[-]<<<]", "[[-<+>]>]", "[>+>>>>[-<<<<+>>>>]<]", out, back] {
                assert!(has_vector_loop(&case(program)), "{}", case(program));
            }
            let counter = case("[[->>+<<]>>-]");
            assert!(has_loop(&counter, |it| it.carried().is_some()), "{counter}");
        }
    }
}

#[test]
fn counted_loops_are_vectorised_at_any_stride() {
    let over_blanks = ["[-[->+<]>]", "[[->+<]+>-]"];
    let packets =
        ["[->>>[-<<<<+>>>>]<[->+<]<[->+<]<[->+<]>]", "[->>>[-<<<<+>>>>]<<[->+<]<[->+<]>]"];
    for stride in [4, -9] {
        let case = Case::new(strided("[-[->+<])+[->+<])[->+<])[->+<](((>]", stride));
        assert!(has_vector_loop(&case.preloaded(&[])), "four values, at a stride of {stride}");
    }
    for template in [over_blanks, packets].concat() {
        for (stride, cell) in [1, -1, 2, -3, 7, -20].into_iter().zip(CellWidth::ALL.iter().cycle())
        {
            let case =
                Case::new(strided(template, stride)).preloaded(&[]).with(|it| it.cell = *cell);
            assert!(has_vector_loop(&case), "{case}");
        }
    }
}

/// A guard that fails is not paid for, so it must not look far beyond what the loop then does.
#[test]
fn the_column_of_the_count_is_the_first_to_be_tested() {
    for program in ["[-[->>+<<]<[->>+<<]>>>]", "[-[-<<+>>]<[-<<+>>]<]"] {
        let starts_with_count = |repeat: &While| {
            let first = repeat.vectorised().map(|it| it.vector_loop.effects[0]);
            first.is_some_and(|it| it.role == Role::Blank && it.cell.abs() == 2)
        };
        assert!(has_loop(&Case::new(program).preloaded(&[]), starts_with_count), "{program}");
    }
}

#[test]
fn only_a_loop_that_just_computes_has_its_cells_preloaded() {
    let preloads =
        |program| has_loop(&Case::new(program).preloaded(&[]), |it| it.preloaded().contains(&1));
    assert!(preloads("[>[-<+>>+<]>[-<++>]<<-]"));
    assert!(!preloads("[>[-<+>>+<]>[-<++>]<.<-]"));
}

#[test]
fn a_product_is_no_vector_loop() {
    agrees("[[-]>[->[-<<+>>>+<]<<[->>+<<]>]>>>]", &[1, 2, 3, 0].repeat(40));
}

#[test]
fn a_vector_loop_stops_for_a_cell_that_is_only_checked() {
    agrees(&format!("[{}+-{}->]", ">".repeat(30), "<".repeat(30)), &[1; 60]);
}

#[test]
fn a_vector_loop_pays_for_its_iterations() {
    let case = Case::new("[->]").preloaded(&[1; 1_000]).with(|it| it.fuel = Some(500));
    assert!(has_vector_loop(&case));
    assert_eq!(run(&optimise(&case.syntax(), &case.options), &case).ending, Ending::CutShort);
}

#[test]
fn a_vector_loop_meets_the_limit_of_a_tape_where_its_iterations_would() {
    let most_iterations = |text: &str| {
        // The far cell makes the margins wider than a vector. The first loop grows the tape.
        let count = format!("[>[-]<-[->+<]+{text}>]");
        let case = Case::new(format!("{},{},{count}<[<]>,{count}", ">".repeat(10), "<".repeat(10)));
        assert_eq!(has_vector_loop(&case), text.is_empty());
        let program = Executable::new(optimise(&case.syntax(), &case.options)).with_tape_limit(280);
        let fits = |&iterations: &u8| {
            program.run(&mut MemoryStreams::new(&[0, iterations - 1, iterations], 1_000)).is_ok()
        };
        (2..=u8::MAX).take_while(fits).last()
    };
    assert!(most_iterations("").is_some_and(|iterations| (32..u8::MAX).contains(&iterations)));
    assert_eq!(most_iterations(""), most_iterations("."));
}

/// On a growing tape, and on one that is little longer than the `cells`.
fn agrees(program: &str, cells: &[u64]) {
    for tape in [TapeSize::Growing, TapeSize::Fixed(cells.len() + 1)] {
        let case = Case::new(program).preloaded(cells).reading(b"A").with(|it| it.tape = tape);
        assert_agrees(&case, &[Passes::ALL]);
    }
}

fn has_vector_loop(case: &Case) -> bool {
    has_loop(case, |it| it.vectorised().is_some())
}

fn has_loop(case: &Case, is_it: fn(&While) -> bool) -> bool {
    fn search(body: &Body, is_it: fn(&While) -> bool) -> bool {
        body.statements().iter().any(|Statement { action, .. }| {
            let mut found = matches!(action, Action::While(repeat) if is_it(repeat));
            action.for_each_body(|inner| found |= search(inner, is_it));
            found
        })
    }
    search(lower(optimise(&case.syntax(), &case.options)).body(), is_it)
}
