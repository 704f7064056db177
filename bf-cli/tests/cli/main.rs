//! The `bf` binary, as a user runs it.

mod check;
mod exactness;
mod expand;
mod failures;
mod files;
mod html;
mod profile;
mod run;
mod tool;
mod trace;
