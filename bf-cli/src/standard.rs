//! The three standard streams, without the surprises of those in `std`.
//!
//! On Unix, `std` takes a stream that is open the wrong way for one that works, and fails on one
//! that does not block. On Windows, its console refuses bytes that are not UTF-8.

#[cfg(not(unix))]
mod portable;
#[cfg(unix)]
mod unix;

use std::path::Path;

#[cfg(not(unix))]
pub use portable::{Reader, Writer, error, give_back_input, has_input_within, input, output};
#[cfg(unix)]
pub use unix::{Reader, Writer, error, give_back_input, has_input_within, input, output};

/// Whether `path` is the `-` that stands for a standard stream.
pub fn is_meant_by(path: &Path) -> bool {
    path.as_os_str() == "-"
}
