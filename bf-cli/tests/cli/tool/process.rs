//! Watches and signals a child process.

use std::fs;
use std::process::Child;
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

/// Far longer than any wait should be.
pub const PATIENCE: Duration = Duration::from_secs(60);

#[track_caller]
pub fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "it never happened");
        thread::sleep(Duration::from_millis(1));
    }
}

pub fn send(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

/// Whether a child would inherit that it is to ignore `signal`.
pub fn is_ignored(signal: Signal) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:")).unwrap();
    u64::from_str_radix(mask.trim(), 16).unwrap() >> (signal.as_raw() - 1) & 1 == 1
}

/// Waits until `child` is blocked, once the shell that started it is gone.
pub fn wait_until_asleep(child: &Child) {
    wait_until(|| state(child)[0] == "S" && !read(child, "comm").starts_with("sh"));
}

/// Waits until `child` has computed for far longer than it takes to start.
pub fn wait_until_busy(child: &Child) {
    // Its time in user mode, in hundredths of a second.
    wait_until(|| state(child)[11].parse::<u32>().unwrap() >= 20);
}

/// Breaks off the system call that `child` blocks in, by stopping and resuming it.
pub fn interrupt(child: &Child) {
    wait_until_asleep(child);
    send(child, Signal::STOP);
    wait_until(|| state(child)[0] == "T");
    send(child, Signal::CONT);
}

/// The fields of `stat` after the name.
fn state(child: &Child) -> Vec<String> {
    let stat = read(child, "stat");
    let fields: Vec<_> = stat.rsplit_once(") ").unwrap().1.split(' ').map(String::from).collect();
    assert_ne!(fields[0], "Z", "it has ended");
    fields
}

fn read(child: &Child, name: &str) -> String {
    fs::read_to_string(format!("/proc/{}/{name}", child.id())).unwrap()
}
