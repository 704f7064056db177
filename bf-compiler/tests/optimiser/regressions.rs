//! Cases that were once miscompiled.

use bf_testkit::Case;
use bf_testkit::interpreter::assert_agrees;

use crate::pass_sets;

/// The leap over cycles skipped the copy, and no whole cycle was left to make up for that.
#[test]
fn a_division_that_copies_its_quotient_leaves_the_last_copy() {
    let refill = "<<<<<+>>>>>>>>[-]<<<<<<<<[->>>>>>>>+<<<<<+<<<]>>>[-<<<+>>>]>>>>[-<<<+>>>]<";
    let program = format!("++++>>+++<<[>>>>>+<<<<<->>->+<[>-]>[-{refill}]<<<<]");
    assert_agrees(&Case::new(program), &pass_sets());
}
