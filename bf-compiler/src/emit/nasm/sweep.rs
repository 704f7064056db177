//! The subroutine for a sweep, in the macros of `runtime/sweep.asm`.

use bf_runtime::__private::{Effect, Role, Sweep};

use super::runtime::Subroutine;
use crate::options::CellWidth;

/// The scan that counts the turns of a sweep, if it needs one.
pub fn scanner(sweep: &Sweep, width: CellWidth) -> Option<Subroutine> {
    let stride = i64::from(sweep.stride) * width.bytes() as i64;
    (!sweep.is_counted).then_some(Subroutine::Scan { stride, pauses: false })
}

/// The source of subroutine `name`, which takes the address of the tested cell in `rdi`.
pub fn definition(name: &str, sweep: &Sweep, width: CellWidth) -> String {
    let bytes = |cells: i8| i64::from(cells) * width.bytes() as i64;
    let (mut holds, mut writes, mut refills, mut deliveries) = (vec![], vec![], vec![], vec![]);
    for (nth, &Effect { role, cell, constant, has_source, source }) in
        sweep.effects.iter().enumerate()
    {
        let (cell, held) = (bytes(cell), format!("[locals + 8 * {nth}]"));
        let source = if has_source { format!(", {}", bytes(source)) } else { String::new() };
        if role.stays_behind() {
            let constants = (constant as u64 & width.max()) * (u64::MAX / width.max());
            let keeps = u8::from(role == Role::Add);
            writes.push(format!("write_column {constants}, {keeps}, {cell}{source}"));
        }
        match role {
            Role::Cargo => {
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
    let start = vec![
        format!("begin_sweep {name}, {}", bytes(sweep.stride)),
        match scanner(sweep, width) {
            Some(scanner) => format!("turns_from_scan {}", scanner.name()),
            None => "turns_from_count".into(),
        },
        format!("limit_turns {}, {}, {}", bytes(sweep.reach[0]), bytes(sweep.reach[1]), sweep.fuel),
    ];
    let lines = [start, holds, writes, refills, vec!["move_on".into()], deliveries].concat();
    lines.join("\n        ") + "\nend_sweep\n"
}
