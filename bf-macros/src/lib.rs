//! The procedural macros of `bf-embed`.
