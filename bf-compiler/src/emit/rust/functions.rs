//! Keeps generated functions small, since rustc's time grows faster than their size or depth.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt;

use super::Target;

/// The weight above which a block is split.
const MAX_WEIGHT: usize = 160;

/// The depth of nesting at which a loop goes into a function of its own.
const MAX_DEPTH: usize = 12;

/// A lighter loop is not worth a call.
const MIN_OUTLINED_WEIGHT: usize = 24;

/// Statements, one to a line.
#[derive(Default)]
pub struct Code {
    pub text: String,
    /// As in [`crate::ir::weight`].
    pub weight: usize,
    /// How deeply its braces nest.
    pub depth: usize,
    /// If it is one loop or `if`, the condition without which it does nothing.
    pub test: Option<String>,
}

impl Code {
    pub fn flat(text: String, weight: usize) -> Self {
        Self { text, weight, ..Self::default() }
    }

    /// This code in braces after `heading`.
    pub fn under(self, heading: &str) -> Self {
        let text = format!("{heading} {{\n{}}}\n", self.text);
        Self { text, weight: self.weight + 1, depth: self.depth + 1, test: None }
    }

    /// This code under `if` or `while`.
    pub fn tested(self, keyword: &str, test: String) -> Self {
        let code = self.under(&format!("{keyword} {test}"));
        Self { test: Some(test), ..code }
    }

    pub fn then(mut self, next: Self) -> Self {
        self.text += &next.text;
        let (weight, depth) = (self.weight + next.weight, self.depth.max(next.depth));
        Self { weight, depth, test: None, ..self }
    }
}

/// The name of a generated function.
#[derive(Clone, Copy)]
pub struct Name(usize);

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "f{}", self.0)
    }
}

/// The functions so far. Equal bodies share one.
pub struct Functions {
    target: Target,
    names: HashMap<String, Name>,
    text: String,
}

impl Functions {
    pub fn new(target: Target) -> Self {
        Self { target, names: HashMap::new(), text: String::new() }
    }

    pub fn into_text(self) -> String {
        self.text
    }

    pub fn define(&mut self, body: Code) -> Name {
        let name = Name(self.names.len());
        *self.names.entry(body.text).or_insert_with_key(|body| {
            self.text += &match self.target {
                Target::Machine => format!(
                    "\n#[inline(never)]\n\
                     unsafe fn {name}(m: &mut Machine<'_, C>, mut p: Head<C>) -> Step<C> {{\n\
                     unsafe {{\n{body}}}\nOk(p)\n}}\n"
                ),
                // `track_caller` keeps these functions out of the backtrace of a compile error.
                Target::Const => format!(
                    "\n#[inline(never)]\n#[track_caller]\n\
                     const fn {name}<const N: usize>\
                     (m: &mut ConstMachine<'_, C, N>, mut p: isize) -> isize {{\n{body}p\n}}\n"
                ),
            };
            name
        })
    }

    /// Moves `code` into a function, and gives the call. A loop that is not entered costs no call.
    pub fn outline(&mut self, mut code: Code) -> Code {
        let test = code.test.take();
        let name = self.define(code);
        let call = Code::flat(format!("p = {name}(m, p){};\n", self.target.propagate()), 1);
        match test {
            Some(test) => call.under(&format!("if {test}")),
            None => call,
        }
    }

    /// Joins `parts` into code of bounded weight and depth.
    ///
    /// Heavy loops move out first, because they run longest for the price of one call.
    pub fn join(&mut self, mut parts: Vec<Code>) -> Code {
        let mut weight: usize = parts.iter().map(|part| part.weight).sum();
        let mut nests: Vec<_> = parts.iter_mut().filter(|part| part.test.is_some()).collect();
        nests.sort_by_key(|nest| Reverse(nest.weight));
        for nest in nests {
            if nest.depth >= MAX_DEPTH
                || (weight > MAX_WEIGHT && nest.weight >= MIN_OUTLINED_WEIGHT)
            {
                weight -= nest.weight;
                *nest = self.outline(std::mem::take(nest));
                weight += nest.weight;
            }
        }
        loop {
            parts = runs(parts);
            if parts.len() <= 1 {
                return parts.pop().unwrap_or_default();
            }
            parts = parts.into_iter().map(|run| self.outline(run)).collect();
        }
    }
}

/// Joins neighbours for as long as they are light enough together.
fn runs(parts: Vec<Code>) -> Vec<Code> {
    let mut runs: Vec<Code> = Vec::new();
    for part in parts {
        let run = runs.pop_if(|run| run.weight + part.weight <= MAX_WEIGHT).unwrap_or_default();
        runs.push(run.then(part));
    }
    runs
}
