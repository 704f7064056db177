//! Each mistake gives one error, at the right place. `TRYBUILD=overwrite` updates the messages.

use std::fs;
use std::path::Path;

/// `file` is relative to the crate that trybuild generates, so the cases' programs go there.
fn write_programs() {
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/bf-embed");
    let long_line = format!("{0}]{0}", "+".repeat(50_000));
    let utf16 = "\u{feff}#!bf\r\n字\r\n字字 +[-".encode_utf16().flat_map(u16::to_be_bytes);
    fs::create_dir_all(&package).unwrap();
    fs::write(package.join("long.b"), long_line).unwrap();
    fs::write(package.join("utf16.b"), utf16.collect::<Vec<_>>()).unwrap();
    fs::write(package.join("off_tape.b"), "+\n[>+]\n").unwrap();
}

// The messages quote the operating system's words for a missing file.
#[test]
#[cfg_attr(not(unix), ignore)]
fn mistakes_are_explained() {
    write_programs();
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
