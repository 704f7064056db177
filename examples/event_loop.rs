//! Drives a program from an event loop, which it never blocks, whether it waits or works.
//!
//! `cargo run -p bf-examples --example event_loop`, and type some lines. `quit` cancels the run.

use std::io::{self, Write};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::thread;
use std::time::Duration;

use bf_embed::{Resumable, Status, brainfuck};

/// Writes each line backwards.
static MIRROR: Resumable = brainfuck! {
    #![resumable]
    >,[
        ---------- [++++++++++ >, ----------]   // read up to the newline, which leaves a zero
        <[.[-]<]                                // write it back to front
        ++++++++++ .[-] >,
    ]
};

/// About a millisecond of work.
const FUEL_PER_FRAME: u64 = 1_000_000;
const FRAME: Duration = Duration::from_millis(16);

fn main() -> io::Result<()> {
    let (lines, mut run) = (typed_lines(), MIRROR.start());
    loop {
        match lines.try_recv() {
            Ok(line) if line == "quit" => return Ok(()),
            Ok(line) => run.feed(format!("{line}\n").as_bytes()),
            Err(TryRecvError::Disconnected) => run.close_input(),
            Err(TryRecvError::Empty) => {}
        }
        let mut output = Vec::new();
        let status = run.resume(FUEL_PER_FRAME, &mut output)?;
        io::stdout().write_all(&output)?;
        if status == Status::Done {
            return Ok(());
        }
        // A real loop would draw, and serve its other events.
        thread::sleep(FRAME);
    }
}

fn typed_lines() -> Receiver<String> {
    let (sender, lines) = channel();
    thread::spawn(move || {
        io::stdin().lines().map_while(Result::ok).try_for_each(|it| sender.send(it))
    });
    lines
}
