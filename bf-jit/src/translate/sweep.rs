//! Hands a long walk to the interpreter's sweep.

use bf_compiler::ir::Offset;
use bf_compiler::lower::code::Statement;
use bf_runtime::__private::{SHORT_WALK, Sweep};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Translator;

impl Translator<'_, '_> {
    /// What goes before a `walk` whose `tested` cell counts its turns.
    pub(super) fn sweep_if_counted_long(&mut self, tested: Offset, walk: &Statement) {
        let count = self.get(tested);
        let is_long = self.compare(IntCC::UnsignedGreaterThanOrEqual, count, SHORT_WALK as u64);
        self.sweep_if(is_long, walk);
    }

    /// The head at which a walk of unknown length has proved long.
    pub(super) fn far_head(&mut self, sweep: Sweep) -> Value {
        self.address_of(SHORT_WALK as Offset * Offset::from(sweep.stride))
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
