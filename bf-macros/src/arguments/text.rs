//! Text that is known while building: a string literal, or Rust's own macros for making one.
//!
//! A procedural macro gets its input unexpanded, so it has to do their work itself.

use std::env;

use proc_macro2::TokenTree;
use syn::{Lit, Result};

use crate::error::{Place, error};
use crate::tokens::{MacroCall, flatten, is_string, literal, segments};

const EXPECTED: &str = "expected a string literal, `concat!`, `env!` or `stringify!`";

pub(crate) struct Text {
    pub(crate) value: String,
    pub(crate) place: Place,
    /// The environment variables that went into it.
    pub(crate) variables: Vec<String>,
}

impl Text {
    pub(super) fn evaluate(tokens: &[TokenTree]) -> Result<Self> {
        let mut text =
            Self { value: String::new(), place: Place::of(tokens), variables: Vec::new() };
        // Last first. A stack, so that no depth of `concat!` overflows the real one.
        let mut parts = vec![tokens.to_vec()];
        let mut is_concatenated = false;
        while let Some(part) = parts.pop() {
            let Some(MacroCall { name, arguments, rest: [] }) = MacroCall::at_start(&part) else {
                let spelling = spelling(&part, is_concatenated);
                text.value += &spelling.ok_or_else(|| error(&part, EXPECTED))?;
                continue;
            };
            let content = flatten(arguments.stream());
            let list: Vec<_> = segments(&content).filter(|it| !it.is_empty()).collect();
            match (name.to_string().as_str(), &list[..]) {
                ("concat", list) => {
                    parts.extend(list.iter().rev().map(|part| part.to_vec()));
                    is_concatenated = true;
                }
                ("env", [name] | [name, _]) => text.push_variable(name, &part)?,
                ("stringify", _) => text.value += &arguments.stream().to_string(),
                _ => return Err(error(&part, EXPECTED)),
            }
        }
        Ok(text)
    }

    fn push_variable(&mut self, name: &[TokenTree], call: &[TokenTree]) -> Result<()> {
        let name = spelling(name, false)
            .ok_or_else(|| error(name, "expected a variable's name, as a string literal"))?;
        self.value += &env::var(&name).map_err(|why| {
            let help = match name.as_str() {
                "OUT_DIR" => "\nhelp: Cargo sets it only for a package that has a build script",
                _ => "",
            };
            error(call, format!("cannot read `{name}`: {why}{help}"))
        })?;
        self.variables.push(name);
        Ok(())
    }
}

/// The text of a literal. Only `concat!` takes characters and numbers.
fn spelling(tokens: &[TokenTree], is_concatenated: bool) -> Option<String> {
    let [token] = tokens else { return None };
    match literal(token).filter(|_| is_concatenated || is_string(token))? {
        Lit::Str(text) => Some(text.value()),
        Lit::Char(character) => Some(character.value().into()),
        Lit::Int(number) => Some(number.base10_digits().into()),
        Lit::Float(number) => Some(number.base10_digits().into()),
        _ => None,
    }
}
