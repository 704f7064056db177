//! A long program: random statements of a tiny language, each translated and also carried out.
//!
//! The tape holds the variables, then a scratch cell that is zero between statements, then free space.

use std::iter;

use fastrand::Rng;

use super::{Generated, SEED};
use crate::case::Role;

const VARIABLES: usize = 16;
const SCRATCH: usize = VARIABLES;
const MAX_NESTING: usize = 3;

/// At least `size` bytes of varied code that depends on its input. A longer one extends a shorter.
pub fn long(size: usize) -> Generated {
    let mut rng = Rng::with_seed(SEED);
    let mut code = Code::default();
    let mut model = Model { rng: rng.fork(), variables: [0; _], input: vec![], output: vec![] };
    let reads = (0..VARIABLES).map(Statement::Read);
    for statement in reads.chain(iter::repeat_with(|| Statement::random(&mut rng, 0))) {
        code.translate(&statement);
        model.execute(&statement);
        if code.text.len() >= size {
            break;
        }
    }
    let Model { input, output, .. } = model;
    Generated { name: format!("long-{size}"), role: Role::Build, program: code.text, input, output }
}

enum Statement {
    Read(usize),
    Print(usize),
    Add {
        to: usize,
        amount: u8,
    },
    AddProduct {
        to: usize,
        from: usize,
        factor: u8,
    },
    /// Reads a word into every `stride`th free cell, and prints it backwards with `amount` added.
    Reverse {
        stride: usize,
        amount: u8,
    },
    /// Repeats for as long as a byte read into `condition` is not zero.
    While {
        condition: usize,
        body: Vec<Statement>,
    },
}

impl Statement {
    fn random(rng: &mut Rng, nesting: usize) -> Self {
        let (variable, amount) = (rng.usize(..VARIABLES), rng.u8(1..=12));
        match rng.u8(..if nesting < MAX_NESTING { 16 } else { 14 }) {
            0 => Self::Read(variable),
            1..=3 => Self::Print(variable),
            4..=7 => Self::Add { to: variable, amount },
            8..=12 => {
                let from = (variable + rng.usize(1..VARIABLES)) % VARIABLES;
                Self::AddProduct { to: variable, from, factor: amount }
            }
            13 => Self::Reverse { stride: rng.usize(1..=9), amount },
            _ => {
                let body = (0..rng.u8(2..=6)).map(|_| Self::random(rng, nesting + 1)).collect();
                Self::While { condition: variable, body }
            }
        }
    }
}

#[derive(Default)]
struct Code {
    text: String,
    position: usize,
}

impl Code {
    fn translate(&mut self, statement: &Statement) {
        let plus = |amount: u8| "+".repeat(amount.into());
        match *statement {
            Statement::Read(variable) => self.at(variable, ","),
            Statement::Print(variable) => self.at(variable, "."),
            Statement::Add { to, amount } => self.at(to, &plus(amount)),
            Statement::AddProduct { to, from, factor } => {
                self.at(from, "[-");
                self.at(to, &plus(factor));
                self.at(SCRATCH, "+");
                self.at(from, "]");
                self.at(SCRATCH, "[-");
                self.at(from, "+");
                self.at(SCRATCH, "]");
            }
            Statement::Reverse { stride, amount } => {
                let (right, left, add) = (">".repeat(stride), "<".repeat(stride), plus(amount));
                self.at(SCRATCH, &format!("{right},[{right},]{left}[{add}.[-]{left}]"));
            }
            Statement::While { condition, ref body } => {
                self.at(condition, ",[");
                body.iter().for_each(|statement| self.translate(statement));
                self.at(condition, ",]");
            }
        }
    }

    fn at(&mut self, cell: usize, commands: &str) {
        let step = if cell > self.position { '>' } else { '<' };
        self.text.extend(iter::repeat_n(step, cell.abs_diff(self.position)));
        self.text += commands;
        self.position = cell;
    }
}

/// Carries out statements, making up their input as it goes.
struct Model {
    rng: Rng,
    variables: [u8; VARIABLES],
    input: Vec<u8>,
    output: Vec<u8>,
}

impl Model {
    fn execute(&mut self, statement: &Statement) {
        match *statement {
            Statement::Read(variable) => self.variables[variable] = self.read(),
            Statement::Print(variable) => self.output.push(self.variables[variable]),
            Statement::Add { to, amount } => self.add(to, amount),
            Statement::AddProduct { to, from, factor } => {
                self.add(to, self.variables[from].wrapping_mul(factor));
            }
            Statement::Reverse { amount, .. } => {
                let word: Vec<_> = iter::from_fn(|| self.read_non_zero()).collect();
                self.output.extend(word.iter().rev().map(|byte| byte.wrapping_add(amount)));
            }
            Statement::While { condition, ref body } => {
                while let Some(byte) = self.read_non_zero() {
                    self.variables[condition] = byte;
                    body.iter().for_each(|statement| self.execute(statement));
                }
                self.variables[condition] = 0;
            }
        }
    }

    fn add(&mut self, to: usize, amount: u8) {
        self.variables[to] = self.variables[to].wrapping_add(amount);
    }

    /// Half of all bytes are zero, so that loops soon end.
    fn read(&mut self) -> u8 {
        let byte = if self.rng.bool() { 0 } else { self.rng.u8(1..) };
        self.input.push(byte);
        byte
    }

    fn read_non_zero(&mut self) -> Option<u8> {
        Some(self.read()).filter(|&byte| byte != 0)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::super::tests::depth_of;
    use super::*;

    #[test]
    fn it_has_the_size_asked_for_and_extends_a_shorter_one() {
        let (short, longer) = (long(10_000), long(100_000));
        assert!((100_000..105_000).contains(&longer.program.len()));
        assert_eq!(depth_of(&longer.program), MAX_NESTING + 2);
        assert!(longer.program.starts_with(&short.program));
        assert!(longer.output.starts_with(&short.output) && !short.output.is_empty());
    }

    #[test]
    fn it_does_not_repeat_itself() {
        let program = long(100_000).program;
        let stretches = program.as_bytes().windows(400);
        assert_eq!(stretches.clone().collect::<HashSet<_>>().len(), stretches.len());
    }
}
