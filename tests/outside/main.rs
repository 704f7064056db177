//! The product as a crate outside this workspace meets it.
//!
//! These tests build many crates, and some need git and tar. Run them with `-- --ignored`.

mod dependents;
mod packages;
mod project;
mod rebuilds;
