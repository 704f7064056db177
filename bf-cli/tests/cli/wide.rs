//! Numbers too large for the oracle to count to.

use crate::tool::{Engine, for_both_engines};

for_both_engines! {
    constants_and_factors_of_more_than_32_bits,
    a_scan_passes_cells_in_which_only_one_byte_is_set,
}

/// Multiplies the cell by 256 `times` times, by way of the next one. In letters.
fn shifted(times: usize) -> String {
    format!("BR{}LDE RBLIRDEL ", "I".repeat(256)).repeat(times)
}

fn output(engine: Engine, program: &str, bits: usize, input: &[u8]) -> String {
    let flags = format!("--dialect letters --cell {bits}");
    let (output, _) = engine(program, &flags).run_on(input);
    let output = output.ends(0, "");
    String::from_utf8(output.stdout).unwrap()
}

fn constants_and_factors_of_more_than_32_bits(engine: Engine) {
    let large = shifted(5);
    let program = format!("G{large}O RR GI{large}O RR G RI{large} BLIRDE LO RR I{large} BOGE");
    assert_eq!(
        output(engine, &program, 64, &[3, 4, 5]),
        "(30000000000)(50000000000)(10000000005)(10000000000)"
    );
}

fn a_scan_passes_cells_in_which_only_one_byte_is_set(engine: Engine) {
    for bits in [16, 32, 64] {
        for byte in 0..bits / 8 {
            // A row of such cells between two zeros, and a marker beyond each of those.
            let program = format!("I RR GB{}RGE RII L LBLE LO RR BRE RO", shifted(byte));
            assert_eq!(
                output(engine, &program, bits, &[1; 100]),
                "(1)(2)",
                "byte {byte} of {bits} bits"
            );
        }
    }
}
