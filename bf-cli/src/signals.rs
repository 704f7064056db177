//! Puts off the signals that end a process, until the output of the run is safe.
//!
//! The handler only notes the signal. Whoever finds the note with nothing left to deliver calls
//! [`obey`]. If nobody does, because the reader takes no more output, a watchdog thread does.

mod system;

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;
use std::{io, process, thread};

use signal_hook::{flag, low_level};

/// How often a thread that waits looks for a signal.
pub const GLANCE: Duration = Duration::from_millis(100);

/// How long a run may take to stop. A second signal does not cut that short, since `timeout` sends
/// each one twice.
const PATIENCE: Duration = Duration::from_secs(2);

const WATCHDOG_STACK_BYTES: usize = 128 << 10;

/// The number of the last signal, or 0.
static RECEIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static HAS_STOPPED: AtomicBool = AtomicBool::new(false);

pub use system::prepare_for_threads;

/// From now on, signals are only noted.
pub fn defer() {
    if thread::Builder::new().stack_size(WATCHDOG_STACK_BYTES).spawn(watch).is_ok() {
        for signal in system::fatal_signals() {
            // Without a handler the signal still ends the process, only sooner.
            let _ = flag::register_usize(signal, Arc::clone(&RECEIVED), signal as usize);
        }
    }
}

pub fn received() -> Option<c_int> {
    Some(RECEIVED.load(Ordering::SeqCst) as c_int).filter(|&signal| signal != 0)
}

/// Fails if a signal has come.
pub fn check() -> io::Result<()> {
    let Some(signal) = received() else { return Ok(()) };
    let name = low_level::signal_name(signal).unwrap_or("a signal");
    Err(io::Error::other(format!("interrupted by {name}")))
}

/// Gives a report on the run as long as it takes.
pub fn run_has_stopped() {
    HAS_STOPPED.store(true, Ordering::SeqCst);
}

/// Ends the process by the signal that has come, if one has.
pub fn obey() {
    let Some(signal) = received() else { return };
    // The first process of a container cannot be ended that way.
    if process::id() != 1 {
        let _ = low_level::emulate_default_handler(signal);
    }
    process::exit(128 + signal);
}

fn watch() {
    while received().is_none() {
        thread::sleep(GLANCE);
    }
    thread::sleep(PATIENCE);
    if !HAS_STOPPED.load(Ordering::SeqCst) {
        obey();
    }
    // The report is slow to be made or read. Whoever asks again does not want it.
    for signal in system::fatal_signals() {
        let _ = flag::register_conditional_default(signal, Arc::new(true.into()));
    }
}
