//! Chooses the brackets to watch, and works out beforehand what each visit to one implies.
//!
//! A probe inside a loop keeps it from being fused. So where the tape at a `[` already tells how
//! many turns will follow, the `]` gets no probe and the loop runs at full speed.

use std::num::NonZero;

use bf_compiler::execute::View;
use bf_compiler::ir::{Offset, Poly};
use bf_compiler::options::CellWidth;
use bf_compiler::syntax::{Command, Token};
use bf_runtime::Cell;

use super::extent::Extent;
use crate::brackets::{Brackets, loops};

/// A bracket with a probe before it.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub token: usize,
    /// The loop that it belongs to.
    pub brackets: Brackets,
    /// The number of commands since the bracket before, this one included.
    pub approach_length: usize,
    /// The cells that they touch, by their offsets from the pointer here.
    pub approach: Extent,
    /// At the `[` of a loop whose turns can be foreseen.
    pub forecast: Option<Forecast>,
}

/// How to tell the turns of a loop from the tape at its `[`.
#[derive(Clone, Copy, Debug)]
pub enum Forecast {
    /// It only moves, like `[>>]`.
    Scan { stride: NonZero<Offset> },
    /// It adds constants and comes back, like `[->+<]`. It turns `(cell * factor) & mask` times.
    Counted { factor: u64, mask: u64, touched: Extent },
}

/// What a loop that has been entered will do, if its cells are on the tape.
pub struct Course {
    pub turns: u64,
    pub stride: isize,
    /// By offsets from the pointer at the `[`.
    pub touched: Extent,
}

impl Forecast {
    #[inline]
    pub fn course<C: Cell>(self, tape: &View<'_, '_, C>) -> Course {
        match self {
            Self::Scan { stride } => {
                let (turns, stride) = (tape.strides_to_zero(stride), stride.get() as isize);
                Course {
                    turns: turns as u64,
                    stride,
                    touched: Extent::cell(turns as isize * stride),
                }
            }
            Self::Counted { factor, mask, touched } => {
                Course { turns: tape.cell(0).wrapping_mul(factor) & mask, stride: 0, touched }
            }
        }
    }

    fn of(body: &[Token], width: CellWidth) -> Option<Self> {
        let is_move = |token: &Token| matches!(token.command, Command::Right | Command::Left);
        let is_sum =
            |token: &Token| matches!(token.command, Command::Increment | Command::Decrement);
        if !body.iter().all(|token| is_move(token) || is_sum(token)) {
            return None;
        }
        let Stretch { distance, touched, step } = Stretch::of(body);
        if let Some(stride) = NonZero::new(distance) {
            return body.iter().all(is_move).then_some(Self::Scan { stride });
        }
        let turns_from_one =
            Poly::constant(1, width).steps_to_zero(&Poly::constant(step, width))?;
        Some(Self::Counted { factor: turns_from_one.as_constant()?, mask: width.max(), touched })
    }
}

/// The sites in source order.
pub fn sites(tokens: &[Token], width: CellWidth) -> Vec<Site> {
    let is_bracket = |token: &Token| matches!(token.command, Command::Open | Command::Close);
    let mut sites = Vec::new();
    for brackets in loops(tokens) {
        let forecast = Forecast::of(&tokens[brackets.open + 1..brackets.close], width);
        let watched = [Some(brackets.open), forecast.is_none().then_some(brackets.close)];
        for token in watched.into_iter().flatten() {
            let start = tokens[..token].iter().rposition(is_bracket).map_or(0, |before| before + 1);
            let Stretch { distance, touched, .. } = Stretch::of(&tokens[start..=token]);
            let (approach_length, approach) =
                (token + 1 - start, touched.moved(-distance as isize));
            sites.push(Site { token, brackets, approach_length, approach, forecast });
        }
    }
    sites.sort_unstable_by_key(|site| site.token);
    sites
}

/// The effect of commands that run one after the other, from a pointer at 0.
pub struct Stretch {
    distance: Offset,
    pub touched: Extent,
    /// What they add to cell 0.
    step: u64,
}

impl Stretch {
    pub const EMPTY: Self = Self { distance: 0, touched: Extent::EMPTY, step: 0 };

    fn of(tokens: &[Token]) -> Self {
        tokens.iter().fold(Self::EMPTY, |stretch, token| stretch.then(token.command))
    }

    pub fn then(mut self, command: Command) -> Self {
        match command {
            Command::Right => self.distance += 1,
            Command::Left => self.distance -= 1,
            Command::Dump => {}
            _ => self.touched = self.touched.join(Extent::cell(self.distance as isize)),
        }
        match command {
            Command::Increment if self.distance == 0 => self.step = self.step.wrapping_add(1),
            Command::Decrement if self.distance == 0 => self.step = self.step.wrapping_sub(1),
            _ => {}
        }
        self
    }
}
