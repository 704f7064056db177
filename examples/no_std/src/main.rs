//! An executable for Unix with neither `std` nor an allocator. It would not link if `bf-embed`
//! needed either. On a microcontroller, a serial port would take the place of `Console`.
//!
//! `cargo run --manifest-path examples/no_std/Cargo.toml`

#![no_std]
#![no_main]

use core::ffi::c_int;

use bf_embed::{Bytes, Program, brainfuck, brainfuck_fn};
use embedded_io::{ErrorKind, ErrorType, Write};

static REVERSE: Program = brainfuck! { #![tape = 32] >,[>,]<[.<] ++++++++++. };

brainfuck_fn! {
    const fn shift(input: &[u8]) -> Bytes<16> { #![tape = 1] ,[+.,] }
}

// SAFETY: under `no_main` nothing else defines `main`, and C allows it to take no arguments.
#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    match REVERSE.run_in(&mut [0; 32], shift(b"rsqdrrdc").as_bytes(), Console) {
        Ok(_) => libc::EXIT_SUCCESS,
        Err(_) => libc::EXIT_FAILURE,
    }
}

struct Console;

impl ErrorType for Console {
    type Error = ErrorKind;
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        // SAFETY: the pointer and the length are those of a slice.
        let count = unsafe { libc::write(libc::STDOUT_FILENO, bytes.as_ptr().cast(), bytes.len()) };
        count.try_into().map_err(|_| ErrorKind::Other)
    }

    fn flush(&mut self) -> Result<(), ErrorKind> {
        Ok(())
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: `abort` asks nothing of its caller.
    unsafe { libc::abort() }
}

/// Nothing unwinds, but the precompiled `core` refers to this.
// SAFETY: only `std` would define the same symbol, and it is never called.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
