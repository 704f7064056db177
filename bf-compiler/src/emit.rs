//! The back ends: each translates [lowered](crate::lower) code into something that runs.

pub mod bytecode;
#[cfg(feature = "nasm")]
pub mod nasm;
pub mod rust;
