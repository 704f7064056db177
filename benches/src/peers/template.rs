//! A peer's command line, as given after `--peer` or `--c-peer`.

use std::ffi::OsString;
use std::str::FromStr;

use crate::case::{Case, spelling};
use crate::runner::Runner;

/// `NAME=COMMAND`, where the command's arguments have placeholders.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Template {
    name: String,
    program: String,
    arguments: Vec<Vec<Piece>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Text(String),
    Program,
    Bits,
    Eof,
}

/// What is wrong with a template.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TemplateError {
    #[error("expected NAME=COMMAND")]
    Shape,
    #[error("a quote or a brace is not closed")]
    Unclosed,
    #[error("unknown placeholder {{{0}}}; there are {{program}}, {{bits}} and {{eof}}")]
    UnknownPlaceholder(String),
    #[error("no argument holds {{program}}")]
    NoProgram,
}

impl FromStr for Template {
    type Err = TemplateError;

    fn from_str(text: &str) -> Result<Self, TemplateError> {
        let named = text.split_once('=').filter(|(name, _)| !name.is_empty());
        let (name, command) = named.ok_or(TemplateError::Shape)?;
        let mut words = shlex::split(command).ok_or(TemplateError::Unclosed)?.into_iter();
        let program = words.next().ok_or(TemplateError::Shape)?;
        let arguments = words.map(|word| pieces(&word)).collect::<Result<Vec<_>, _>>()?;
        if !arguments.iter().flatten().any(|piece| *piece == Piece::Program) {
            return Err(TemplateError::NoProgram);
        }
        Ok(Self { name: name.to_owned(), program, arguments })
    }
}

impl Template {
    /// The part before `=`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The command line for one row.
    pub fn fill(&self, case: &Case) -> Runner {
        let fill = |piece: &Piece| match piece {
            Piece::Text(text) => OsString::from(text),
            Piece::Program => case.program.clone().into(),
            Piece::Bits => spelling(&case.cell).into(),
            Piece::Eof => spelling(&case.eof).into(),
        };
        let arguments = self.arguments.iter().map(|word| word.iter().map(fill).collect());
        Runner { program: self.program.clone().into(), arguments: arguments.collect() }
    }
}

fn pieces(mut word: &str) -> Result<Vec<Piece>, TemplateError> {
    let mut pieces = Vec::new();
    while let Some((text, rest)) = word.split_once('{') {
        let (name, rest) = rest.split_once('}').ok_or(TemplateError::Unclosed)?;
        let placeholder = match name {
            "program" => Piece::Program,
            "bits" => Piece::Bits,
            "eof" => Piece::Eof,
            _ => return Err(TemplateError::UnknownPlaceholder(name.to_owned())),
        };
        pieces.extend([Piece::Text(text.to_owned()), placeholder]);
        word = rest;
    }
    pieces.push(Piece::Text(word.to_owned()));
    Ok(pieces)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::Role;

    #[test]
    fn placeholders_are_filled_after_words_are_split() {
        let template: Template =
            "My JIT='a b/jit' -b{bits} --eof={eof}! {program}".parse().unwrap();
        let runner = template.fill(&Case::example("a", Role::Speed));
        assert_eq!(template.name(), "My JIT");
        assert_eq!(runner.program, "a b/jit");
        assert_eq!(runner.arguments, ["-b16", "--eof=max!", "my programs/a.b"]);
    }

    #[test]
    fn bad_templates_are_refused() {
        for (text, error) in [
            ("jit {program}", TemplateError::Shape),
            ("=jit {program}", TemplateError::Shape),
            ("a=", TemplateError::Shape),
            ("a=jit '{program}", TemplateError::Unclosed),
            ("a=jit {program", TemplateError::Unclosed),
            ("a=jit {file}", TemplateError::UnknownPlaceholder("file".into())),
            ("a=jit -b{bits}", TemplateError::NoProgram),
        ] {
            assert_eq!(text.parse::<Template>(), Err(error), "{text}");
        }
    }
}
