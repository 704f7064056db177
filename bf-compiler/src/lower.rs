//! Lowering, between the passes and the back ends: decides all that is the same on any processor.
//!
//! The result is [`lir`](crate::lir): a few plain statements, with every check, every growth of the
//! tape and every payment of fuel spelled out. A back end only translates it.

mod arithmetic;
mod builder;
mod checks;
mod meter;
mod room;
mod shortcut;
mod slots;
mod translate;
mod variants;

use bf_runtime::__private::{Layout, Setup};

use builder::Builder;
use slots::Slots;

use crate::drain::Drain;
use crate::ir;
use crate::lir::{Body, Program};
use crate::options::{Options, TapeSize};
use crate::verify::verify;

/// Lowers a program, and frees it on the way.
///
/// # Panics
/// If the [verifier](crate::verify) rejects the result. That is a fault of the compiler.
pub fn lower(ir::Program { body, ref options }: ir::Program) -> Program {
    let slots = Slots::allocate(&body);
    finish(Builder::new(options, &slots).body(|it| it.block(Drain::from(body))), options)
}

/// Adds to `body` what keeps it on the tape and within its fuel, and verifies the result.
pub(crate) fn finish(mut body: Body, options: &Options) -> Program {
    let layout = match options.tape {
        TapeSize::Growing => {
            Layout::Growing { room: room::plan(&mut body), limit: options.max_tape_bytes() }
        }
        TapeSize::Fixed(cells) => {
            checks::complete(&mut body, options);
            Layout::Fixed { cells }
        }
    };
    if options.fuel.is_some() {
        meter::run(&mut body);
    }
    let mut bodies = 0;
    body.number_and_measure(&mut bodies, &mut 0);
    variants::attach(&mut body, options);
    // `i64::MAX` itself says that the code does not count fuel.
    let fuel = options.fuel.map_or(i64::MAX, |fuel| fuel.min(i64::MAX as u64 - 1) as i64);
    let program = Program { body, options: *options, setup: Setup { layout, fuel }, bodies };
    if let Err(rejection) = verify(program.body(), &program) {
        panic!(
            "internal error: the Brainfuck compiler made code that it cannot show to be safe: \
             {rejection}. Please report this fault of bf-embed, with the program and its options."
        );
    }
    program
}
