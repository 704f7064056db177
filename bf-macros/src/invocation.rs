//! Tells the token, string and file forms apart, and separates the program from its options.

use bf_compiler::options::Options;
use proc_macro2::TokenTree;
use syn::{Error, Result};

use crate::arguments::{Arguments, Mode, is_option_name};
use crate::error::error;
use crate::mistakes;
use crate::program::Program;
use crate::tokens::{
    Attribute, MacroCall, is_punct, is_string, is_word, segments, without_comments,
};

/// Everything that one macro call, or one function body, says.
pub(crate) struct Invocation {
    pub(crate) program: Program,
    pub(crate) options: Options,
    pub(crate) resumable: bool,
    pub(crate) input: Option<Vec<u8>>,
    /// A typical input, to guide optimisation.
    pub(crate) sample: Option<Vec<u8>>,
}

impl Invocation {
    pub(crate) fn parse(body: impl IntoIterator<Item = TokenTree>, mode: Mode) -> Result<Self> {
        let mut body = without_comments(body);
        let mut list = Vec::new();
        while let Some(header) = Attribute::at_start(&body).filter(Attribute::holds_options) {
            list.extend(option_list(&header.content));
            body.drain(..header.tokens.len());
        }

        let form = Form::of(&body)?;
        match form {
            Form::Tokens => {}
            Form::String => list.extend(option_list(&body[1..])),
            Form::File => list.extend(option_list(&body)),
        }
        let Arguments { options, resumable, input, sample, file } = Arguments::parse(&list, mode)?;

        let program = match (form, file) {
            (Form::File, Some(path)) => Program::from_file(&path)?,
            (_, Some(path)) if body.is_empty() => Program::from_file(&path)?,
            (_, Some(path)) => {
                return Err(path.place.error("give either a program or a `file`, not both"));
            }
            (Form::File, None) => {
                return Err(error(
                    &body,
                    "expected a program: a string first, or `file = \"...\"`",
                ));
            }
            (Form::String, None) => Program::from_string(&body[0])?,
            (Form::Tokens, None) => {
                mistakes::check(&body, options.dialect)?;
                Program::from_tokens(body)
            }
        };
        Ok(Self { program, options, resumable, input, sample })
    }
}

#[derive(Clone, Copy)]
enum Form {
    /// `+[.+]`
    Tokens,
    /// `"+[.+]", options`
    String,
    /// Options only, one of which should be `file`.
    File,
}

impl Form {
    /// Errs on the side of the string and file forms: any slip in them is valid as tokens, and
    /// would silently be another program.
    fn of(body: &[TokenTree]) -> Result<Self> {
        match body {
            [text, rest @ ..] if is_string(text) => match rest.first() {
                None => Ok(Self::String),
                Some(next) if is_punct(next, ',') => Ok(Self::String),
                Some(next) if is_option_name(next) || is_punct(next, ';') => {
                    Err(Error::new(next.span(), "expected `,` between the program and its options"))
                }
                Some(_) => Ok(Self::Tokens),
            },
            [name, next, ..]
                if is_word(name, "file")
                    && (is_punct(next, '=') || is_punct(next, ':') || is_string(next)) =>
            {
                Ok(Self::File)
            }
            [TokenTree::Ident(_), ..] if segments(body).any(is_named_string) => Ok(Self::File),
            _ => Ok(Self::Tokens),
        }
    }
}

fn is_named_string(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Ident(name), equals, value @ ..] if is_punct(equals, '=') => match value {
            [text] => is_string(text),
            _ => name == "file" && MacroCall::at_start(value).is_some(),
        },
        _ => false,
    }
}

fn option_list(tokens: &[TokenTree]) -> impl Iterator<Item = Vec<TokenTree>> {
    segments(tokens).filter(|option| !option.is_empty()).map(<[_]>::to_vec)
}
