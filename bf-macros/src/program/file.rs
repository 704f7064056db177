//! Finds and reads the program of the file form.

use std::fmt::Display;
use std::path::PathBuf;
use std::{env, fs, path};

use bf_compiler::source::Source;
use syn::{Error, LitStr, Result};

/// Reads `literal`, which is relative to the calling crate. Also gives the absolute path.
pub(super) fn read(literal: &LitStr) -> Result<(Source, String)> {
    let written = literal.value();
    // Other build systems may not set the variable; the path is then relative to where rustc runs.
    let path = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(&written);
    let path = path::absolute(&path).unwrap_or(path);
    let failure = |why: &dyn Display| {
        Error::new(literal.span(), format!("cannot read `{}`: {why}", path.display()))
    };

    // Opening a pipe could block the build for ever.
    if fs::metadata(&path).is_ok_and(|metadata| !metadata.is_file()) {
        return Err(failure(&"not a regular file"));
    }
    let source = Source::read(&path).map_err(|why| failure(&why))?;
    let absolute = path.to_str().ok_or_else(|| failure(&"the path is not UTF-8"))?;
    Ok((source.renamed(written), absolute.to_owned()))
}
