//! Sets a machine up, runs compiled code on it and settles its streams.

#[cfg(feature = "alloc")]
use core::ops::Range;

use super::{Head, MARKS, Machine, Step, Window};
#[cfg(feature = "alloc")]
use super::{Layout, Setup, TAPE_LIMIT, growth::Growth};
use crate::io::Io;
use crate::{Cell, Error};
#[cfg(feature = "alloc")]
use crate::{Tape, io::Streams};

/// Compiled code, or an interpreter for it.
type Code<'a, C> = &'a mut dyn FnMut(&mut Machine<'_, C>, Head<C>) -> Step<C>;

/// Runs `code` on a fixed tape of exactly `cells`, from `position`, which it updates.
pub fn run_on_cells<C: Cell>(
    cells: &mut [C],
    position: &mut isize,
    fuel: i64,
    io: Io<'_>,
    code: Code<'_, C>,
) -> Result<(), Error> {
    let machine = Machine {
        segment: 0,
        marks: [0; MARKS],
        // SAFETY: `cells` is borrowed until the machine is gone.
        window: unsafe { Window::new(cells, 0, 0) },
        #[cfg(feature = "alloc")]
        growth: None,
        io,
        fuel,
        failed_at: None,
        stop: None,
    };
    machine.run(position, code)
}

/// Runs `code` on `tape`, from its position.
#[cfg(feature = "alloc")]
pub fn run_on_tape<C: Cell>(
    tape: &mut Tape<C>,
    setup: Setup,
    streams: &mut dyn Streams,
    code: Code<'_, C>,
) -> Result<(), Error> {
    if let Layout::Fixed { cells } = setup.layout
        // From further away, a head could wrap around the address space.
        && tape.position.unsigned_abs() > TAPE_LIMIT / size_of::<C>()
    {
        return Err(Error::OffTape { position: tape.position, cells });
    }
    launch(tape, setup, None, streams, code)
}

/// The same, in the `window` of the last machine on that tape if it is given.
#[cfg(feature = "alloc")]
pub(super) fn launch<C: Cell>(
    tape: &mut Tape<C>,
    Setup { layout, fuel }: Setup,
    window: Option<Range<isize>>,
    streams: &mut dyn Streams,
    code: Code<'_, C>,
) -> Result<(), Error> {
    let mut buffer = [0; 16 << 10];
    let io = Io::new(streams, &mut buffer);
    match layout {
        Layout::Fixed { cells } => {
            let origin = tape.first.unsigned_abs();
            tape.extend(0, cells.saturating_sub(tape.cells.len() - origin))?;
            run_on_cells(&mut tape.cells[origin..][..cells], &mut tape.position, fuel, io, code)
        }
        Layout::Growing { room, limit } => {
            let mut position = tape.position;
            let mut growth = match window {
                Some(lent) => Growth::again(tape, lent, room, limit),
                None => Growth::new(tape, room, limit)?,
            };
            // SAFETY: the machine keeps the two together, and renews the window when it grows.
            let window = unsafe { growth.window() };
            let machine = Machine {
                segment: 0,
                marks: [0; MARKS],
                window,
                growth: Some(growth),
                io,
                fuel,
                failed_at: None,
                stop: None,
            };
            let outcome = machine.run(&mut position, code);
            tape.position = position;
            outcome
        }
    }
}

impl<C: Cell> Machine<'_, C> {
    fn run(mut self, position: &mut isize, code: Code<'_, C>) -> Result<(), Error> {
        let head = self.window.head_at(*position);
        *position = match code(&mut self, head) {
            Ok(head) => self.position(head),
            Err(_) => self.failed_at.unwrap_or(*position),
        };
        self.io.finish()
    }
}
