//! The judge itself: the oracle on known answers, the comparison on wrong ones, and the shrinker.

use bf_compiler::options::{CellWidth, Dialect, Eof, TapeSize};
use bf_testkit::{Case, Ending, Outcome, Snapshot, generate, oracle, shrink};

fn outcome(case: &Case) -> Outcome {
    oracle::run(case, 10_000).unwrap().outcome
}

#[test]
fn the_oracle_wraps_and_grows_both_ways() {
    let case = Case::new("-.<<,[->+++<]>").reading(&[5, 9]).with(|it| it.cell = CellWidth::U16);
    let tape = Snapshot::new(-1, [(-1, 15), (0, 0xffff)]);
    assert_eq!(
        outcome(&case),
        Outcome { output: vec![255], consumed: 1, tape, ..Outcome::default() }
    );
}

#[test]
fn the_oracle_follows_each_rule_for_the_end_of_input() {
    let outcomes = Eof::ALL.map(|eof| outcome(&Case::new("+++,.").with(|it| it.eof = eof)));
    assert_eq!(outcomes[3].ending, Ending::EndOfInput);
    assert_eq!(outcomes.map(|it| it.output), [vec![0], vec![3], vec![255], vec![]]);
}

#[test]
fn the_oracle_reads_letters() {
    let case = Case::new("B,D R I L E  R O S").preloaded(&[12, 14]);
    let Outcome { output, dumps, .. } = outcome(&case.with(|it| it.dialect = Dialect::Letters));
    assert_eq!(output, b"(1a)");
    assert_eq!(dumps, ["position 1: 0 0 0 0 [26] 0 0 0 0"]);
}

#[test]
fn the_oracle_tells_the_endings_apart() {
    let fixed = |program| outcome(&Case::new(program).with(|it| it.tape = TapeSize::Fixed(2)));
    assert_eq!(fixed("<<>>>>>").ending, Ending::Finished);
    assert_eq!(fixed("+[>+]").ending, Ending::OffTape(2));
    assert_eq!(fixed("+[--]").ending, Ending::Endless);
    assert_eq!(outcome(&Case::new("+[>+]")).ending, Ending::CutShort);
    assert!(oracle::run(&Case::new("[]]"), 0).is_none());
}

#[test]
fn every_part_of_an_outcome_is_compared() {
    let case = Case::new(",.#>+").reading(b"a").with(|it| it.debug = true);
    let expected = outcome(&case);
    assert!(expected.admits(&expected, &case).is_ok());
    let changes: [fn(&mut Outcome); 7] = [
        |it| it.ending = Ending::CutShort,
        |it| it.output.clear(),
        |it| it.output.push(0),
        |it| it.dumps.clear(),
        |it| it.consumed = 0,
        |it| it.tape.position = 0,
        |it| it.tape.cells.clear(),
    ];
    for change in changes {
        let mut wrong = expected.clone();
        change(&mut wrong);
        assert!(expected.admits(&wrong, &case).is_err(), "{wrong:?}");
    }
}

#[test]
fn an_endless_run_may_only_be_cut_short() {
    let case = Case::new("+[.]");
    let admits = |ending, output| {
        outcome(&case).admits(&Outcome { ending, output, ..Outcome::default() }, &case).is_ok()
    };
    assert!(admits(Ending::CutShort, vec![1; 500]));
    assert!(!admits(Ending::CutShort, vec![2]));
    assert!(!admits(Ending::Finished, vec![1; 500]));
}

#[test]
fn a_failure_shrinks_to_its_cause() {
    let case = Case::new("+++[>++[>+<-]<-],>>[-]+.<<.").reading(b"abc");
    let prints =
        |case: &Case| oracle::run(case, 1_000).is_some_and(|it| it.outcome.output.contains(&1));
    assert_eq!(shrink(&case, prints), Case::new("+."));
}

#[test]
fn a_seed_always_gives_the_same_case() {
    assert_eq!(generate::case(7), generate::case(7));
    assert_ne!(generate::case(7), generate::case(8));
}
