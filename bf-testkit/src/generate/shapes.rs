//! Programs that no one template describes.

use bf_compiler::ir::MAX_HEIGHT;

use super::pick;
use super::writer::Writer;

impl Writer {
    /// Nested tests of one counter, as in a `switch` or a carry, of which one may be unlike the rest.
    pub fn ladder(&mut self) {
        const RUNGS: &[&str] = &["n!", "n! a+", "a-- n! b+++", "n! a[-]", "n! a[-b+a]", "n! a."];
        let rung = pick(&mut self.rng, &RUNGS[..3]);
        let height = self.rng.usize(1..12);
        let mut template = String::new();
        for _ in 0..height {
            let rung = if self.one_in(12) { pick(&mut self.rng, RUNGS) } else { rung };
            template += &format!("n[{rung} ");
        }
        template += pick(&mut self.rng, &["n[@ n[-]]", "n[!]", "n[n! @ n]", "n[.[-]]", "@", ""]);
        for _ in 0..height {
            template += if self.one_in(12) { "@ n]" } else { "n]" };
        }
        if self.one_in(4) {
            template = format!("c[- n+++++ {template} c]");
        }
        self.idiom(&template);
    }

    /// Loops around an idiom, nested about as deeply as the IR's tree goes, or more.
    pub fn deep(&mut self) {
        let depth = MAX_HEIGHT - 4 + self.rng.usize(..40);
        let (open, close) = pick(
            &mut self.rng,
            &[("n[", "n[-]]"), ("n[- a+", "n]"), ("t+[>", "t<-]"), ("t+[->", "t]"), ("t+[-", "t]")],
        );
        let mut template = String::new();
        for _ in 0..depth {
            template += open;
            template += if self.one_in(40) { "@" } else { "" };
        }
        template += "@";
        for _ in 0..depth {
            template += if self.one_in(40) { "@" } else { "" };
            template += close;
        }
        if self.one_in(2) {
            template = format!("c[-]++[- n+++ {template} c]");
        }
        // At the usual rate, so long a template would always slip too often to end.
        self.seldom_slip();
        self.idiom(&template);
    }

    /// Random commands with matching brackets.
    pub fn noise(&mut self) {
        const PIECES: &[&str] =
            &["+", "+", "-", "-", ">", "<", ">", "<", ">>", "<<", ".", ",", "[-]", "O", "#"];
        let mut depth = 0;
        for _ in 0..self.rng.u8(1..60) {
            let piece = match self.rng.u8(..8) {
                0 => "[",
                1 if depth > 0 => "]",
                _ => pick(&mut self.rng, PIECES),
            };
            depth = depth + usize::from(piece == "[") - usize::from(piece == "]");
            if piece == "," {
                let byte = self.rng.u8(..6);
                self.supply(byte);
            }
            self.push(piece);
        }
        self.push(&"]".repeat(depth));
    }
}
