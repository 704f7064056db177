//! What only the C library can tell or do.

#![cfg_attr(unix, allow(unsafe_code))]

use std::ffi::c_int;

use signal_hook::consts;

/// The signals that ask a process to end, but for those that it was told to ignore, as by `nohup`.
#[cfg(unix)]
pub fn fatal_signals() -> impl Iterator<Item = c_int> {
    [consts::SIGHUP, consts::SIGINT, consts::SIGTERM].into_iter().filter(|&signal| {
        // SAFETY: all zeros are a valid `sigaction`, and without a new action the call only fills
        // in the old one.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &raw mut action);
            action.sa_sigaction != libc::SIG_IGN
        }
    })
}

#[cfg(not(unix))]
pub fn fatal_signals() -> impl Iterator<Item = c_int> {
    [consts::SIGINT, consts::SIGTERM].into_iter()
}

/// Keeps glibc from reserving 64 MiB for each thread, which `ulimit -v` would take from the tape.
pub fn prepare_for_threads() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: this only sets a number, and no other thread is allocating yet.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}
