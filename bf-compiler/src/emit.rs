//! The back ends: each turns optimised IR into something that runs.

pub(crate) mod bytecode;
pub mod rust;
