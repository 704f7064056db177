//! The compiler behind `bf-embed` and the `bf` tool.

pub mod diagnostic;
pub mod emit;
pub mod endless;
pub mod evaluate;
pub mod execute;
pub mod expand;
mod heat;
pub mod ir;
pub mod lower;
pub mod options;
pub mod parse;
pub mod passes;
pub mod source;
pub mod syntax;

pub use bf_runtime::Place;
