//! Why a script cannot be compiled.

use std::string::{String, ToString};
use std::{error, fmt, io};

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::source::Source;

use crate::Place;

/// Why a script cannot be compiled.
///
/// It displays as one line. With `{:#}`, it also quotes the source at fault.
///
/// ```
/// use bf_embed::interpreter::{Options, Script};
///
/// let error = Script::<u8>::compile("+[-", Options::new()).unwrap_err();
/// assert_eq!(error.to_string(), "unmatched `[` at line 1, column 2");
/// assert!(format!("{error:#}").contains("^ this loop is never closed"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompileError {
    message: String,
    excerpt: Option<Excerpt>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    place: Place,
    /// The message with the source quoted.
    rendered: String,
}

impl CompileError {
    /// The line at fault, from 1, if the error has a place in the source.
    ///
    /// ```
    /// use bf_embed::interpreter::{Options, Script};
    ///
    /// assert_eq!(Script::<u8>::compile("+\n]", Options::new()).unwrap_err().line(), Some(2));
    /// ```
    pub fn line(&self) -> Option<usize> {
        self.excerpt.as_ref().map(|excerpt| excerpt.place.line)
    }

    /// The column at fault, in characters from 1, if the error has a place in the source.
    ///
    /// ```
    /// use bf_embed::interpreter::{Options, Script};
    ///
    /// assert_eq!(Script::<u8>::compile("é+]", Options::new()).unwrap_err().column(), Some(3));
    /// ```
    pub fn column(&self) -> Option<usize> {
        self.excerpt.as_ref().map(|excerpt| excerpt.place.column)
    }

    pub(super) fn new(message: impl ToString) -> Self {
        Self { message: message.to_string(), excerpt: None }
    }

    pub(super) fn at(diagnostic: &Diagnostic, source: &Source) -> Self {
        let excerpt = diagnostic.labels().first().map(|label| Excerpt {
            place: source.location(label.range.start),
            rendered: diagnostic.render_untitled(source),
        });
        Self { message: diagnostic.to_string(), excerpt }
    }
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.excerpt {
            None => f.write_str(&self.message),
            Some(excerpt) if f.alternate() => f.write_str(&excerpt.rendered),
            Some(Excerpt { place: Place { line, column }, .. }) => {
                write!(f, "{} at line {line}, column {column}", self.message)
            }
        }
    }
}

impl error::Error for CompileError {}

/// Wraps the error, with the kind [`InvalidData`](io::ErrorKind::InvalidData).
impl From<CompileError> for io::Error {
    fn from(error: CompileError) -> Self {
        Self::new(io::ErrorKind::InvalidData, error)
    }
}
