//! Hands a long walk to the interpreter's sweep.

use bf_compiler::ir::Offset;
use bf_compiler::lower::Sweeping;
use bf_compiler::lower::code::{Statement, While};
use bf_runtime::__private::{FIRST_TURNS, SHORT_WALK, Sweep};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Translator;
use super::control::Join;

impl Translator<'_, '_> {
    /// Starts a `walk`, up to a test that has held. If its length is unknown, this gives the head at
    /// which it has proved long.
    pub(super) fn start_walk(
        &mut self,
        walk: &Statement,
        While { tests, body }: &While,
        Sweeping { tested, sweep }: Sweeping,
        end: &mut Join,
    ) -> Option<Value> {
        if sweep.is_counted {
            let count = self.get(tested);
            let is_long = self.compare(IntCC::UnsignedGreaterThanOrEqual, count, SHORT_WALK as u64);
            self.sweep_if(is_long, walk);
            self.pass(tests, end);
            return None;
        }
        self.pass(tests, end);
        for _ in 0..FIRST_TURNS {
            self.statements(body.statements());
            self.pass(tests, end);
        }
        Some(self.address_of(Sweep::trial_distance(sweep.stride.into()) as Offset))
    }

    /// What comes after a turn of the `walk`.
    pub(super) fn sweep_at(&mut self, far: Value, walk: &Statement) {
        let head = self.head();
        let is_long = self.builder.ins().icmp(IntCC::Equal, head, far);
        self.sweep_if(is_long, walk);
    }

    fn sweep_if(&mut self, is_long: Value, walk: &Statement) {
        let (sweep, end) = (self.cold_block(), self.builder.create_block());
        self.builder.ins().brif(is_long, sweep, &[], end, &[]);
        self.enter(sweep);
        let head = self.call_sweep(walk);
        self.set_head(head);
        self.builder.ins().jump(end, &[]);
        self.enter(end);
    }
}
