//! The Rust for marks.
//!
//! LLVM cannot tell the machine from the tape, so it loads cells again after a store to a mark.
//! That is much of a jump home, whose marks are therefore variables. All that lies between setting
//! them and the jump must then stay in one function.

use super::functions::Code;
use super::{Emitter, Target};
use crate::ir::Offset;
use crate::lower::code::{Action, If, Mark, Strides, Test};
use crate::lower::{JUMP_HOME, JUMP_START};

impl Emitter<'_> {
    /// Where `mark` is kept.
    pub(super) fn mark(&self, mark: Mark) -> String {
        if self.is_variable(mark) { mark.to_string() } else { format!("m.marks[{}]", mark.0) }
    }

    pub(super) fn set_mark(&self, mark: Mark, cell: Offset) -> String {
        let declaration = if self.is_variable(mark) { "let mut " } else { "" };
        format!("{declaration}{} = {};\n", self.mark(mark), self.position(cell))
    }

    pub(super) fn advance(&self, mark: Mark, Strides { count, stride }: Strides) -> String {
        let (mark, count) = (self.mark(mark), self.cell(count));
        match self.target {
            Target::Machine => format!("{mark} = advanced({mark}, {count}, {stride});\n"),
            Target::Const => format!("{mark} += {count} as isize * {stride};\n"),
        }
    }

    pub(super) fn go_to(&self, mark: Mark, cell: Offset) -> String {
        match self.target {
            Target::Machine => format!("p = m.head_with({cell}, {});\n", self.mark(mark)),
            Target::Const => format!("p = {} - {cell};\n", self.mark(mark)),
        }
    }

    /// Whether `action` declares the first variable of a jump home.
    pub(super) fn prepares_jump(&self, action: &Action) -> bool {
        matches!(*action, Action::Mark(JUMP_HOME, _)) && self.is_variable(JUMP_HOME)
    }

    /// The choice between a jump home and the walk, if `choice` is that and reads variables.
    pub(super) fn jump_home(&mut self, choice: &If) -> Option<Code> {
        if !is_jump_home(choice) || !self.is_variable(JUMP_HOME) {
            return None;
        }
        let jump = self.scope(&choice.then).under(&format!("if {}", self.all_hold(&choice.tests)));
        Some(jump.otherwise(self.arm(&choice.otherwise)))
    }

    /// In a run in steps, the interpreter may take over before the jump, and needs the marks then.
    fn is_variable(&self, mark: Mark) -> bool {
        matches!(mark, JUMP_HOME | JUMP_START) && self.steps.is_none()
    }
}

pub(super) fn is_jump_home(choice: &If) -> bool {
    matches!(choice.tests[0], Test::Position(_, _, JUMP_START))
}
