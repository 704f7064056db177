//! Loops that never end once they are entered, such as `[]`, `[>+<]` and `+[--]`.

use bf_compiler::ir::{Motion, Nest, Node, Op, Outcome, Program};
use bf_compiler::options::Eof;

use super::{Kind, Warning};

pub fn warnings(program: &Program) -> Vec<Warning> {
    let mut warnings = Vec::new();
    search(program.body(), program.options().eof, &mut warnings);
    warnings
}

fn search(block: &[Node], eof: Eof, warnings: &mut Vec<Warning>) {
    let mut before = None;
    for Node { op, range } in block {
        if let Op::Loop(nest) = op
            // Under `eof = error`, reading is a way out.
            && !(nest.effects().may_fail && eof == Eof::Error)
            && (keeps_its_cell(nest) || before.is_some_and(|before| steps_over_zero(before, nest)))
        {
            warnings.push(Warning { range: *range, kind: Kind::EndlessLoop });
        }
        search(op.inner(), eof, warnings);
        before = Some(op);
    }
}

/// Whether each turn leaves the tested cell alone, or sets it to something other than zero.
fn keeps_its_cell(nest: &Nest) -> bool {
    let effects = nest.effects();
    let is_non_zero =
        |outcome: &Outcome| matches!(outcome, Outcome::Exactly(1..) | Outcome::SameOr(1..));
    effects.motion == Motion::Still && effects.written.get(&nest.cell).is_none_or(is_non_zero)
}

/// Whether the cell starts at a known value that no number of its even steps takes to zero.
fn steps_over_zero(before: &Op, nest: &Nest) -> bool {
    let (Op::Update(before), Some((_, turn))) = (before, nest.as_arithmetic()) else {
        return false;
    };
    let start = before.get(nest.cell).and_then(|value| value.as_constant());
    let step = turn.get(nest.cell).filter(|value| value.as_shifted_cell() == Some(nest.cell));
    start
        .zip(step)
        .is_some_and(|(start, step)| start.trailing_zeros() < step.constant_part().trailing_zeros())
}
