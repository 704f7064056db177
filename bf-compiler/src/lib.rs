//! The compiler behind `bf-embed` and the `bf` tool.

#![allow(missing_docs, reason = "the crate is internal, and a comment should add to a name")]

pub mod analysis;
pub mod diagnostic;
mod drain;
pub mod emit;
pub mod endless;
pub mod evaluate;
pub mod execute;
pub mod expand;
pub mod ir;
pub mod lir;
pub mod lower;
pub mod options;
pub mod parse;
pub mod passes;
mod sample;
pub mod source;
pub mod syntax;
pub mod tape;
pub mod verify;

pub use bf_runtime::Place;
