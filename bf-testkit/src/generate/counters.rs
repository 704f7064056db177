//! Loops as compilers write them for numbers of two cells: with carries, flags and inner loops.
//!
//! The signs in the templates are those of [`idioms`](super::idioms).

use super::pick;
use super::writer::{Scope, Writer};

/// A loop on the flag `f` that takes the `steps`, and then computes the `flag`.
///
/// In the pieces, `x?u` sets `u` to whether `x` is zero, and `x=u` copies `x` to `u`.
pub fn flag_loop(steps: &[&str], flag: &str) -> String {
    let spell = |word: &str| match *word.as_bytes() {
        [from, b'=', to] => {
            format!("{1}[-] {0}[-{1}+t+{0}] t[-{0}+t]", from as char, to as char)
        }
        [from, b'?', to] => {
            format!("{1}[-]+ z[-] {0}[-z+t+{0}] t[-{0}+t] z[[-]{1}-z]", from as char, to as char)
        }
        _ => word.into(),
    };
    let words = steps.iter().chain([&flag]).flat_map(|it| it.split(' '));
    format!("f+[{} f]", words.map(spell).collect::<String>())
}

/// Steps of a [`flag_loop`] that count `x` down. `y` may be its high half.
pub const COUNTDOWNS: &[&str] = &["x-", "x-", "x?u u[-y-u] x-", "x--", "x---"];

/// Other steps. `b` is the high half of `a`, and `r` that of `q`. `c` may be a divisor.
pub const COUNTER_STEPS: &[&str] = &[
    // One step of a division.
    "a?u u[-b-u] a- a?u b?v u[- v[- c=a d=b q+ v] u]",
    // A countdown of a copy, whose result `r` is overwritten in the next iteration.
    "a=d r[-]+++ w[-]+[ d- r- d?u w[-]+ u[-w-u] w]",
    "a- a?u u[- c=a q+ u]",
    "a- a?u u[- a+++ q+ q?v v[-r+v] u]",
    "a?u u[- c=a q+ u] a-",
    "a-- a?u u[- c=a q+ u]",
    "q+ q?u u[-r+u]",
    "q*",
    "a=d r[-] w[-]+[ d- r+ d?u w[-]+ u[-w-u] w]",
    "a=d w[-]+[ d- q+ d?u w[-]+ u[-w-u] w]",
    "x=d w[-]+[ d- b?u u[-q+u] d?u w[-]+ u[-w-u] w]",
    "c=d d[ d- b?u u[- r[-]+ u] d]",
    "c=d d[ d- b?u u[-r+u] d]",
    "c=d d[ d- a- a?u u[-q+u] d]",
    "c=d d[ d-- r[-]+ b?u u[-r-u] d]",
    "b=w w[ a=r b?u w[-] u[-w+u] w]",
    "b=w c=d w[ x=r d- d?u w[-]+ u[-w-u] w]",
    "c=d w[-]+[ d- r[-q+r] a=r d?u w[-]+ u[-w-u] w] r[-]",
    "b?u u[- x=r u]",
    "r[-q+r] x=r",
    "q?u u[- r[-]+ u]",
    "c=d w[-]+[ d- a=r d?u w[-]+ u[-w-u] w] r[-q+r]",
    "b=d w[-]+[ d?u u[- d+++ q+ u] d- d?u w[-]+ u[-w-u] w]",
    "b?u y?v v[-u-v] u[[-]q+u]",
    // Delays: `d` depends on `x` of two iterations before.
    "r=d x=r",
    "r?d x=r",
    "r=d q=r q+",
];

/// Ways to compute the flag of a [`flag_loop`].
pub const NEXT_FLAGS: &[&str] = &[
    "x?u y?v f[-]+ u[- v[-f-v] u]",
    "x?u f[-]+ u[-f-u]",
    "x=f",
    "x=u q=v v[-u-v] f[-] u[[-]f+u]",
    "x?u a?v f[-]+ u[- f[-] u] v[- f[-] v]",
    "x?u u[- f[-] u]",
    "x?u u[-f-u]",
];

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
        let mut steps = vec![pick(&mut self.rng, COUNTDOWNS)];
        for _ in 0..self.rng.u8(1..4) {
            steps.push(pick(&mut self.rng, COUNTER_STEPS));
        }
        if self.one_in(3) {
            self.rng.shuffle(&mut steps);
        }
        let flag = pick(&mut self.rng, NEXT_FLAGS);
        self.expand(&flag_loop(&steps, flag), &scope);
    }
}
