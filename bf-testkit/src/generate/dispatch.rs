//! Loops like that of an interpreter: branches that each scan from one gap in a row to the next.

use super::writer::Writer;
use super::{idioms, pick};

impl Writer {
    /// Lays a row out, and writes a loop whose input chooses the branches of each iteration.
    pub fn dispatch(&mut self) {
        let (size, length) = (pick(&mut self.rng, &[2, 4, 4, 5, 7]), self.rng.usize(6..30));
        self.seldom_slip();
        let scope = self.lay_row(size, length);
        let gap = if self.one_in(2) { idioms::ZERO_GAP } else { idioms::MARKER_GAP };

        let mut iteration = String::new();
        let branches = self.rng.usize(2..5);
        for nth in 0..branches {
            let [before, far, after] = idioms::DISPATCH_BRANCH.map(|ways| self.mostly_first(ways));
            let work = match nth > 1 && self.one_in(2) {
                true => pick(&mut self.rng, idioms::OTHER_BRANCHES).into(),
                false => format!("{before}>R{far}<L{after}"),
            };
            iteration += &format!("a,[m{work}a[-]]m");
        }
        iteration += self.mostly_first(idioms::DISPATCH_STEPS);
        let (there, back) = (">".repeat(length), "<".repeat(length));
        let template = format!("m{there}G{back}G b,[{iteration}b,]");
        self.expand(&gap.spell(&template), &scope);

        for _ in 0..self.rng.u8(2..12) {
            self.supply(1);
            for _ in 0..branches {
                let is_taken = self.rng.bool();
                self.supply(is_taken.into());
            }
        }
        self.supply(0);
    }

    fn mostly_first(&mut self, ways: &[&'static str]) -> &'static str {
        if self.one_in(2) { ways[0] } else { pick(&mut self.rng, ways) }
    }
}
