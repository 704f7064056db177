//! The instructions that hand a long walk to a sweep.

use bf_runtime::__private::{FIRST_TURNS, SHORT_WALK, Sweep};

use super::Translator;
use crate::emit::nasm::runtime::Subroutine;
use crate::emit::nasm::sweep::scanner;
use crate::ir::Offset;
use crate::lower::code::{Action, Place, Relation, Sum, Test, While};
use crate::lower::{SPARE_MARK, Sweeping};

impl Translator {
    pub(super) fn walk(&mut self, walk: &While, sweeping: Sweeping) {
        let Sweeping { tested, sweep } = sweeping;
        if sweep.is_counted {
            let count = Sum::of(Place::Cell(tested));
            let is_short =
                self.branches_unless(&[Test::Value(count, Relation::AtLeast, SHORT_WALK as u64)]);
            self.sweep(sweeping);
            self.join(is_short);
            return self.plain_loop(walk);
        }
        let mut has_ended = self.branch_if_zero(tested);
        for _ in 0..FIRST_TURNS {
            self.body(&walk.body);
            has_ended.extend(self.branch_if_zero(tested));
        }
        self.action(&Action::Mark(
            SPARE_MARK,
            Sweep::trial_distance(sweep.stride.into()) as Offset,
        ));
        let again = self.label(true);
        self.body(&walk.body);
        has_ended.extend(self.branch_if_zero(tested));
        emit!(self, "cmp rbx, {}", super::address_of(SPARE_MARK));
        emit!(self, "jne {again}");
        self.sweep(sweeping);
        self.plain_loop(walk);
        self.join(has_ended);
    }

    fn sweep(&mut self, Sweeping { tested, sweep }: Sweeping) {
        self.subroutines.extend(scanner(&sweep, self.width));
        emit!(self, "lea rdi, {}", self.address(tested));
        self.call_subroutine(Subroutine::Sweep(sweep));
    }
}
