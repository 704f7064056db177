//! Turns templates into commands, now and then with a slip.

use std::collections::BTreeMap;

use bf_compiler::options::Options;
use fastrand::Rng;

use super::{Theme, idioms, pick, spell};
use crate::{Case, Snapshot};

/// Where the letters of one template are.
#[derive(Clone, Default)]
pub struct Scope {
    pub cells: BTreeMap<char, isize>,
    /// What `>` moves by.
    pub stride: isize,
    /// What `!` adds.
    pub step: isize,
    /// The cells of the templates around this one that hold data, and all that they use.
    pub outer_data: Vec<isize>,
    pub taken: Vec<isize>,
    /// How many templates are around this one.
    pub depth: usize,
}

/// A case in the making.
pub struct Writer {
    pub rng: Rng,
    pub options: Options,
    commands: String,
    input: Vec<u8>,
    tape: BTreeMap<isize, u64>,
    /// The offset of the pointer in the current fragment.
    at: isize,
    /// Whether offsets are still positions on a tape that can be preloaded.
    can_preload: bool,
    /// The chance of a slip at each letter, in thousandths. `None` rules out all near misses.
    slips: Option<u32>,
}

impl Writer {
    pub fn new(rng: Rng, options: Options) -> Self {
        let (commands, input, tape) = Default::default();
        let can_preload = options.preloaded;
        Self { rng, options, commands, input, tape, at: 0, can_preload, slips: Some(0) }
    }

    pub fn faithful(self) -> Self {
        Self { slips: None, ..self }
    }

    pub fn seldom_slip(&mut self) {
        self.slips = self.slips.map(|slips| slips / 30);
    }

    pub fn finish(self) -> Case {
        let Self { options, commands, input, tape, .. } = self;
        let program = spell(&commands, options.dialect);
        Case { program, options, input, tape: Snapshot::new(0, tape) }
    }

    pub fn fragment(&mut self, theme: Theme) {
        self.slips = Some(pick(&mut self.rng, &[0, 0, 30, 100]));
        match theme {
            Theme::Arithmetic if self.one_in(8) => self.nested_countdown(),
            Theme::Arithmetic if self.one_in(10) => self.row(),
            Theme::Arithmetic => self.one_of(idioms::ARITHMETIC),
            Theme::Division if self.one_in(4) => self.idiom_in_one_column(),
            Theme::Division if self.one_in(2) => self.one_of(idioms::NEAR_DIVISIONS),
            Theme::Division => self.one_of(idioms::DIVISIONS),
            Theme::Counters => self.counters(),
            Theme::Records => self.records(),
            Theme::Dispatch => self.dispatch(),
            Theme::Neighbours => self.neighbours(),
            Theme::VectorLoop if self.one_in(2) => self.packet(),
            Theme::VectorLoop => self.vector_loops(),
            Theme::FarRecords => self.far_records(),
            Theme::Depth => self.deep(),
            Theme::Noise => self.noise(),
        }
    }

    fn one_of(&mut self, templates: &[&str]) {
        let template = pick(&mut self.rng, templates);
        self.idiom(template);
    }

    /// Makes the cell `distance` away the origin of the next fragment.
    pub fn start_afresh(&mut self, distance: isize) {
        self.go(self.at + distance);
        (self.at, self.can_preload) = (0, false);
    }

    pub fn one_in(&mut self, cases: u32) -> bool {
        self.rng.u32(..cases) == 0
    }

    /// The same, but never in a faithful spelling.
    pub fn strays(&mut self, one_in: u32) -> bool {
        self.slips.is_some() && self.one_in(one_in)
    }

    pub fn push(&mut self, commands: &str) {
        self.commands += commands;
    }

    pub fn go(&mut self, cell: isize) {
        self.push(&repeated('>', '<', cell - self.at));
        self.at = cell;
    }

    pub fn add(&mut self, amount: isize) {
        self.push(&repeated('+', '-', amount));
    }

    /// Supplies a byte for a `,` that is yet to be written.
    pub fn supply(&mut self, byte: u8) {
        self.input.push(byte);
    }

    pub fn can_preload(&self) -> bool {
        self.can_preload
    }

    pub fn preload(&mut self, cell: isize, value: i64) {
        self.tape.insert(cell, value as u64 & self.options.cell.max());
    }

    pub fn expand(&mut self, template: &str, scope: &Scope) {
        let mut rest = template;
        while let Some(sign) = rest.chars().next() {
            rest = &rest[1..];
            match sign {
                ' ' => {}
                '>' => self.push(&repeated('>', '<', scope.stride)),
                '<' => self.push(&repeated('>', '<', -scope.stride)),
                '!' => self.add(scope.step),
                '*' => {
                    let amount = pick(&mut self.rng, &[1, 1, 1, -1, -1, 2, -2, 3, -3, 4, 7, 16]);
                    self.add(amount);
                }
                '@' => self.nested(scope),
                '(' => {
                    let (group, after) = rest.split_once(')').expect("the group is closed");
                    let mut parts: Vec<_> = group.split('|').collect();
                    self.rng.shuffle(&mut parts);
                    parts.iter().for_each(|part| self.expand(part, scope));
                    rest = after;
                }
                'a'..='z' => self.visit(scope.cells[&sign], scope),
                _ => self.commands.push(sign),
            }
        }
    }

    /// Goes to `cell`, or slips.
    fn visit(&mut self, cell: isize, scope: &Scope) {
        if self.rng.u32(..1000) >= self.slips.unwrap_or(0) {
            return self.go(cell);
        }
        match self.rng.u8(..12) {
            0 => {
                let neighbour = cell + pick(&mut self.rng, &[-1, 1]);
                return self.go(neighbour);
            }
            1 => {
                let other = self.rng.choice(scope.cells.values()).expect("the scope has a cell");
                return self.go(*other);
            }
            2 | 3 => {
                let command = pick(&mut self.rng, &["+", "-", "+", "-", ">", "<"]);
                self.go(cell);
                self.push(command);
            }
            _ => self.nested(scope),
        }
        self.go(cell);
    }
}

/// `up` or `down`, as often as `amount` says.
pub fn repeated(up: char, down: char, amount: isize) -> String {
    std::iter::repeat_n(if amount < 0 { down } else { up }, amount.unsigned_abs()).collect()
}
