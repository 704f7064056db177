//! Long strided loops over records, which the engines vectorise.

use bf_runtime::__private::VectorLoop;

use super::writer::{Scope, Writer};
use super::{idioms, pick};

impl Writer {
    /// Lays a row out, and goes over it with one or two strided loops.
    pub fn vector_loops(&mut self) {
        let longest = (VectorLoop::MAX_SCANNED_STRIDE / self.options.cell.bytes()).max(1) as isize;
        // The longer strides leave room for more columns.
        let size = self.rng.isize(1..=longest).max(self.rng.isize(1..=longest));
        let length = self.rng.usize(10..90);
        self.seldom_slip();
        let scope = self.lay_row(size, length);
        if self.one_in(2) {
            let template = pick(&mut self.rng, idioms::TESTED_VECTOR_LOOPS);
            return self.expand(template, &scope);
        }
        let count = if self.one_in(4) { self.rng.isize(0..3) } else { self.rng.isize(12..60) };
        self.expand("m[-]", &scope);
        self.add(count);
        let templates =
            if self.one_in(2) { idioms::COUNTED_VECTOR_LOOPS } else { idioms::COUNTED_ROUND_TRIPS };
        let template = pick(&mut self.rng, templates);
        self.expand(template, &scope);
    }

    /// Takes a count over records of any size, of which only a few hold anything.
    pub fn packet(&mut self) {
        let size = pick(&mut self.rng, &[1, 1, 2, 3, 3, 4, 5, 6, 7, 8, 9, 13, 16, 17, 24]);
        let (scope, count) = (self.record_layout(size), self.rng.isize(14..50));
        self.seldom_slip();
        for _ in 0..pick(&mut self.rng, &[0, 1, 1, 2, 3, 8]) {
            // What the first and the last iterations find matters most.
            let [first, last] = pick(&mut self.rng, &[[-2, 3], [count - 2, count + 3], [0, count]]);
            let field = scope.cells[&pick(&mut self.rng, &['m', 'm', 'a', 'b'])];
            let (record, value) = (self.rng.isize(first..=last), self.rng.isize(1..4));
            self.set(record * scope.stride + field, value);
        }
        self.set(0, count);
        if self.one_in(3) {
            return self.random_packet(&scope);
        }
        let template = pick(&mut self.rng, idioms::PACKETS);
        self.expand(template, &scope);
    }

    /// A counted loop that also moves or sets a few cells of the records around.
    fn random_packet(&mut self, scope: &Scope) {
        let count = pick(&mut self.rng, &["m[-[->+<]", "m[>[-]<-[->+<]"]);
        self.expand(count, scope);
        for _ in 0..self.rng.u8(1..4) {
            let mut cell = || {
                let field = scope.cells[&pick(&mut self.rng, &['m', 'a', 'a'])];
                field + self.rng.isize(-1..=2) * scope.stride
            };
            let cells = [('a', cell()), ('b', cell())].into();
            let step =
                pick(&mut self.rng, &["a[-b+a]", "a[-b+a]", "b[-] a[-b+a]", "a[-]", "a[-]*"]);
            self.expand(step, &Scope { cells, ..scope.clone() });
        }
        self.expand("m>]", scope);
    }
}
