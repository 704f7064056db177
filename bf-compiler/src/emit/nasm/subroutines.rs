//! The subroutines that only some programs need. Each is defined when it is first asked for.

use std::collections::BTreeSet;

use bf_runtime::__private::{Effect, Role, VectorLoop};

use crate::options::CellWidth;

/// How many chunks of 64 bytes a scan that pauses looks at in one go.
const CHUNKS_BEFORE_PAUSE: u32 = 256;

/// The definitions so far. The methods that add one give its label.
#[derive(Default)]
pub struct Subroutines {
    pub source: String,
    defined: BTreeSet<String>,
}

impl Subroutines {
    pub fn write_hex(&mut self) -> String {
        self.define("write_hex", include_str!("runtime/hex.asm"))
    }

    pub fn dump(&mut self) -> String {
        self.define("dump", include_str!("runtime/dump.asm"))
    }

    /// A scan by `stride` bytes. One that `pauses` stops after a while, so that fuel can be paid.
    pub fn scan(&mut self, stride: i64, pauses: bool) -> String {
        let direction = if stride < 0 { "left" } else { "right" };
        let (suffix, chunks) = if pauses { ("_for_a_while", CHUNKS_BEFORE_PAUSE) } else { ("", 0) };
        let name = format!("scan_{direction}_{}{suffix}", stride.abs());
        self.define("scanner", include_str!("runtime/scan.asm"));
        self.define(&name, &format!("scanner {name}, {stride}, {chunks}\n"))
    }

    /// A vectorised loop, which takes the address of the tested cell in `rdi`.
    pub fn vector_loop(&mut self, vector_loop: VectorLoop, width: CellWidth) -> String {
        let VectorLoop { stride, reach, is_counted, fuel, .. } = vector_loop;
        let bytes = |cells: i8| i64::from(cells) * width.bytes() as i64;
        let name =
            format!("vector_loop{}", vector_loop.encode().map(|it| format!("_{it:x}")).concat());
        let mut start = vec![format!("begin_vector_loop {name}, {}", bytes(stride))];
        start.push(match is_counted {
            true => "iterations_from_count".into(),
            false => format!("iterations_from_scan {}", self.scan(bytes(stride), false)),
        });
        start.push(format!("limit_iterations {}, {}, {fuel}", bytes(reach[0]), bytes(reach[1])));

        let [mut holds, mut writes, mut refills, mut deliveries] = [const { Vec::new() }; 4];
        for (nth, effect) in vector_loop.effects().enumerate() {
            let Effect { role, cell, constant, has_source, source } = *effect;
            let (cell, held) = (bytes(cell), format!("[locals + 8 * {nth}]"));
            let source = if has_source { format!(", {}", bytes(source)) } else { String::new() };
            if role.stays_behind() {
                let constants = (constant as u64 & width.max()) * (u64::MAX / width.max());
                let keeps = u8::from(role == Role::Add);
                writes.push(format!("write_column {constants}, {keeps}, {cell}{source}"));
            }
            match role {
                Role::Invariant => {
                    start.push(format!("require_value {cell}, {constant}"));
                    deliveries.push(format!("deliver mov, {cell}, {constant}"));
                }
                Role::Blank => start.push(format!("require_blank {cell}")),
                Role::Carried | Role::Moved => {
                    writes.extend((role == Role::Moved).then(|| format!("deliver mov, {cell}, 0")));
                    holds.push(format!("hold {nth}, {cell}, {constant}{source}"));
                    deliveries.push(format!("deliver mov, {cell}, {held}"));
                }
                Role::Refill => {
                    holds.push(format!("hold {nth}, {cell}, 0"));
                    refills.push(format!("deliver add, {cell}, {held}"));
                }
                Role::Scratch => deliveries.push(format!("deliver mov, {cell}, {constant}")),
                Role::None | Role::Set | Role::Add => {}
            }
        }
        let end = vec![format!("move_on {fuel}")];
        let lines = [start, holds, writes, refills, end, deliveries].concat();
        self.define("begin_vector_loop", include_str!("runtime/vector_loop.asm"));
        self.define(&name, &(lines.join("\n        ") + "\nend_vector_loop\n"))
    }

    fn define(&mut self, name: &str, source: &str) -> String {
        if self.defined.insert(name.into()) {
            self.source.extend([source, "\n"]);
        }
        name.into()
    }
}
