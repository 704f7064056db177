//! Loops that are accelerated although they scan or test a flag, and near misses.
//!
//! In the templates, `>` and `<` move by a stride.

use bf_compiler::options::{CellWidth, TapeSize};
use bf_compiler::passes::{Passes, Rewrite};
use bf_testkit::generate::{self, Theme, counters, idioms, strided};
use bf_testkit::interpreter::assert_agrees;
use bf_testkit::{Case, seeds};
use fastrand::Rng;

/// A template, the cells from one before its first on, and the rewrite that it must get.
const USUAL: [(&str, &[u64], Rewrite); 6] = [
    (idioms::SHORT_SCANS[0], &[0, 200], Rewrite::Acceleration),
    (idioms::SHORT_SCANS[1], &[0, 200, 0, 7], Rewrite::Division),
    (idioms::FLAG_LOOPS[0], &[0, 1, 200, 90], Rewrite::Acceleration),
    (idioms::FLAG_LOOPS[1], &[0, 1, 200, 90], Rewrite::Acceleration),
    (idioms::FLAG_LOOPS[2], &[0, 1, 200], Rewrite::Acceleration),
    (idioms::KNOWN_COUNTS[0], &[0, 0, 1, 2, 3], Rewrite::Unroll),
];

fn case(template: &str, cells: &[u64], stride: isize, tape: TapeSize) -> Case {
    let mut spaced = vec![0; 60];
    (0..).zip(cells).for_each(|(nth, &cell)| spaced[(30 + (nth - 1) * stride) as usize] = cell);
    Case::new(">".repeat(30) + &strided(template, stride))
        .preloaded(&spaced)
        .with(|it| it.tape = tape)
}

#[test]
fn the_usual_spellings_are_solved_at_any_stride() {
    for (template, cells, rewrite) in USUAL {
        for (stride, tape) in
            [(1, TapeSize::Growing), (-1, TapeSize::Fixed(60)), (3, TapeSize::Growing)]
        {
            let case = case(template, cells, stride, tape);
            assert!(assert_agrees(&case, &[Passes::ALL]).1.contains(&rewrite), "{case}");
        }
    }
}

/// Values near both ends of a cell's range make the counters wrap and the scans stop early.
#[test]
fn all_spellings_agree_with_the_oracle_on_any_cells() {
    let templates = [idioms::SHORT_SCANS, idioms::FLAG_LOOPS, idioms::KNOWN_COUNTS].concat();
    for seed in seeds(6_000) {
        let mut rng = Rng::with_seed(seed);
        let mut cell = |nth| match rng.u8(..8) {
            0..6 if nth == 0 || nth > 4 => 0,
            0 | 1 => rng.u64(0..2),
            2..5 => rng.u64(1..12),
            5 => rng.u64(..256),
            _ => rng.u64(240..256),
        };
        let cells: Vec<_> = (0..8).map(&mut cell).collect();
        let tape = if seed % 4 == 0 { TapeSize::Fixed(60) } else { TapeSize::Growing };
        let stride = rng.choice([1, -1, 2, -3]).unwrap();
        let case = case(rng.choice(&templates).unwrap(), &cells, stride, tape);
        let width = if seed % 8 == 1 { CellWidth::U16 } else { CellWidth::U8 };
        assert_agrees(&case.with(|it| it.cell = width), &[Passes::ALL]);
    }
}

#[test]
fn loops_with_counters_of_two_cells_agree_with_the_oracle() {
    let mut divisions = 0;
    for case in seeds(6_000).map(|seed| generate::themed(Theme::Counters, seed)) {
        let (ending, rewrites) = assert_agrees(&case, &[Passes::ALL]);
        divisions += usize::from(ending.is_final() && rewrites.contains(&Rewrite::Division));
    }
    println!("{divisions} runs ended that had a cycle accelerated");
    assert!(divisions > 0);
}

#[test]
fn a_division_of_two_cells_is_solved_even_around_an_inner_countdown() {
    let [division, inner_countdown, ..] = *counters::COUNTER_STEPS else { unreachable!() };
    let only_low_half = "a- a?u u[- c=a q+ u]";
    for steps in [&["x-", division][..], &["x-", only_low_half, inner_countdown]] {
        let template = counters::flag_loop(steps, counters::NEXT_FLAGS[0]);
        for (stride, tape) in [(1, TapeSize::Growing), (-1, TapeSize::Fixed(60))] {
            // The letters are the cells from the head on, in the order of the alphabet.
            let (mut head, mut commands) = (b'a', String::new());
            for sign in template.bytes() {
                let target = if sign.is_ascii_lowercase() { sign } else { head };
                commands += &">".repeat(target.saturating_sub(head).into());
                commands += &"<".repeat(head.saturating_sub(target).into());
                commands.extend(sign.is_ascii_punctuation().then_some(sign as char));
                head = target;
            }
            let mut cells = [0; 26];
            (cells[1], cells[3], cells[24]) = (3, 3, 40);
            let case = case(&commands, &cells, stride, tape);
            assert!(assert_agrees(&case, &[Passes::ALL]).1.contains(&Rewrite::Division), "{case}");
        }
    }
}

/// Cell 1 is overwritten in each iteration, from cell 2, which is a late copy of the counter 3.
#[test]
fn a_dead_cell_is_computed_from_current_values() {
    for template in [
        "[>[-]>[-<+>]>[-<+>>+<]>[-<+>]<+<<<-]",
        "[>[-]>[-<+>]<<[->>+>+<<<]>>>[-<<<+>>>]<<<-]",
        "[>[-]>[<+>[-]]>[-<+>>+<]>[-<+>]<+<<<-]",
    ] {
        assert_agrees(&case(template, &[0, 10], 1, TapeSize::Growing), &[Passes::ALL]);
    }
}
