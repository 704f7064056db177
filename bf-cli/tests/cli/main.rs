//! The `bf` binary, as a user runs it.

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod build;
mod check;
mod exactness;
mod expand;
mod failures;
mod files;
mod habits;
mod html;
mod input;
mod jit;
mod ook;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod oracle;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod outputs;
mod profile;
mod prose;
mod run;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod signals;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod streams;
mod tool;
mod trace;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod wide;
