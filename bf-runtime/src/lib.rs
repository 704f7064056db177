//! What `bf-embed` programs run on: the tape, buffered I/O and the
//! bytecode interpreter.
//!
//! Depend on `bf-embed`, which re-exports everything here. The crate is `no_std`. The feature
//! `alloc` adds [`Tape`] and [`Program::eval`], and `std` adds `std::io` streams.

#![no_std]
#![allow(rustdoc::private_intra_doc_links, reason = "hidden items cite private contracts")]
#![cfg_attr(not(feature = "alloc"), allow(rustdoc::broken_intra_doc_links))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod bytecode;
mod cell;
mod constant;
mod dump;
mod error;
mod fragments;
mod io;
mod machine;
#[cfg(feature = "alloc")]
mod outcome;
mod place;
mod precondition;
mod program;
#[cfg(feature = "alloc")]
mod resumable;
#[cfg(feature = "alloc")]
mod routine;
#[cfg(feature = "alloc")]
mod run;
mod scan;
mod shards;
#[cfg(feature = "alloc")]
mod tape;
mod vector;
mod vector_loop;

pub use cell::Cell;
pub use constant::Bytes;
pub use dump::Dump;
pub use embedded_io;
pub use error::Error;
pub use place::Place;
pub use program::Program;
#[cfg(feature = "alloc")]
pub use {
    outcome::Outcome,
    resumable::Resumable,
    routine::Routine,
    run::{Run, Status},
    tape::Tape,
};

/// The one entrance for generated code and `bf-compiler`. Not covered by semantic versioning.
#[doc(hidden)]
pub mod __private {
    pub use core::result::Result::{Err, Ok};

    pub use crate::__access as at;
    pub use crate::__bracket_each_token as bracket_each_token;
    pub use crate::bytecode::{
        Host, Instruction, LOCALS, Opcode, Orders, interpret, interpret_with, run_vector_loop,
    };
    pub use crate::cell::{least, narrow, pairs};
    pub use crate::constant::{Bytes, ConstMachine, results};
    pub use crate::dump::dump_around;
    pub use crate::error::{off_tape, tape_limit};
    pub use crate::io::{BufferFields, Eof, Halt, Hex, Intake, Streams};
    #[cfg(feature = "std")]
    pub use crate::io::{Courier, Outbox, StdStreams, raw_streams, stdio};
    pub use crate::machine::{
        Entry, FREE_SCAN_STEPS, Fields, Head, Layout, MAX_STRIDE_TO_BEAT_UNROLLING, Machine, SLOTS,
        Setup, Step, Stop, TAPE_LIMIT, VECTOR_LOOPS_PAY, advanced, keep_branch, rare_branch,
    };
    pub use crate::program::{Program, located, program};
    pub use crate::shards::*;
    pub use crate::vector_loop::{
        Effect, FIRST_ITERATIONS, MIN_VECTOR_TRIP_COUNT, Role, VectorLoop,
    };
    #[cfg(feature = "alloc")]
    pub use crate::{
        io::{KeptDump, MemoryStreams, OUTPUT_LIMIT},
        machine::run_on_tape,
        resumable::{Resumable, resumable},
        routine::{Routine, routine},
        run::{Engine, capture, limit_output, start},
    };
}
