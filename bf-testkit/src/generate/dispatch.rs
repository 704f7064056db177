//! Loops like that of an interpreter: branches that each scan from one gap in a row to the next.
//!
//! The signs in the templates are those of [`idioms`](super::idioms).

use super::pick;
use super::writer::Writer;

/// How a row marks a place. In a template, `G` makes such a gap, `F` fills it, and `R` and `L` scan
/// for one in each direction.
struct Gap([&'static str; 4]);

/// A zero among other values.
const ZERO_GAP: Gap = Gap(["[-]", "[-]+", "[>]", "[<]"]);

/// A five among other values.
const MARKER_GAP: Gap =
    Gap(["[-]+++++", "[-]", "-----[+++++>-----]+++++", "-----[+++++<-----]+++++"]);

impl Gap {
    /// `template` with those four signs spelled out.
    fn spell(&self, template: &str) -> String {
        "GFRL".chars().zip(self.0).fold(template.into(), |text, (sign, it)| text.replace(sign, it))
    }
}

/// What a branch does before it scans to the far gap, there, and when it is back.
const DISPATCH_BRANCH: [&[&str]; 3] = [
    &["", "", ">>F<<", ">>G<<", ">>>b[-m+b]m<<<"],
    &["c+m", "F>G", "F<G", "F<<G", "<<G>>", "<<+>>", "<<<<G>>>>", "c[m<<G>>c[-]]m", ">G<", "c.m"],
    &["", "", "F>G", "F<G", ">G<", ">>G<<", ">>>G<<<", ">>>>G<<<<", ">>+<<", ">R<L"],
];

/// Branches that do something else.
const OTHER_BRANCHES: &[&str] = &[
    ">>>>>G<<<<<",
    ">>G<<",
    "F>>G",
    "F<<<G",
    ">R<<<G<L",
    ">R>R<L<L",
    ">R<[+<]",
    ">>>[-]+[[-]>]",
    "c[-]+++[-m>Rc+m<Lc]m",
    "c[-]+++[-m>R<c+m<Lc]m",
    "c[-]++[-m>RF<G<Lc]m",
    "c[-]++[m>R<<G>><Lc-]m",
    "c[m>R<Lc[-]]m>>>>>G<<<<<",
    "c[-]+++[-m>Rc+m<L>>>>-<<<<c]m",
];

/// What ends an iteration of such a loop.
const DISPATCH_STEPS: &[&str] = &["", "", "F>G", "F<G", ">>F<<", ">>-<<", "F<<G"];

impl Writer {
    /// Lays a row out, and writes a loop whose input chooses the branches of each iteration.
    pub fn dispatch(&mut self) {
        let (size, length) = (pick(&mut self.rng, &[2, 4, 4, 5, 7]), self.rng.usize(6..30));
        self.seldom_slip();
        let scope = self.lay_row(size, length);
        let gap = if self.one_in(2) { ZERO_GAP } else { MARKER_GAP };

        let mut iteration = String::new();
        let branches = self.rng.usize(2..5);
        for nth in 0..branches {
            let [before, far, after] = DISPATCH_BRANCH.map(|ways| self.mostly_first(ways));
            let work = match nth > 1 && self.one_in(2) {
                true => pick(&mut self.rng, OTHER_BRANCHES).into(),
                false => format!("{before}>R{far}<L{after}"),
            };
            iteration += &format!("a,[m{work}a[-]]m");
        }
        iteration += self.mostly_first(DISPATCH_STEPS);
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
