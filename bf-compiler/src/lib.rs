//! The compiler behind `bf-embed` and the `bf` tool.

pub mod diagnostic;
pub mod options;
pub mod parse;
pub mod source;
pub mod syntax;
