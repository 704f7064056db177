//! Generated programs, edited by the fuzzer, do what the oracle does.

#![no_main]

use bf_compiler::expand;
use bf_compiler::options::Dialect;
use bf_compiler::passes::{Pass, Passes};
use bf_jit::Policy;
use bf_testkit::{driver, generate, interpreter, oracle};
use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;

const PIECES: &[&str] = &[
    "+",
    "-",
    ">",
    "<",
    ".",
    ",",
    "[-]",
    "[>]",
    "[<]",
    "[->+<]",
    "[-<+>]",
    ">+<",
    "<+>",
    ">-<",
    "<->",
    ">[-]<",
    "[->+>+<<]>>[-<<+>>]<<",
];

#[derive(Arbitrary, Debug)]
struct Plan {
    seed: u32,
    left_out: Option<u8>,
    scant_fuel: u16,
    edits: Vec<Edit>,
}

#[derive(Arbitrary, Debug)]
enum Edit {
    Insert { at: u16, piece: u8 },
    Remove { at: u16, length: u8 },
    Repeat { at: u16, length: u8 },
    Loop { at: u16, length: u8 },
    Data { seed: u8 },
}

fuzz_target!(|plan: Plan| {
    let mut case = generate::case(plan.seed.into());
    if case.options.dialect != Dialect::Standard {
        return;
    }
    for edit in plan.edits.iter().take(24) {
        let (mut edited, size) = (case.clone(), case.program.len());
        let span = |at: u16, length: u8| {
            let start = usize::from(at) % (size + 1);
            start..size.min(start + usize::from(length))
        };
        match *edit {
            Edit::Insert { at, piece } => {
                edited
                    .program
                    .replace_range(span(at, 0), PIECES[usize::from(piece) % PIECES.len()]);
            }
            Edit::Remove { at, length } => edited.program.replace_range(span(at, length), ""),
            Edit::Repeat { at, length } => {
                edited.program.replace_range(span(at, 0), &case.program[span(at, length)]);
            }
            Edit::Loop { at, length } => {
                let body = &case.program[span(at, length)];
                edited.program.replace_range(span(at, length), &format!("[{body}]"));
            }
            Edit::Data { seed } => edited = generate::variant(&case, seed.into()),
        }
        if oracle::run(&edited, 0).is_some() {
            case = edited;
        }
    }
    let left_out = plan.left_out.map(|nth| Pass::ALL[usize::from(nth) % Pass::ALL.len()]);
    interpreter::assert_agrees(
        &case,
        &[left_out.map_or(Passes::ALL, |it| Passes::ALL.without(it))],
    );
    for policy in [Policy::AtOnce, Policy::Random(plan.seed.into())] {
        driver::assert_agrees(&case, plan.scant_fuel.into(), |it| bf_jit::executable(it, policy));
    }
    assert!(expand::program(&case.syntax(), &case.options, &case.input).contains("PROGRAM"));
});
