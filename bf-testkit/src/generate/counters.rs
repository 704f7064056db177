//! Loops as compilers write them for numbers of two cells: with carries, flags and inner loops.

use super::writer::{Scope, Writer};
use super::{idioms, pick};

impl Writer {
    /// Writes a loop on a flag, from a few steps and the code that computes the flag anew.
    pub fn counters(&mut self) {
        self.seldom_slip();
        let (mut places, stride): (Vec<_>, _) = ((0..14).collect(), self.rng.isize(1..=2));
        self.rng.shuffle(&mut places);
        let direction = pick(&mut self.rng, &[stride, -stride]);
        let cells = "fabcdqrxytuvwz".chars().zip(places.iter().map(|it| it * direction)).collect();
        let scope = Scope { cells, stride, step: -1, ..Scope::default() };

        for letter in "abcdqrxy".chars() {
            let value = match (letter, self.rng.u8(..12)) {
                (_, 0) => self.rng.isize(-12..0),
                (_, 1) | ('b' | 'd' | 'r' | 'y', 2..10) => 0,
                ('x', _) => self.rng.isize(1..50),
                _ => self.rng.isize(1..7),
            };
            self.set(scope.cells[&letter], value);
        }
        for letter in "tuvwz".chars() {
            if self.strays(20) {
                self.set(scope.cells[&letter], 1);
            }
        }
        // The countdown `x` ends the loop soon, whatever else it does.
        let mut steps = vec![pick(&mut self.rng, idioms::COUNTDOWNS)];
        for _ in 0..self.rng.u8(1..4) {
            steps.push(pick(&mut self.rng, idioms::COUNTER_STEPS));
        }
        if self.one_in(3) {
            self.rng.shuffle(&mut steps);
        }
        let flag = pick(&mut self.rng, idioms::NEXT_FLAGS);
        self.expand(&idioms::flag_loop(&steps, flag), &scope);
    }
}
