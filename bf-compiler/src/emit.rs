//! The back ends: each turns optimised IR into something that runs.

pub(crate) mod bytecode;
#[cfg(feature = "nasm")]
pub mod nasm;
pub mod rust;
