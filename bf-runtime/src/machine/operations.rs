//! What compiled code asks of its machine. Fast paths are inline; the rest is a call away.

use super::{Head, Machine, Step};
use crate::io::{Eof, Halt};
use crate::precondition::precondition;
use crate::{Cell, Dump, Error};

impl<C: Cell> Machine<'_, C> {
    /// Whether `head` has left the safe zone to the right.
    #[inline(always)]
    pub fn past_right(&self, head: Head<C>) -> bool {
        head.0 > self.window.highest.0
    }

    /// Whether `head` has left the safe zone to the left.
    #[inline(always)]
    pub fn past_left(&self, head: Head<C>) -> bool {
        head.0 < self.window.lowest.0
    }

    /// Extends the safe zone to `head`. The result replaces it and every other head.
    #[cold]
    #[inline(never)]
    pub fn grow(&mut self, head: Head<C>) -> Step<C> {
        #[cfg(feature = "alloc")]
        if let Some(growth) = &mut self.growth {
            let position = self.window.position_of(head);
            if let Err(error) =
                growth.adopt(self.window.cells()).and_then(|()| growth.include(position))
            {
                return Err(self.fail_at(head, error));
            }
            // SAFETY: the window is replaced here after every successful `include`.
            self.window = unsafe { growth.window() };
            #[cfg(all(feature = "check-preconditions", debug_assertions))]
            crate::precondition::stored::replace(self.window.cells());
            return Ok(self.window.head_at(position));
        }
        Err(self.off_tape(head))
    }

    /// Whether the cell is not left of all that are stored.
    #[inline(always)]
    pub fn is_within_left(&self, head: Head<C>, offset: isize) -> bool {
        !head.moved(offset).is_before(self.window.start)
    }

    /// Whether the cell is not right of all that are stored.
    #[inline(always)]
    pub fn is_within_right(&self, head: Head<C>, offset: isize) -> bool {
        head.moved(offset).is_before(self.window.end)
    }

    /// The position of a cell in the form in which code saves it: in bytes from cell 0. Unlike an
    /// address, that stays valid when the tape grows.
    #[inline(always)]
    pub fn saved_position(&self, head: Head<C>, offset: isize) -> isize {
        head.moved(offset).bytes_from(self.window.origin)
    }

    /// The head that has the cell at `offset` at that [saved position](Machine::saved_position).
    #[inline(always)]
    pub fn head_with(&self, offset: isize, saved: isize) -> Head<C> {
        Head(self.window.origin.0.wrapping_byte_offset(saved)).moved(-offset)
    }

    /// Whether the cell is stored. On a fixed tape, that is whether it is on the tape.
    #[inline(always)]
    pub fn has(&self, head: Head<C>, offset: isize) -> bool {
        self.window.contains(head.moved(offset))
    }

    /// Fails unless the cell is on the fixed tape.
    #[inline(always)]
    pub fn check(&mut self, head: Head<C>, offset: isize) -> Result<(), Halt> {
        if self.has(head, offset) { Ok(()) } else { Err(self.off_tape(head.moved(offset))) }
    }

    /// [`Machine::check`] for a cell that can only be off the left end.
    #[inline(always)]
    pub fn check_left(&mut self, head: Head<C>, offset: isize) -> Result<(), Halt> {
        if self.is_within_left(head, offset) {
            Ok(())
        } else {
            Err(self.off_tape(head.moved(offset)))
        }
    }

    /// [`Machine::check`] for a cell that can only be off the right end.
    #[inline(always)]
    pub fn check_right(&mut self, head: Head<C>, offset: isize) -> Result<(), Halt> {
        if self.is_within_right(head, offset) {
            Ok(())
        } else {
            Err(self.off_tape(head.moved(offset)))
        }
    }

    /// Whether `head` has left the safe zone in that direction.
    #[inline(always)]
    pub(crate) fn lacks_room(&self, head: Head<C>, direction: isize) -> bool {
        (self.past_left(head) && direction < 0) || (self.past_right(head) && direction > 0)
    }

    /// Grows the tape if `head` has left the safe zone in that direction.
    #[inline(always)]
    pub(crate) fn make_room(&mut self, head: Head<C>, direction: isize) -> Step<C> {
        if self.lacks_room(head, direction) { self.grow(head) } else { Ok(head) }
    }

    /// Takes fuel, and fails if that leaves less than none.
    #[inline(always)]
    pub fn spend(&mut self, fuel: i64, head: Head<C>, offset: isize) -> Result<(), Halt> {
        self.fuel -= fuel;
        if self.fuel < 0 { Err(self.out_of_fuel(head, offset)) } else { Ok(()) }
    }

    /// Ends the run for lack of fuel, with the pointer on that cell.
    #[cold]
    #[inline(never)]
    pub fn out_of_fuel(&mut self, head: Head<C>, offset: isize) -> Halt {
        self.fail_at(head.moved(offset), Error::OutOfFuel)
    }

    /// Reads a byte into a cell.
    ///
    /// # Safety
    /// As for [`Head::set`].
    #[inline]
    pub unsafe fn read(&mut self, head: Head<C>, offset: isize, eof: Eof) -> Result<(), Halt> {
        precondition!(self.has(head, offset), "the cell is off the tape");
        let value = match self.io.read_plain() {
            Some(byte) => Some(C::narrow(byte as u64)),
            None => self.read_with_care(head.moved(offset), eof)?,
        };
        if let Some(value) = value {
            // SAFETY: the contract is the same.
            unsafe { head.set(offset, value) };
        }
        Ok(())
    }

    /// Writes the low byte.
    #[inline(always)]
    pub fn write(&mut self, value: C) -> Result<(), Halt> {
        self.io.write(value.widen() as u8)
    }

    /// [`Machine::write`] as a call, which is a little slower to run and far quicker to compile.
    #[inline(never)]
    pub fn put(&mut self, value: C) -> Result<(), Halt> {
        self.write(value)
    }

    /// Writes bytes that were known when compiling.
    #[inline(never)]
    pub fn write_all(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.io.write_first(bytes, bytes.len())
    }

    /// [`Machine::write_all`], unless output would have to be delivered. Then it does nothing and
    /// gives `false`.
    #[inline]
    pub fn try_write_all(&mut self, bytes: &[u8]) -> bool {
        self.io.try_write_first(bytes, bytes.len())
    }

    /// Writes the `count` lowest bytes of `word`, lowest first.
    #[inline(never)]
    pub(crate) fn write_word(&mut self, word: u64, count: usize) -> Result<(), Halt> {
        self.io.write_first(&word.to_le_bytes(), count)
    }

    /// Writes a value as the letter `O` does.
    #[inline(never)]
    pub fn write_hex(&mut self, value: C) -> Result<(), Halt> {
        self.io.write_hex(value.widen())
    }

    /// Shows the tape around a cell.
    #[cold]
    pub fn dump(&mut self, head: Head<C>, offset: isize) -> Result<(), Halt> {
        self.io.dump(&self.look_around(head.moved(offset)), None)
    }

    /// [`Machine::dump`] for the instruction at `address`.
    #[cold]
    pub(crate) fn dump_from(&mut self, cell: Head<C>, address: usize) -> Result<(), Halt> {
        self.io.dump(&self.look_around(cell), Some(address))
    }

    /// Whether the program has read past the end of its input.
    pub fn input_ended(&self) -> bool {
        self.io.input_ended
    }

    /// The position of `head` and the cells around it.
    pub fn look_around(&self, head: Head<C>) -> Dump {
        self.window.dump(head)
    }

    /// The number of the cell that `head` is on.
    pub fn position(&self, head: Head<C>) -> isize {
        self.window.position_of(head)
    }

    /// Ends the run with the pointer on `cell`.
    #[cold]
    pub fn fail_at(&mut self, cell: Head<C>, error: Error) -> Halt {
        self.failed_at = Some(self.position(cell));
        self.io.halt(error)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn off_tape(&mut self, cell: Head<C>) -> Halt {
        let (position, cells) = (self.position(cell), self.window.cells().len());
        self.fail_at(cell, Error::OffTape { position, cells })
    }

    /// The new value of `cell`, or `None` to leave it alone.
    #[cold]
    #[inline(never)]
    fn read_with_care(&mut self, cell: Head<C>, eof: Eof) -> Result<Option<C>, Halt> {
        let byte = self.io.read().inspect_err(|_| self.failed_at = Some(self.position(cell)))?;
        match byte {
            Some(byte) => Ok(Some(C::narrow(byte.into()))),
            None if eof == Eof::Error => Err(self.fail_at(cell, Error::EndOfInput)),
            None => Ok(eof.stored().map(C::narrow)),
        }
    }
}

/// The [saved position](Machine::saved_position) that is `count` strides on from another.
#[inline(always)]
pub fn advanced<C: Cell>(saved: isize, count: C, stride: isize) -> isize {
    saved.wrapping_add((count.widen() as isize).wrapping_mul(stride << Head::<C>::SHIFT))
}
