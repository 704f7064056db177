//! Generates programs, runs them on a naive [`oracle`], and compares the product with that.
//!
//! Tests are seeded. `BF_SEED` chooses the first seed and `BF_CASES` how many follow it:
//!
//! ```text
//! BF_SEED=1000000 BF_CASES=50000 cargo test --release -p bf-compiler --test optimiser
//! BF_SEED=1000000 BF_CASES=1000 cargo test --test compiled generated
//! ```

mod case;
pub mod compiled;
pub mod driver;
pub mod generate;
pub mod interpreter;
pub mod oracle;
mod outcome;
mod seeds;
mod shrink;
pub mod steps;
#[cfg(target_os = "linux")]
pub mod terminal;

pub use case::{Case, Snapshot};
pub use outcome::{Ending, Mismatch, Outcome};
pub use seeds::seeds;
pub use shrink::shrink;
