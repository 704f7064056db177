//! Which commands stand and run next to which, which shows the fusions that would pay.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use bf_compiler::syntax::Command;
use serde::Serialize;

use super::counts::{Counts, LoopCounts, Succession};
use crate::brackets::Brackets;
use crate::program::Program;

/// Two commands, in either order.
#[derive(Debug, Serialize)]
pub struct Pair {
    pub pair: String,
    /// How often they are neighbours in the source, comments aside.
    pub source: u64,
    /// How often one ran straight after the other.
    pub executed: u128,
}

/// Every pair that occurs, the most executed first.
pub fn table(program: &Program, counts: &Counts) -> Vec<Pair> {
    let mut table = Table { program, pairs: BTreeMap::new() };
    for (from, token) in program.syntax.tokens().iter().enumerate() {
        let is_bracket = matches!(token.command, Command::Open | Command::Close);
        let executed = if is_bracket { 0 } else { counts.executed[from] };
        if let Some(pair) = table.pair(Succession { from, to: from + 1 }) {
            pair.source += 1;
            pair.executed += executed;
        }
    }
    for &LoopCounts { brackets: Brackets { open, close }, entries, repeats } in &counts.loops {
        for (from, non_zero) in [(open, entries), (close, repeats)] {
            for (to, times) in [(open + 1, non_zero), (close + 1, counts.executed[from] - non_zero)]
            {
                if let Some(pair) = table.pair(Succession { from, to }) {
                    pair.executed += times;
                }
            }
        }
    }
    if let Some(pair) = counts.loose_end.and_then(|end| table.pair(end)) {
        pair.executed -= 1;
    }

    let occurs = |pair: &Pair| pair.source > 0 || pair.executed > 0;
    let mut pairs: Vec<_> = table.pairs.into_values().filter(occurs).collect();
    pairs.sort_by_key(|pair| Reverse((pair.executed, pair.source)));
    pairs
}

struct Table<'a> {
    program: &'a Program,
    pairs: BTreeMap<[Command; 2], Pair>,
}

impl Table<'_> {
    /// `None` at the end of the program.
    fn pair(&mut self, Succession { from, to }: Succession) -> Option<&mut Pair> {
        let tokens = self.program.syntax.tokens();
        let mut both = [tokens[from], *tokens.get(to)?];
        both.sort_by_key(|token| token.command);
        Some(self.pairs.entry(both.map(|token| token.command)).or_insert_with(|| Pair {
            pair: both.iter().map(|&token| self.program.spelling(token)).collect(),
            source: 0,
            executed: 0,
        }))
    }
}
