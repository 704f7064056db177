//! Between the passes and the back ends: decides all that is the same on any processor.
//!
//! The result is [`code`]: a few plain statements, with every check, every growth of the tape and
//! every payment of fuel spelled out. A back end only translates it.

mod arithmetic;
mod carry;
mod checks;
pub mod code;
mod display;
mod errand;
mod extent;
mod homing;
mod marks;
mod meter;
mod room;
mod shuttle;
mod sweep;
mod trail;
mod translate;
mod visit;

use bf_runtime::__private::{Layout, Setup, TAPE_LIMIT};

pub use carry::carrying;
use code::Body;
pub use extent::cells_needed;
pub use marks::{JUMP_HOME, JUMP_START, SPARE_MARK};
pub use sweep::{Sweeping, sweeping};

use crate::ir;
use crate::options::{Options, TapeSize};

/// A program that keeps the runtime's contract. Only [`lower`] makes one.
#[derive(Clone, Debug)]
pub struct Program {
    body: Body,
    options: Options,
    setup: Setup,
    bodies: usize,
}

/// Lowers a program, and frees it on the way.
pub fn lower(ir::Program { mut body, ref options }: ir::Program) -> Program {
    let mut body = translate::block(ir::drain(&mut body), options);
    let layout = match options.tape {
        TapeSize::Growing => Layout::Growing { room: room::plan(&mut body), limit: TAPE_LIMIT },
        TapeSize::Fixed(cells) => {
            checks::complete(&mut body, options);
            Layout::Fixed { cells }
        }
    };
    if options.fuel.is_some() {
        meter::run(&mut body);
    }
    let mut bodies = 0;
    body.number_and_weigh(&mut bodies, &mut 0);
    let fuel = options.fuel.and_then(|fuel| fuel.try_into().ok()).unwrap_or(i64::MAX);
    Program { body, options: *options, setup: Setup { layout, fuel }, bodies }
}

impl Program {
    /// Its statements.
    pub fn body(&self) -> &Body {
        &self.body
    }

    /// The options that it was compiled under.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// What it needs of its machine.
    pub fn setup(&self) -> Setup {
        self.setup
    }

    /// One more than the highest [`Body::number`].
    pub fn bodies(&self) -> usize {
        self.bodies
    }
}
