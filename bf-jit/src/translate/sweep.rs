//! Hands a long walk to the interpreter's sweep.

use bf_compiler::lower::Sweeping;
use bf_compiler::lower::code::Statement;
use bf_runtime::__private::SHORT_WALK;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Translator;

impl Translator<'_, '_> {
    /// What comes before a `walk`. If its length is not known, this gives the head at which it
    /// has proved long.
    pub(super) fn prepare_sweep(&mut self, walk: &Statement, sweeping: Sweeping) -> Option<Value> {
        let Sweeping { tested, sweep } = sweeping;
        if !sweep.is_counted {
            return Some(self.address_of(SHORT_WALK as i32 * i32::from(sweep.stride)));
        }
        let count = self.get(tested);
        let is_long = self.compare(IntCC::UnsignedGreaterThanOrEqual, count, SHORT_WALK as u64);
        self.sweep_if(is_long, walk);
        None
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
