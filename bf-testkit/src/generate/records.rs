//! Rows of records, and the scans and strided loops over them.

use super::writer::{Scope, Writer};
use super::{idioms, pick};

/// The most cells in a row.
const MAX_CELLS: usize = 6_000;

impl Writer {
    /// Lays a row out, and goes over it a few times.
    pub fn records(&mut self) {
        let size = match self.rng.u8(..10) {
            0..5 => self.rng.isize(1..=4),
            5..9 => self.rng.isize(5..=17),
            _ => self.rng.isize(18..=70),
        };
        // Fast paths change at a few steps, at a vector, and where the tape must grow.
        let most = pick(&mut self.rng, &[2, 5, 20, 20, 70, 140, 400, 3_000]);
        let length = self.rng.usize(..=most).min(MAX_CELLS / size as usize);
        let scope = self.lay_row(size, length);
        loop {
            let template = pick(&mut self.rng, idioms::STRIDED_LOOPS);
            self.expand(template, &scope);
            if self.one_in(2) {
                return;
            }
            let back = pick(&mut self.rng, &["m<[<]>", "m<[<]>", "m[<]>", "@", "m<"]);
            self.expand(back, &scope);
        }
    }

    /// For records of `size` cells, the offsets of the first one's marker `m`, and of its fields
    /// `a`, `b` and `c`.
    pub fn record_layout(&mut self, size: isize) -> Scope {
        // In a short record, some fields are those of its neighbours.
        let mut fields: Vec<_> = (1..size.max(4)).collect();
        self.rng.shuffle(&mut fields);
        let (direction, side) = (pick(&mut self.rng, &[1, -1]), pick(&mut self.rng, &[1, -1]));
        let cells = "abc".chars().zip(fields).map(|(letter, field)| (letter, side * field));
        let cells = cells.chain([('m', 0)]).collect();
        Scope { cells, stride: direction * size, step: -1, ..Scope::default() }
    }

    /// Lays out `length` records of `size` cells, each with a marker that is not zero.
    pub fn lay_row(&mut self, size: isize, length: usize) -> Scope {
        let scope = self.record_layout(size);
        let filled: String = "abc".chars().filter(|it| scope.cells[it].abs() < size).collect();
        if self.can_preload() {
            self.preload_row(length, &filled, &scope);
        } else {
            self.read_row(length, &filled, &scope);
        }
        scope
    }

    fn preload_row(&mut self, length: usize, fields: &str, scope: &Scope) {
        let is_plain = self.one_in(2);
        for record in (0..length as isize).map(|nth| nth * scope.stride) {
            // A wide cell may have zero bytes and yet not be zero.
            let byte = self.rng.usize(..self.options.cell.bytes());
            let marker = if is_plain { 1 } else { self.rng.i64(1..4) << (8 * byte) };
            self.preload(record, marker);
            for field in fields.chars() {
                let value = self.rng.i64(0..4);
                self.preload(record + scope.cells[&field], value);
            }
        }
    }

    fn read_row(&mut self, length: usize, fields: &str, scope: &Scope) {
        let largest_marker = pick(&mut self.rng, &[1, 3]);
        for _ in 0..length {
            let marker = self.rng.u8(1..=largest_marker);
            self.supply(marker);
            for _ in fields.chars() {
                let value = self.rng.u8(..4);
                self.supply(value);
            }
        }
        self.supply(0);
        let reads: String = fields.chars().flat_map(|field| [field, ',']).collect();
        self.expand(&format!("m,[{reads} m>,]<[<]>"), scope);
    }
}
