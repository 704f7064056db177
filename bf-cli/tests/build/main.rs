//! `bf build`. The tests that need nasm and ld are ignored; run them with `-- --ignored`.

#![cfg(all(target_os = "linux", target_arch = "x86_64"))]

mod files;
mod oracle;
mod streams;
mod tape;
mod tool;
mod wide;
