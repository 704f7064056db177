//! Loops that never run.
//!
//! Good programs have many: comments in brackets, clears for safety's sake, tests of the cell width
//! and the leavings of generators. So only two plain cases get a warning: a loop straight after
//! another, and a loop on a cell that the program has yet to change.

use std::collections::{HashMap, HashSet};

use bf_compiler::options::Dialect;
use bf_compiler::passes::{Applied, Rewrite};
use bf_compiler::syntax::{Command, SourceRange, Token};

use super::warning::{Kind, Warning};
use crate::brackets::{Brackets, loops};
use crate::program::Program;

/// The dead loops that lie in no other, in source order.
pub struct DeadLoops(Vec<DeadLoop>);

struct DeadLoop {
    brackets: Brackets,
    range: SourceRange,
    /// Whether it is one of the plain cases, rather than a find of the optimiser.
    is_plain: bool,
}

impl DeadLoops {
    pub fn find(program: &Program, log: &[Applied]) -> Self {
        let tokens = program.syntax.tokens();
        let ranges_of = |rewrites: &[Rewrite]| -> HashSet<_> {
            log.iter().filter(|it| rewrites.contains(&it.rewrite)).map(|it| it.range).collect()
        };
        // An `else` is dropped on one way to it, and taken on the other.
        let taken = ranges_of(&[Rewrite::Else, Rewrite::Rejoin]);
        let dropped = &ranges_of(&[Rewrite::DeadLoop]) - &taken;
        let on_blank_cells =
            if program.options.preloaded { HashSet::new() } else { opens_on_blank_cells(tokens) };

        let mut dead: Vec<DeadLoop> = Vec::new();
        for brackets in loops(tokens) {
            let range = brackets.range(tokens);
            let is_plain =
                on_blank_cells.contains(&brackets.open) || follows_a_loop(tokens, brackets.open);
            if is_plain || dropped.contains(&range) {
                while dead.pop_if(|inner| range.contains(inner.range)).is_some() {}
                dead.push(DeadLoop { brackets, range, is_plain });
            }
        }
        Self(dead)
    }

    pub fn contain(&self, range: SourceRange) -> bool {
        let next = self.0.partition_point(|dead| dead.range.end <= range.start);
        self.0.get(next).is_some_and(|dead| dead.range.contains(range))
    }

    /// One for each that does not look deliberate.
    pub fn warnings(&self, program: &Program) -> Vec<Warning> {
        let (mut warnings, mut preamble_end) = (Vec::new(), 0);
        for &DeadLoop { brackets: Brackets { open, close }, range, is_plain } in &self.0 {
            let body = &program.syntax.tokens()[open + 1..close];
            let is_clear = matches!(body, [Token { command: Command::Decrement, .. }]);
            let second_command = program.syntax.tokens()[open + 1].at;
            let opening = &program.source.text()[range.start as usize + 1..second_command as usize];
            let text = &program.source.text()[range.start as usize..range.end as usize];
            let is_stop = |token: &Token| matches!(token.command, Command::Output | Command::Input);
            let prose = if body.iter().all(is_stop) { text } else { opening };
            let is_comment =
                program.options.dialect == Dialect::Standard && prose.contains(char::is_alphabetic);
            if open == preamble_end {
                preamble_end = close + 1;
            } else if is_plain && !is_clear && !is_comment {
                let is_after_loop = follows_a_loop(program.syntax.tokens(), open);
                let kind = if is_after_loop { Kind::DeadLoop } else { Kind::LoopOnBlankCell };
                warnings.push(Warning { range, kind });
            }
        }
        warnings
    }
}

fn follows_a_loop(tokens: &[Token], open: usize) -> bool {
    tokens[..open].last().is_some_and(|token| token.command == Command::Close)
}

/// The `[` of each outermost loop whose cell is still blank, for as long as the pointer is known.
fn opens_on_blank_cells(tokens: &[Token]) -> HashSet<usize> {
    let closes: HashMap<_, _> = loops(tokens).map(|it| (it.open, it.close)).collect();
    let mut found = HashSet::new();
    // What has been added to each cell, or `None` if that depends on the run.
    let mut sums: HashMap<i32, Option<i32>> = HashMap::new();
    let (mut index, mut position, mut loop_positions) = (0, 0, Vec::new());
    while let Some(&Token { command, .. }) = tokens.get(index) {
        let sum = sums.entry(position).or_insert(Some(0));
        let is_outside_loops = loop_positions.is_empty();
        match command {
            Command::Right => position += 1,
            Command::Left => position -= 1,
            Command::Increment if is_outside_loops => *sum = sum.map(|sum| sum + 1),
            Command::Decrement if is_outside_loops => *sum = sum.map(|sum| sum - 1),
            Command::Increment | Command::Decrement | Command::Input => *sum = None,
            Command::Open if is_outside_loops && *sum == Some(0) => {
                found.insert(index);
                index = closes[&index];
            }
            Command::Open => loop_positions.push(position),
            Command::Close if loop_positions.pop() != Some(position) => break,
            _ => {}
        }
        index += 1;
    }
    found
}
