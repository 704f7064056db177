//! Spells the steps of a remembered trail.

use super::code::{Action, Mark, Relation, Test};
use super::translate::{Translator, is_not_past};
use crate::ir::{TrailStep, TrailStepKind};

/// Shuttles use these two as well, but the trail is forgotten after any of those.
const START: Mark = Mark(5);
const END: Mark = Mark(6);

impl Translator<'_> {
    pub(super) fn trail_step(&mut self, TrailStep { cell, stride, kind }: TrailStep) {
        let start_here = |it: &mut Self| it.push(Action::Mark(START, cell));
        let forget = |it: &mut Self| {
            start_here(it);
            it.push(Action::Mark(END, cell));
        };
        match kind {
            TrailStepKind::Forget => forget(self),
            TrailStepKind::Resume => {
                let is_on_trail = vec![
                    is_not_past(START, cell, -stride),
                    is_not_past(END, cell, stride),
                    Test::is_set(cell),
                ];
                let skip = |it: &mut Self| {
                    start_here(it);
                    it.push(Action::GoTo(END, cell));
                };
                self.either(is_on_trail, skip, start_here);
            }
            TrailStepKind::End => self.push(Action::Mark(END, cell)),
            TrailStepKind::Return => {
                let is_last = Test::Position(cell + stride, Relation::Equal, END);
                self.either(
                    vec![is_last],
                    |it| it.push(Action::GoTo(START, cell + stride)),
                    forget,
                );
            }
        }
    }
}
