//! Programs that other compilers get wrong, from a table that is kept beside the checkout.

use std::fs;

use bf_compiler::options::{Eof, Named, TapeSize};
use bf_testkit::compiled::{Batch, Form};
use bf_testkit::{Case, oracle};

use crate::assert_agrees;

const TABLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/cases.tsv");

#[test]
#[ignore = "needs ../shared/cases.tsv"]
fn recorded_cases_give_their_output() {
    let table = fs::read_to_string(TABLE).expect(TABLE);
    let mut batch = Batch::new("recorded");
    for row in table.lines().skip(1) {
        let [name, cell, eof, program, input, output] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("a row must have six columns: {row}");
        };
        let case = Case::new(program).reading(&bytes(input)).with(|options| {
            (options.cell, options.eof) = (cell.parse().unwrap(), Eof::named(eof).unwrap());
        });
        // The batch compares with the oracle, so this ties both to the table.
        assert_eq!(oracle::run(&case, u64::MAX).unwrap().outcome.output, bytes(output), "{name}");
        batch.add(Form::Native, &case);
        batch.add(Form::Literal, &case);

        // A fixed tape has no cells left of the start.
        let mut fixed = case.with(|options| options.tape = TapeSize::Fixed(64));
        fixed.program.insert_str(0, &">".repeat(32));
        batch.add(Form::Function, &fixed);
        batch.add(Form::Constant, &fixed);
    }
    assert!(batch.programs() > 0, "the table is empty");
    assert_agrees(&batch);
}

fn bytes(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}
