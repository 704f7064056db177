//! Scans over runs that are known, and near misses, put together from the ways to do each part.
//!
//! `>` and `<` move by a stride, and `)` and `(` by one cell.

use bf_compiler::options::{CellWidth, TapeSize};
use bf_compiler::passes::{Passes, Rewrite, optimise};
use bf_runtime::__private::SLOTS;
use bf_testkit::generate::{self, Theme, strided};
use bf_testkit::interpreter::{assert_agrees, run};
use bf_testkit::{Case, Ending, seeds};
use fastrand::Rng;

/// The first of each is the usual one.
const PARTS: [&[&str]; 6] = [
    // Before the scan.
    &["", "", ">", "<", "+", ">>-<<", ")[(<+>)[-]](", ")[[-]>]("],
    &["[>]", "[)+(>]", ">[>]", ">>[>]", "+[->+]-", "[[-]+>]", "[<+>>]", "[>+<>]"],
    // At the end of the run.
    &[
        "", "+", "[-]+", "<->", "<<[-]>>", ")+(", ",", "<,>", "),(", ">-<", ")[<+>-](", "<[-]+>",
        "#",
    ],
    // Along a second run.
    &[
        "",
        ">[>]<[<]",
        ">[>>]+[<<]<",
        ">[>]+[<]",
        "<<[>]<<[-]>>",
        ")[>]<[<]>(",
        "<[(]",
        ">[>]<[<]<<<[-]>>>",
        "<[<]>>>",
        ")[>]+<[<]>(",
        ")[)]<-(",
        ">[[-]>]<<",
        ")[-<](",
        ")[(<[-]>)-](",
        ">>[-<[-]<]",
        "+[->+]-<+[-<+]-",
    ],
    // Back.
    &[
        "<[<]",
        "<[<]",
        "[<]",
        "<[)[->+<](<]",
        "<[-<]",
        "<[<<]",
        "<[)+((]",
        "<([<])",
        "<[(<]",
        "<[<]>[>]<[<]",
        "<+[-<+]-",
        "<<[<]",
    ],
    // On to the next iteration.
    &[
        ">-",
        ">-",
        "+>-",
        ">->",
        ">>-<-",
        ">-)",
        "->",
        ">>>-<<-",
        "<-",
        ">-)[(>>[-]<<)[-]](",
        ">-)[(>>[-]<<)-[<]](",
    ],
];

#[test]
fn generated_runs_agree_with_the_oracle() {
    let skips = |&seed: &u64| {
        let mut rng = Rng::with_seed(seed);
        let mut part =
            |ways: &[&'static str]| ways[if rng.bool() { 0 } else { rng.usize(..ways.len()) }];
        let iteration = PARTS.map(&mut part).concat();
        let stride = rng.choice([1, 1, 2, 3, -1, -2]).unwrap();
        let cell = |_| [0, 255, 1, 1, 1, 2, 2, 2, 3, 3][rng.usize(..10)];
        let cells: Vec<_> = (0..40).map(cell).collect();
        let tape = if seed % 4 == 0 { TapeSize::Fixed(cells.len() + 2) } else { TapeSize::Growing };
        let program = ">".repeat(20) + &strided(&format!("[{iteration}]"), stride);
        let case = Case::new(program)
            .preloaded(&cells)
            .reading(&[0, 1, 0, 0, 2])
            .with(|it| (it.tape, it.debug) = (tape, true));
        let (ending, rewrites) = assert_agrees(&case, &[Passes::ALL]);
        ending.is_final() && rewrites.contains(&Rewrite::SkipOwnRun)
    };
    let count = seeds(5_000).filter(skips).count();
    println!("{count} runs ended that skipped a run of an earlier iteration");
    assert!(count > 0);
}

#[test]
fn scans_in_the_branches_of_a_loop_agree_with_the_oracle() {
    let shares = |case: &Case| {
        let (ending, rewrites) = assert_agrees(case, &[Passes::ALL]);
        ending.is_final() && rewrites.contains(&Rewrite::SkipSharedRun)
    };
    let count =
        seeds(5_000).map(|seed| generate::themed(Theme::Dispatch, seed)).filter(shares).count();
    println!("{count} runs ended in which scans shared a run");
    assert!(count > 0);
}

/// Runs `template` on records of three cells, of which the first four are empty.
fn assert_shares_a_run(template: &str, records: &[[u64; 3]], input: &[u8]) {
    let cells = [&[[0; 3]; 4], records].concat().concat();
    let case = Case::new(strided(&format!(">>>>{template}"), 3)).preloaded(&cells).reading(input);
    assert!(assert_agrees(&case, &[Passes::ALL]).1.contains(&Rewrite::SkipSharedRun), "{case}");
}

/// `[+<]` empties the run. The branch after it is not taken, so there is none for the write to
/// shorten.
#[test]
fn an_empty_run_is_not_shortened() {
    let (trip, branch) = ("),[(>[>])+(<[<])[-]](", "),[(>[>]<<<)[-]](");
    let records = [0, 0, 1, 1, 0].map(|it| [it, 0, 0]);
    let template = format!("),[({trip}{trip}[+<]{branch}>>+<<),]");
    assert_shares_a_run(&template, &records, &[1, 0, 0, 0, 1, 1, 0, 0, 0]);
}

/// The distant add clears the first cell of the run, and its own scan starts after that.
#[test]
fn a_distant_add_may_cut_a_shared_run() {
    let (trip, add) = ("),[(>[>])+)[<]([-]](", "),[+++[-(>->[>]))[<](]](");
    let records = [[0, 0, 0], [4, 0, 1], [1, 0, 1], [1, 0, 1], [0, 0, 1]];
    let template = format!("),[({trip}{add}{trip}),]");
    assert_shares_a_run(&template, &records, &[1, 1, 1, 1, 0]);
}

/// Only the first trip scans the list, so its length adds the same fuel to any number of trips.
#[test]
fn a_run_lasts_across_a_dispatch() {
    let branch = |far: &str| format!("),[(>[>]{far}<[<])[-]](");
    let program = format!("),[({}{}>>+<<),]", branch(")+("), branch("+<[-]"));
    for (stride, tape) in [(2, TapeSize::Growing), (-3, TapeSize::Fixed(4_000))] {
        let fuel = |length: isize, trips: usize| {
            let mut cells = [0; 4_000];
            (1..=length).for_each(|nth| cells[(2_000 + nth * stride) as usize] = 1);
            let case = Case::new(">".repeat(2_000) + &strided(&program, stride));
            let case = case.preloaded(&cells).reading(&[1].repeat(3 * trips));
            least_fuel(&case.with(|it| it.tape = tape))
        };
        assert_eq!(fuel(600, 9) - fuel(300, 9), fuel(600, 3) - fuel(300, 3));
    }
}

#[test]
fn a_branch_that_moves_may_cut_the_run() {
    let case = Case::new(strided("[[>]+[<]>-)[(>>[-]<<)-[<]](]", 2));
    assert_agrees(&case.preloaded(&[3, 1, 1, 0, 1, 0, 1, 0, 1]), &[Passes::ALL]);
}

#[test]
fn the_usual_loops_skip_their_own_runs_under_every_option() {
    let (lay, insert) = ("[[>]+[<]>-]", "[)[[-]>[>]<[<]](>[>]<[)[->+<](<]+>]");
    for iteration in [lay, insert, "[[>]>[>>]+[<<]<<[<]+>->]"] {
        for (tape, fuel) in [(TapeSize::Growing, None), (TapeSize::Fixed(50), Some(1_000))] {
            let case = Case::new(strided(iteration, 2)).preloaded(&[2, 0, 1]);
            let case = case.with(|it| (it.tape, it.fuel) = (tape, fuel));
            assert!(
                assert_agrees(&case, &[Passes::ALL]).1.contains(&Rewrite::SkipOwnRun),
                "{case}"
            );
        }
    }
}

/// Scans over the whole list would make the fuel grow with the square of its length.
#[test]
fn each_trip_costs_the_same_however_long_the_list_is() {
    let between = ["", ">,<", ">[>>+<<[-]]<", ">++[.-]<"];
    for (between, stride) in between.iter().flat_map(|it| [(it, 1), (it, -1), (it, 3)]) {
        let program = strided(&format!("[[>>]+{between}[<<]>>-]"), stride);
        let [short, medium, long] = [1_000, 2_000, 3_000].map(|trips| {
            least_fuel(&Case::new(&program).preloaded(&[trips]).with(|it| it.cell = CellWidth::U16))
        });
        assert_eq!(long - medium, medium - short, "{program}");
    }
}

fn least_fuel(case: &Case) -> u64 {
    let suffices = |fuel| {
        let case = case.clone().with(|it| it.fuel = Some(fuel));
        run(&optimise(&case.syntax(), &case.options), &case).ending == Ending::Finished
    };
    let (mut too_little, mut enough) = (0, 1 << 24);
    assert!(suffices(enough));
    while enough - too_little > 1 {
        let middle = u64::midpoint(too_little, enough);
        *if suffices(middle) { &mut enough } else { &mut too_little } = middle;
    }
    enough
}

#[test]
fn a_scan_back_skips_its_run_past_any_code_that_leaves_it_alone() {
    for between in [">,<+", ">[>>+<<[-]]<+", ">[.-]<", ">>[>>]<<[<<]", ">[-<<]<", "#"] {
        let case = Case::new(format!("[>>]{between}<<[<<]")).preloaded(&[1, 2, 1, 0, 1, 3]);
        let rewrites = assert_agrees(&case.with(|it| it.debug = true), &[Passes::ALL]).1;
        assert!(rewrites.contains(&Rewrite::SkipOppositeRun), "{between}");
    }
}

#[test]
fn scans_for_markers_skip_their_runs() {
    let case = Case::new("[->>+[->+]->.<<+[-<+]-<]").preloaded(&[3, 255, 0, 7, 0, 255]);
    assert!(assert_agrees(&case, &[Passes::ALL]).1.contains(&Rewrite::SkipOwnRun));
}

/// Each scan out keeps a position until its scan back, and two more for the next iteration.
#[test]
fn shortcuts_are_left_out_when_the_slots_run_out() {
    let (out, back) = (">>[>>]".repeat(16), "<<[<<]".repeat(16));
    let cells = [&[0, 3][..], &[1, 0, 2, 0, 0, 0].repeat(16)].concat();
    let case = Case::new(format!(">[-<{out}>+.<{back}>]")).preloaded(&cells);
    let (ending, rewrites) = assert_agrees(&case, &[Passes::ALL]);
    let own = rewrites.iter().filter(|&&it| it == Rewrite::SkipOwnRun).count();
    assert!(ending == Ending::Finished && 2 * own > SLOTS, "{ending:?}, {own}");
}
