//! Scans, which step in line and leave a long way to the runtime's vectors.

use bf_compiler::ir::{Scan, Side};
use bf_runtime::__private::{FREE_SCAN_STEPS, MAX_STRIDE_TO_BEAT_UNROLLING};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder};

use super::Translator;
use crate::frame::pack;

/// How many steps are laid out in a row.
const UNROLLED_STEPS: isize = 2;

const _: () = assert!(FREE_SCAN_STEPS % UNROLLED_STEPS == 0);

impl Translator<'_, '_> {
    pub(super) fn scan(&mut self, scan @ Scan { cell, stride, target }: Scan) {
        let (end, value) = (self.builder.create_block(), self.get(cell));
        let goes_on = self.compare(IntCC::NotEqual, value, target);
        self.require(goes_on, end);
        self.cache.clear();

        let stride_bytes = self.bytes(stride);
        let suits_vectors = stride_bytes.unsigned_abs() as usize <= MAX_STRIDE_TO_BEAT_UNROLLING;
        if suits_vectors || self.fuel.is_some() {
            self.free_steps(scan, end);
        }
        if suits_vectors {
            let arguments = [pack(cell, stride), target].map(|number| self.word(number));
            let head = self.call_helper(self.helpers.finish_scan, arguments);
            self.set_head(head);
            self.builder.ins().jump(end, &[]);
        } else {
            let top = self.start_of_loop();
            for _ in 0..UNROLLED_STEPS {
                if let Some(fuel) = self.fuel {
                    let left = self.builder.use_var(fuel);
                    let left = self.builder.ins().iadd_imm_s(left, -1);
                    self.builder.def_var(fuel, left);
                }
                self.step(scan, end);
            }
            self.builder.ins().jump(top, &[]);
            self.builder.seal_block(top);
        }
        self.enter(end);
    }

    fn free_steps(&mut self, scan: Scan, end: Block) {
        let (head, distance) =
            (self.head(), i64::from(self.bytes(scan.stride)) * FREE_SCAN_STEPS as i64);
        let last = self.builder.ins().iadd_imm_s(head, distance);
        let top = self.start_of_loop();
        (0..UNROLLED_STEPS).for_each(|_| self.step(scan, end));
        let head = self.head();
        let are_taken = self.builder.ins().icmp(IntCC::Equal, head, last);
        self.require(are_taken, top);
        self.builder.seal_block(top);
    }

    /// Moves by one stride, and jumps to `end` if the scan is over.
    fn step(&mut self, Scan { cell, stride, target }: Scan, end: Block) {
        self.move_head(stride);
        if target != 0 || !self.is_growing {
            let is_stored = self.is_within(Side::of(stride), cell);
            self.require(is_stored, end);
        }
        let value = self.load(cell);
        let goes_on = self.compare(IntCC::NotEqual, value, target);
        self.require(goes_on, end);
    }

    fn start_of_loop(&mut self) -> Block {
        let top = self.builder.create_block();
        self.builder.ins().jump(top, &[]);
        self.builder.switch_to_block(top);
        top
    }
}
