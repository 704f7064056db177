//! Choices among constants, which Rust looks up in a table.

use bf_compiler::options::{CellWidth, TapeSize};
use bf_testkit::Case;
use bf_testkit::compiled::{Batch, Form};

use crate::{assert_agrees, expansion};

#[test]
fn tables_agree_with_the_oracle_on_every_value() {
    // Each arm adds to one cell, and some also store to another. The last has no constant.
    let nested = |step: &str| {
        let arms = [">+<", ">-->[-]+++<<", ">+++<", ">>+<<", ">[-]<"];
        arms.map(|arm| format!("[{step}{arm}")).concat() + "[>>>+<<<[-]]" + &"]".repeat(arms.len())
    };
    let mut batch = Batch::new("tables");
    for (cell, tape) in [(CellWidth::U8, TapeSize::Growing), (CellWidth::U64, TapeSize::Fixed(4))] {
        for step in ["-", "+"] {
            let case =
                Case::new(nested(step)).preloaded(&[]).with(|it| (it.cell, it.tape) = (cell, tape));
            assert!(expansion(&case).contains("[row]"), "{case}");
            for value in (0..8).chain((0..8).map(|it| cell.max() - it)) {
                // The oracle cannot count a large value down.
                _ = batch.try_add(Form::Native, &case.clone().preloaded(&[value, 7, 9]));
            }
        }
    }
    assert_agrees(&batch);
}
