//! Reads a corpus's `manifest.tsv`.

use std::fs;
use std::path::{self, Path};

use clap::ValueEnum;

use crate::case::Case;
use crate::error::{AtPath, Error};

/// What is wrong with a manifest.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ManifestError {
    #[error("the header has no column `{0}`")]
    MissingColumn(&'static str),
    #[error("line {line} has {found} columns, but the header has {expected}")]
    ColumnCount { line: usize, found: usize, expected: usize },
    #[error("line {line}: `{value}` is not a valid {column}")]
    BadValue { line: usize, column: &'static str, value: String },
    #[error("line {line}: the name `{name}` is already taken")]
    DuplicateName { line: usize, name: String },
}

/// The rows of the corpus in `folder`, with absolute paths.
pub fn load(folder: &Path) -> Result<Vec<Case>, Error> {
    let folder = path::absolute(folder).at(folder)?;
    let path = folder.join("manifest.tsv");
    let text = fs::read_to_string(&path).at(&path)?;
    parse(&text, &folder).map_err(|source| Error::Manifest { path, source })
}

fn parse(text: &str, folder: &Path) -> Result<Vec<Case>, ManifestError> {
    let mut lines = (1..).zip(text.lines()).filter(|(_, text)| !text.is_empty());
    let header: Vec<_> = lines.next().map_or("", |(_, text)| text).split('\t').collect();
    let mut cases: Vec<Case> = Vec::new();
    for (line, text) in lines {
        let case =
            Row { line, header: &header, fields: text.split('\t').collect() }.case(folder)?;
        if cases.iter().any(|earlier| earlier.name == case.name) {
            return Err(ManifestError::DuplicateName { line, name: case.name });
        }
        cases.push(case);
    }
    Ok(cases)
}

struct Row<'a> {
    line: usize,
    header: &'a [&'a str],
    fields: Vec<&'a str>,
}

impl Row<'_> {
    fn case(&self, folder: &Path) -> Result<Case, ManifestError> {
        let (found, expected) = (self.fields.len(), self.header.len());
        if found != expected {
            return Err(ManifestError::ColumnCount { line: self.line, found, expected });
        }
        let file = |name: &str| (!name.is_empty()).then(|| folder.join(name));
        Ok(Case {
            name: self.field("name", |name| is_valid_name(name).then(|| name.to_owned()))?,
            program: self.field("program", file)?,
            cell: self.choice("cell")?,
            eof: self.choice("eof")?,
            input: self.field("input", |name| {
                if name == "-" { Some(None) } else { file(name).map(Some) }
            })?,
            expected: self.field("output", file)?,
            role: self.choice("role")?,
        })
    }

    fn choice<T: ValueEnum>(&self, column: &'static str) -> Result<T, ManifestError> {
        self.field(column, |value| T::from_str(value, false).ok())
    }

    fn field<T>(
        &self,
        column: &'static str,
        read: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, ManifestError> {
        let index = self.header.iter().position(|&title| title == column);
        let value = self.fields[index.ok_or(ManifestError::MissingColumn(column))?];
        read(value).ok_or_else(|| ManifestError::BadValue {
            line: self.line,
            column,
            value: value.to_owned(),
        })
    }
}

/// Names become parts of file names, and are listed with commas after `--only`.
fn is_valid_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::{Cell, Eof, Role};

    const HEADER: &str = "name program cell eof input output role\n";

    fn parse_spaced(text: &str) -> Result<Vec<Case>, ManifestError> {
        parse(&text.replace(' ', "\t"), Path::new("corpus"))
    }

    #[test]
    fn columns_are_found_by_title() {
        let text = "role extra name program cell eof input output\r\n\
                    speed 7 a-1.0 a.b 16 max a.in a.out\r\n\r\n\
                    test 8 b b.b 8 zero - b.out\r\n";
        let cases = parse_spaced(text).unwrap();
        let first = Case {
            name: "a-1.0".into(),
            program: "corpus/a.b".into(),
            cell: Cell::U16,
            eof: Eof::Max,
            input: Some("corpus/a.in".into()),
            expected: "corpus/a.out".into(),
            role: Role::Speed,
        };
        assert_eq!((cases.len(), &cases[0], &cases[1].input), (2, &first, &None));
    }

    #[test]
    fn a_bad_row_is_named_by_line() {
        for (rows, message) in [
            ("a a.b 8 zero -", "line 2 has 5 columns, but the header has 7"),
            ("a a.b 12 zero - a.out test", "line 2: `12` is not a valid cell"),
            ("\na a.b 8 zero - a.out io", "line 3: `io` is not a valid role"),
            ("../a a.b 8 zero - a.out test", "line 2: `../a` is not a valid name"),
            ("a a 8 max - a test\na b 8 max - b test", "line 3: the name `a` is already taken"),
        ] {
            assert_eq!(parse_spaced(&format!("{HEADER}{rows}")).unwrap_err().to_string(), message);
        }
    }

    #[test]
    fn a_missing_column_is_named() {
        assert_eq!(parse_spaced("name\na"), Err(ManifestError::MissingColumn("program")));
    }
}
