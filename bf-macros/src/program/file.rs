//! Finds and reads the program of the file form.

use std::fmt::Display;
use std::path::PathBuf;
use std::{env, fs, path};

use bf_compiler::source::Source;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Result;

use crate::arguments::Text;

/// Reads the file at `written`. Also gives items that make Cargo rebuild when it or its path changes.
///
/// Nothing can refer to an unnamed constant, so the file does not reach the binary.
pub(super) fn read(written: &Text) -> Result<(Source, TokenStream)> {
    let path = resolve(&written.value);
    let failure =
        |why: &dyn Display| written.place.error(format!("cannot read `{}`: {why}", path.display()));

    // Opening a pipe could block the build for ever.
    if fs::metadata(&path).is_ok_and(|metadata| !metadata.is_file()) {
        return Err(failure(&"not a regular file"));
    }
    let source = Source::read(&path).map_err(|why| failure(&why))?;
    let absolute = path.to_str().ok_or_else(|| failure(&"the path is not UTF-8"))?;
    let variables = &written.variables;
    let trackers = quote! {
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#absolute);
        #(const _: &::core::primitive::str = ::core::env!(#variables);)*
    };
    Ok((source.renamed(&written.value), trackers))
}

/// An item that warns at `span` if a program's `text` is the path of a file, and so hardly meant.
///
/// Using something deprecated is the only way in which a macro can warn on stable Rust.
pub(super) fn warn_of_path(text: &str, span: Span) -> Option<TokenStream> {
    resolve(text).is_file().then(|| {
        let note =
            format!("this string is the program itself; to run the file, write `file = {text:?}`");
        let usage = quote_spanned!(span=> PATH_AS_PROGRAM);
        quote! {
            const _: () = {
                #[deprecated(note = #note)]
                const PATH_AS_PROGRAM: () = ();
                #usage
            };
        }
    })
}

/// Paths are relative to the calling crate.
fn resolve(written: &str) -> PathBuf {
    // Other build systems may not set the variable; the path is then relative to where rustc runs.
    let path = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(written);
    path::absolute(&path).unwrap_or(path)
}
