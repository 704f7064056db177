//! The streams of `std`.

use std::io::{self, Stdin, Write};
use std::time::Duration;

use bf_runtime::__private::Console;

pub type Reader = Stdin;
pub type Writer = Box<dyn Write + Send>;

pub fn input() -> Reader {
    io::stdin()
}

pub fn output() -> Writer {
    Box::new(Console::new(io::stdout()))
}

pub fn error() -> Writer {
    Box::new(io::stderr())
}

/// `std` cannot tell, so the read itself has to wait.
pub fn has_input_within(_: Duration) -> bool {
    true
}

/// `std` has a buffer of its own, so the offset is not ours to set.
pub fn give_back_input(_: usize) {}
