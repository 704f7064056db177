//! The compiler behind `bf-embed` and the `bf` tool.

pub mod options;
pub mod syntax;
