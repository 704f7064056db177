//! Input and output on pipes, sockets, terminals and devices that fail.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Child, Stdio};
use std::thread;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{self, OpenptFlags};

use crate::tool::{Executable, FAULT, IO_ERROR, assert_ends};

const CAT: &str = ",[.,]";

/// Far longer than any wait should be.
const PATIENCE: Duration = Duration::from_secs(60);

/// More than any buffer holds, with no zero and no short period.
fn long_text() -> Vec<u8> {
    (0..1_000_000).map(|index| (1 + (index + index / 1000) % 251) as u8).collect()
}

/// Our end and the child's. With a timeout, a socket gives `EINTR` to a process that is resumed.
fn sockets() -> (UnixStream, OwnedFd) {
    let (ours, theirs) = UnixStream::pair().unwrap();
    for socket in [&ours, &theirs] {
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        socket.set_write_timeout(Some(PATIENCE)).unwrap();
    }
    (ours, theirs.into())
}

/// Waits until `child` blocks in a system call, and breaks that off by stopping and resuming it.
fn interrupt(child: &Child) {
    for (state, signal) in [(") S ", Signal::STOP), (") T ", Signal::CONT)] {
        loop {
            let status = fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
            assert!(!status.contains(") Z "), "it has ended");
            if status.contains(state) {
                break;
            }
            thread::sleep(Duration::from_millis(1));
        }
        kill_process(Pid::from_child(child), signal).unwrap();
    }
}

#[test]
#[ignore = "needs nasm and ld"]
fn a_prompt_comes_before_the_wait_for_its_answer() {
    let executable = Executable::new("+++.,.", "");
    let ((mut keys, input), (mut screen, output)) = (sockets(), sockets());
    let mut child = executable.command().stdin(input).stdout(output).spawn().unwrap();
    let mut byte = [0];
    screen.read_exact(&mut byte).unwrap();
    assert_eq!(byte, [3]);

    interrupt(&child);
    interrupt(&child);
    keys.write_all(b"x").unwrap();
    screen.read_exact(&mut byte).unwrap();
    assert_eq!(&byte, b"x");
    assert!(child.wait().unwrap().success());
}

#[test]
#[ignore = "needs nasm and ld"]
fn short_and_interrupted_writes_lose_nothing() {
    let (executable, text) = (Executable::new(CAT, ""), long_text());
    let input = executable.path().with_file_name("input");
    fs::write(&input, &text).unwrap();
    let (mut ours, theirs) = sockets();
    // The buffer then takes only part of a write: the first break is a short write, and the next
    // an `EINTR`.
    rustix::net::sockopt::set_socket_send_buffer_size(&theirs, 4096).unwrap();
    let mut child =
        executable.command().stdin(File::open(input).unwrap()).stdout(theirs).spawn().unwrap();
    (0..3).for_each(|_| interrupt(&child));

    let mut output = Vec::new();
    ours.read_to_end(&mut output).unwrap();
    assert!(output == text, "{} bytes arrived", output.len());
    assert!(child.wait().unwrap().success());
}

#[test]
#[ignore = "needs nasm and ld"]
fn a_terminal_gets_each_line_as_it_is_made() {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = pty::openpt(flags).unwrap();
    pty::unlockpt(&screen).unwrap();
    let terminal = pty::ioctl_tiocgptpeer(&screen, flags).unwrap();
    // A line, then a loop that only the limit on processor time ends. That delivers nothing.
    let executable = Executable::new("++++++++++.[]", "");
    let mut child = executable.command_within("-t 10").stdout(terminal).spawn().unwrap();

    let mut line = [0; 2];
    let outcome = File::from(screen).read_exact(&mut line);
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!((outcome.ok(), &line), (Some(()), b"\r\n"));
}

#[test]
#[ignore = "needs nasm and ld"]
fn a_closed_pipe_ends_the_run_quietly() {
    let executable = Executable::new("+[.]", "");
    let (_, writer) = io::pipe().unwrap();
    assert_ends(&executable.command().stdout(writer).output().unwrap(), 0, "");
}

#[test]
#[ignore = "needs nasm and ld"]
fn a_failed_write_is_reported_even_after_a_fault() {
    let message = "error: cannot write the output: No space left on device (os error 28)";
    for program in ["+.", "+[.]", "+.,", "+.<+"] {
        let executable = Executable::new(program, "--tape 1");
        let full = File::options().write(true).open("/dev/full").unwrap();
        assert_ends(&executable.command().stdout(full).output().unwrap(), IO_ERROR, message);
    }
}

#[test]
#[ignore = "needs nasm and ld"]
fn a_failed_read_is_not_the_end_of_input() {
    let executable = Executable::new("+.,.", "");
    let folder = File::open(executable.path().parent().unwrap()).unwrap();
    let output = executable.command().stdin(folder).output().unwrap();
    assert_ends(&output, IO_ERROR, "error: cannot read the input: Is a directory (os error 21)");
    assert_eq!(output.stdout, [1]);
}

#[test]
#[ignore = "needs nasm and ld"]
fn a_fault_keeps_its_status_when_its_message_is_lost() {
    let executable = Executable::new(",", "--eof error");
    let (_, writer) = io::pipe().unwrap();
    let status = executable.command().stdin(Stdio::null()).stderr(writer).status().unwrap();
    assert_eq!(status.code(), Some(FAULT));
}

#[test]
#[ignore = "needs nasm and ld"]
fn every_known_byte_survives_the_assembler() {
    let output = Executable::new(&".+".repeat(256), "").run();
    assert_eq!(output.stdout, (0..=255).collect::<Vec<u8>>());
}
