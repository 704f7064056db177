//! How loops and branches are laid out.
//!
//! A light loop that moves spends its time on jumps, so it gets as few taken ones as may be.

use super::carry::carrying_loop;
use super::functions::Code;
use super::{Emitter, Target};
use crate::ir::{Motion, Nest, Op};

/// The weight up to which a turn is light.
const LIGHT_TURN: usize = 20;

/// How many turns of a light loop are laid out in a row.
const UNROLLED_TURNS: usize = 4;

impl Emitter {
    pub(super) fn repeat(&mut self, nest: &Nest) -> Code {
        let test = self.is_set(nest.cell);
        if self.target == Target::Const || nest.effects().motion == Motion::Still {
            return self.block(nest.body()).tested("while", test);
        }
        if let Some(code) = carrying_loop(nest) {
            return code;
        }
        let outer = std::mem::replace(&mut self.in_light_loop, nest.weight() <= LIGHT_TURN);
        let mut turn = self.block(nest.body());
        self.in_light_loop = outer;

        let extra = (UNROLLED_TURNS - 1) * turn.weight;
        if turn.weight <= LIGHT_TURN && extra <= self.spare_weight {
            let exit = format!("if p.get({}) == 0 {{ break; }}\n", nest.cell);
            turn.text = [turn.text.as_str(); UNROLLED_TURNS].join(&exit);
            turn.weight += extra;
            self.spare_weight -= extra;
        }
        turn.tested("while", test)
    }

    pub(super) fn branch(&mut self, nest: &Nest) -> Code {
        let mut body = self.block(nest.body());
        let moves = nest.body().iter().any(|node| matches!(node.op, Op::Move(_)));
        if moves && self.target == Target::Machine {
            // A step aside breaks a light loop's rhythm, so it is taken to be the exception.
            body.text += if self.in_light_loop { "rare_branch();\n" } else { "keep_branch();\n" };
        }
        body.tested("if", self.is_set(nest.cell))
    }
}
