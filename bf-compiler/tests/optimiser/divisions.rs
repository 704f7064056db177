//! Division is solved however it is spelled, mirrored, spaced and ordered.

use bf_compiler::passes::{Passes, Rewrite};
use bf_testkit::generate::{idioms, spelling};
use bf_testkit::interpreter::assert_agrees;

#[test]
fn every_spelling_is_solved() {
    let mut missed = Vec::new();
    for template in idioms::DIVISIONS {
        let mut cases = (0..40).map(|seed| spelling(template, seed));
        let miss =
            cases.find(|case| !assert_agrees(case, &[Passes::ALL]).1.contains(&Rewrite::Division));
        missed.extend(miss.map(|case| format!("{template}\n    as {case}")));
    }
    assert!(missed.is_empty(), "not solved:\n{}", missed.join("\n"));
}
