//! `bf build`. The tests that need nasm and ld are ignored; run them with `-- --ignored`.

mod files;
mod tape;
