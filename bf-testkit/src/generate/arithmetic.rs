//! Places the cells of an idiom and gives them values.

use super::writer::{Scope, Writer};
use super::{idioms, pick};

const MAX_DEPTH: usize = 3;

impl Writer {
    /// Writes `template` after code that sets its cells up.
    pub fn idiom(&mut self, template: &str) {
        let scope = self.place(template, Scope::default());
        // After a scan the optimiser knows nothing, although scratch cells are still zero.
        if self.strays(3) {
            self.go(0);
            self.supply(0);
            self.push(",[>]");
        }
        let clears_scratch = self.strays(3);
        for (&letter, &cell) in &scope.cells {
            match letter {
                'n' => {
                    let iterations = self.count();
                    let is_uneven = self.strays(12);
                    self.set(cell, iterations * -scope.step + isize::from(is_uneven));
                }
                'a'..='d' | 'x' => self.set_data(cell),
                'q' | 'r' if self.strays(4) => self.set_data(cell),
                _ if self.strays(25) => self.set(cell, 1),
                _ if clears_scratch => self.expand(&format!("{letter}[-]"), &scope),
                _ => {}
            }
        }
        self.expand(template, &scope);
        // What is known after the idiom matters only if something uses it.
        while self.strays(2) {
            self.nested(&scope);
        }
    }

    /// Writes a template without letters, on three cells of data with zeros around them.
    pub fn idiom_in_one_column(&mut self) {
        let stride = pick(&mut self.rng, &[1, 1, -1, 2, -3]);
        (0..3).for_each(|nth| self.set_data(nth * stride));
        self.go(0);
        let templates =
            pick(&mut self.rng, &[idioms::SHORT_SCANS, idioms::FLAG_LOOPS, idioms::KNOWN_COUNTS]);
        let template = pick(&mut self.rng, templates);
        self.expand(template, &Scope { stride, ..Scope::default() });
    }

    /// Writes another idiom or nothing, on the data of `outer` and on cells of its own.
    pub fn nested(&mut self, outer: &Scope) {
        let template = match self.rng.u8(..10) {
            _ if outer.depth == MAX_DEPTH => return,
            0..2 => return,
            2..8 => pick(&mut self.rng, idioms::STATEMENTS),
            _ => pick(&mut self.rng, idioms::ARITHMETIC),
        };
        let mut scope = Scope { depth: outer.depth + 1, ..outer.clone() };
        for (letter, cell) in std::mem::take(&mut scope.cells) {
            scope.taken.push(cell);
            if !matches!(letter, 't'..='w' | 'y' | 'z') || self.one_in(10) {
                scope.outer_data.push(cell);
            }
        }
        let scope = self.place(template, scope);
        if let Some(&counter) = scope.cells.get(&'n') {
            self.go(counter);
            let iterations = self.rng.isize(0..6);
            self.add(iterations * -scope.step);
        }
        self.expand(template, &scope);
    }

    /// Chooses a stride, a step and a cell for each letter.
    fn place(&mut self, template: &str, mut scope: Scope) -> Scope {
        scope.stride = pick(&mut self.rng, &[1, 1, 1, -1, -1, 2, -2, 3, -5]);
        let is_unusual = template.contains('!') && self.strays(3);
        scope.step =
            if is_unusual { pick(&mut self.rng, &[1, 1, -3, 3, 5, -2, 2, -4]) } else { -1 };

        if template.contains('x') {
            let row = self.free_cells(&mut scope, 3);
            scope.cells.extend("xyz".chars().zip(row));
        }
        for letter in template.chars().filter(char::is_ascii_lowercase) {
            if scope.cells.contains_key(&letter) {
                continue;
            }
            let is_data = matches!(letter, 'a'..='d' | 'q' | 'r');
            let shared = (self.rng.choice(&scope.outer_data).copied())
                .filter(|cell| is_data && !scope.cells.values().any(|other| other == cell));
            let cell = match shared {
                Some(cell) if !self.one_in(3) => cell,
                _ => self.free_cells(&mut scope, 1)[0],
            };
            scope.cells.insert(letter, cell);
        }
        scope
    }

    /// Takes `count` cells, a stride apart, that nothing uses yet.
    fn free_cells(&mut self, scope: &mut Scope, count: isize) -> Vec<isize> {
        let mut radius = 2;
        loop {
            let first = self.rng.isize(-radius..=radius);
            let cells: Vec<_> = (0..count).map(|nth| first + nth * scope.stride).collect();
            if !cells.iter().any(|cell| scope.taken.contains(cell)) {
                scope.taken.extend(&cells);
                return cells;
            }
            radius += 1;
        }
    }

    fn count(&mut self) -> isize {
        let most = pick(&mut self.rng, &[2, 6, 12, 12, 40, 40, 255]);
        self.rng.isize(0..=most)
    }

    fn set_data(&mut self, cell: isize) {
        if self.can_preload() && self.strays(10) {
            let value = self.rng.i64(..);
            return self.preload(cell, value);
        }
        let value = match self.rng.u8(..16) {
            0 => self.rng.isize(-3..0),
            1..4 => self.count(),
            _ => self.rng.isize(0..8),
        };
        self.set(cell, value);
    }

    /// Gives `cell` its value, mostly in a way that the optimiser cannot see through.
    pub fn set(&mut self, cell: isize, value: isize) {
        if self.can_preload() && !self.strays(5) {
            return self.preload(cell, value as i64);
        }
        self.go(cell);
        if value.abs() < 30 && self.one_in(4) {
            self.push("[-]");
            self.add(value);
        } else {
            let byte = value.clamp(0, 255);
            self.supply(byte as u8);
            self.push(",");
            self.add(value - byte);
        }
    }
}
