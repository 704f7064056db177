//! The interpreter's loop.
//!
//! Proc macros are built without optimisation, and this runs inside one. So the common
//! instructions call nothing that is not `inline(always)`: no iterators, closures or `?`.

use super::{Host, Instruction, Opcode, SLOTS};
use crate::Cell;
use crate::cell::{least, pairs};
use crate::io::{Eof, Halt};
use crate::machine::{Head, Leg, MAX_LEGS, Machine, Step, keep_branch};

/// How many cells a scan steps over before vectors pay for their set-up.
const SHORT_SCAN: u32 = 16;

/// # Safety
/// As for [`interpret_with`](super::interpret_with).
#[inline(always)]
pub unsafe fn run<C: Cell>(
    machine: &mut Machine<'_, C>,
    mut head: Head<C>,
    code: &[u8],
    host: &mut dyn Host<C>,
) -> Step<C> {
    let first = code.as_ptr().cast::<Instruction>();
    let mut next = first;
    let (mut sum, mut product, mut turns) = (0_u64, 0_u64, 0_u64);
    let mut slots = [0; SLOTS];

    macro_rules! attempt {
        ($operation:expr) => {
            match $operation {
                Ok(result) => result,
                Err(halt) => return Err(failed(host, first, next, halt)),
            }
        };
    }

    macro_rules! fetch {
        ($opcode:pat, $cell:ident, $other:ident, $value:ident) => {
            let Instruction { opcode: $opcode, cell, other, value: $value } = *next;
            #[cfg(target_endian = "big")]
            let (cell, other, $value) =
                (cell.swap_bytes(), other.swap_bytes(), $value.swap_bytes());
            let ($cell, $other) = (cell as isize, other as isize);
            next = next.wrapping_offset(1);
        };
    }

    // SAFETY: the caller vouches that `next` stays on instructions, and for every cell they touch.
    unsafe {
        loop {
            fetch!(opcode, cell, other, value);

            macro_rules! multiple {
                () => {
                    head.get(other).widen().wrapping_mul(value)
                };
            }
            macro_rules! walk {
                ($turn:block) => {{
                    fetch!(_, tested, _back, stride);
                    loop {
                        $turn
                        head = attempt!(machine.settle(head.moved(stride as isize)));
                        if head.get(tested).widen() == 0 {
                            break;
                        }
                    }
                }};
            }
            macro_rules! jump_if {
                ($condition:expr) => {
                    if $condition {
                        next = next.wrapping_offset(other);
                        keep_branch();
                    }
                };
            }

            match opcode {
                Opcode::End => return Ok(head),

                Opcode::Add => head.add(cell, C::narrow(value)),
                Opcode::Set => head.set(cell, C::narrow(value)),
                Opcode::AddMultiple => head.add(cell, C::narrow(multiple!())),
                Opcode::SetMultiple => head.set(cell, C::narrow(multiple!())),
                Opcode::Transfer => {
                    head.add(cell, C::narrow(multiple!()));
                    head.set(other, C::narrow(0));
                }

                Opcode::Sum => sum = value,
                Opcode::SumLinear => sum = multiple!().wrapping_add(cell as u64),
                Opcode::SumMultiple => sum = sum.wrapping_add(multiple!()),
                Opcode::Product => product = multiple!(),
                Opcode::Multiply => product = product.wrapping_mul(head.get(other).widen()),
                Opcode::SumProduct => {
                    sum = sum.wrapping_add(product.wrapping_mul(head.get(other).widen()));
                }
                Opcode::Store => head.set(cell, C::narrow(sum)),
                Opcode::Save => slots[other as usize] = sum,
                Opcode::Restore => head.set(cell, C::narrow(slots[other as usize])),

                Opcode::Turns => turns = C::narrow(sum).widen(),
                Opcode::LimitTurns => turns = least(turns, C::narrow(sum).widen()),
                Opcode::Divide => {
                    sum = C::narrow(sum).widen() / C::narrow(slots[other as usize]).widen()
                }
                Opcode::Advance => head.add(cell, C::narrow(sum.wrapping_mul(turns))),
                Opcode::AdvanceBy => head.add(cell, C::narrow(value.wrapping_mul(turns))),
                Opcode::Accelerate => head.add(cell, C::narrow(sum.wrapping_mul(pairs(turns)))),

                Opcode::Move => head = attempt!(machine.settle(head.moved(value as isize))),
                Opcode::Shift => head = head.moved(value as isize),
                Opcode::Check => attempt!(machine.check(head, cell)),
                Opcode::Seek => {
                    let mut steps = 0;
                    while head.get(cell).widen() != 0 {
                        if steps == SHORT_SCAN {
                            head = machine.seek(head, cell, other);
                            break;
                        }
                        head = head.moved(other);
                        steps += 1;
                    }
                    head = attempt!(machine.settle(head));
                }
                Opcode::Scan => {
                    if head.get(cell).widen() != 0 {
                        head = attempt!(machine.scan(head, cell, other));
                    }
                }
                Opcode::Mark => machine.mark(head, cell),
                Opcode::Retrace => {
                    head = attempt!(machine.settle(machine.retrace(head, cell, other)));
                }

                Opcode::Shuttle => {
                    let mut legs = [Leg::Move(0); MAX_LEGS];
                    for leg in &mut legs[..other as usize] {
                        fetch!(opcode, cell, other, amount);
                        *leg = match opcode {
                            Opcode::Add => Leg::Add { cell: cell as i32, amount },
                            Opcode::Seek => Leg::Scan { cell: cell as i32, stride: other as i32 },
                            _ => Leg::Move(other as i32),
                        };
                    }
                    attempt!(machine.shuttle(head, cell, &legs[..other as usize]));
                }

                Opcode::AddWalk => walk!({ head.add(cell, C::narrow(value)) }),
                Opcode::TransferWalk => walk!({
                    head.add(cell, C::narrow(multiple!()));
                    head.set(other, C::narrow(0));
                }),

                Opcode::JumpIfZero => jump_if!(head.get(cell).widen() == 0),
                Opcode::JumpUnlessZero => jump_if!(head.get(cell).widen() != 0),
                Opcode::MoveJumpUnlessZero => {
                    head = attempt!(machine.settle(head.moved(value as isize)));
                    jump_if!(head.get(cell).widen() != 0);
                }
                Opcode::SpendJumpUnlessZero => {
                    attempt!(machine.spend(value));
                    jump_if!(head.get(cell).widen() != 0);
                }
                Opcode::JumpIfSumZero => jump_if!(C::narrow(sum).widen() == 0),
                Opcode::JumpUnlessSumZero => jump_if!(C::narrow(sum).widen() != 0),
                Opcode::JumpIfOffTape => jump_if!(!machine.has(head, cell)),
                Opcode::Spend => attempt!(machine.spend(value)),

                Opcode::Read => attempt!(machine.read(head, cell, Eof::ALL[other as usize])),
                Opcode::Write => attempt!(machine.write(head.get(cell))),
                Opcode::WriteHex => attempt!(machine.write_hex(head.get(cell))),
                Opcode::WriteBytes => {
                    attempt!(machine.write_all(&value.to_le_bytes()[..other as usize]));
                }
                Opcode::Dump => attempt!(machine.dump(head, cell)),
                Opcode::Call => head = attempt!(host.call(other as usize, machine, head)),
            }
        }
    }
}

/// Tells the host that the instruction before `next` has failed.
#[cold]
fn failed<C>(
    host: &mut dyn Host<C>,
    first: *const Instruction,
    next: *const Instruction,
    halt: Halt,
) -> Halt {
    host.failed((next.addr() - first.addr()) / size_of::<Instruction>() - 1);
    halt
}
