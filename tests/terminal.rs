//! `run_stdio` on a terminal. Each test runs again in a child process, which has one.

#![cfg(target_os = "linux")]

use std::process::Command;
use std::{env, fs, io, thread};

use bf_embed::brainfuck;
use bf_testkit::terminal::Terminal;

const CHILD: &str = "BF_ON_TERMINAL";

/// Has the child call `action`, and expects `text` on its screen.
fn assert_shows(text: &str, action: fn()) {
    if env::var_os(CHILD).is_some() {
        return action();
    }
    let mut command = Command::new(env::current_exe().unwrap());
    command.args([thread::current().name().unwrap(), "--exact", "--nocapture"]).env(CHILD, "");
    assert!(Terminal::running(command).shows(text));
}

#[test]
fn an_unfinished_line_shows_while_the_program_is_busy() {
    assert_shows("AAA", || _ = brainfuck!("++++++++[>++++++++<-]>+...[]").run_stdio());
}

#[test]
fn the_caller_may_hold_the_lock() {
    assert_shows("AAA!\r\n", || {
        let _lock = io::stdout().lock();
        // Time for the courier to come by and find the stream locked.
        brainfuck!("++++++++[>++++++++<-]>+...[]", fuel = 50_000_000).run_stdio().unwrap_err();
        println!("!");
    });
}

#[test]
fn no_signal_handler_is_installed() {
    fn caught() -> Option<u64> {
        let status = fs::read_to_string("/proc/self/status").unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:"))?;
        u64::from_str_radix(mask.trim(), 16).ok()
    }
    assert_shows("no handler\r\n", || {
        let before = caught().unwrap();
        brainfuck!("+.").run_stdio().unwrap();
        assert_eq!(caught(), Some(before));
        println!("no handler");
    });
}
