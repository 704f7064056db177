//! However its input and its fuel are cut into pieces, a run does what the oracle does.

use bf_compiler::execute::Executable;
use bf_testkit::{seeds, steps};

#[test]
fn runs_in_steps_agree_with_the_oracle_and_with_whole_runs() {
    seeds(1_000).for_each(|seed| steps::assert_agrees(seed, Executable::new));
}
