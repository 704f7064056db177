//! Which generated cases a test runs.

use std::env;
use std::ops::Range;

/// `BF_CASES` seeds from `BF_SEED` on; without those variables, `usual_count` from 0.
///
/// # Panics
/// If a variable is not a number.
pub fn seeds(usual_count: u64) -> Range<u64> {
    let first = number("BF_SEED").unwrap_or(0);
    first..first + number("BF_CASES").unwrap_or(usual_count)
}

fn number(variable: &str) -> Option<u64> {
    let text = env::var(variable).ok()?;
    Some(text.parse().unwrap_or_else(|_| panic!("{variable} must be a number, not `{text}`")))
}
