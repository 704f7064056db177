//! The `main` of a crate that `bf_testkit::compiled` generates. It runs programs on request.
//!
//! A request or a reply is one line: lists of numbers, with `;` between them. Replies go to
//! standard error, so that they keep their order with the dumps.

#![forbid(unsafe_code)]
#![allow(dead_code)]

mod programs;

use std::io::stdin;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;
use std::{panic, process, thread};

use bf_embed::{Bytes, Cell, Error, Program, Routine, Tape};

/// Far longer than any run that the oracle can follow.
const PATIENCE: Duration = Duration::from_secs(120);

struct Request {
    input: Vec<u8>,
    /// The position, and then the position and value of each cell.
    tape: Vec<i128>,
}

fn main() {
    let (progress, watched) = channel();
    // A spawned thread has a smaller stack than the main one, and deep programs must fit that.
    let worker = thread::spawn(move || {
        for line in stdin().lines() {
            let line = line.unwrap();
            let numbers =
                |list: &str| list.split_whitespace().map(|it| it.parse().unwrap()).collect();
            let lists: Vec<Vec<i128>> = line.split(';').map(numbers).collect();
            let input = lists[1].iter().map(|&byte| byte as u8).collect();
            programs::ALL[lists[0][0] as usize](&Request { input, tape: lists[2].clone() });
            progress.send(()).unwrap();
        }
    });
    loop {
        match watched.recv_timeout(PATIENCE) {
            Ok(()) => {}
            Err(RecvTimeoutError::Disconnected) => return worker.join().unwrap(),
            Err(RecvTimeoutError::Timeout) => {
                eprintln!("the program does not end");
                process::exit(1);
            }
        }
    }
}

fn program<C: Cell>(program: Program<C>, request: &Request) {
    let (mut input, mut output, mut tape) = (&request.input[..], Vec::new(), Tape::new());
    let result = program.run(&mut input, &mut output).map(|last| tape = last);
    reply(&ending(result), &output, request.input.len() - input.len(), &tape);
}

fn routine<C: Cell + TryFrom<i128>>(routine: Routine<C>, request: &Request) {
    let (mut input, mut output, mut tape) = (&request.input[..], Vec::new(), Tape::new());
    tape.set_position(request.tape[0] as isize);
    for cell in request.tape[1..].chunks(2) {
        tape[cell[0] as isize] = C::try_from(cell[1]).ok().unwrap();
    }
    let result = routine.run_on(&mut tape, &mut input, &mut output);
    reply(&ending(result), &output, request.input.len() - input.len(), &tape);
}

fn literal(output: &[u8]) {
    reply("finished", output, 0, &Tape::<u8>::new());
}

fn constant<const N: usize>(output: Bytes<N>) {
    output.last_dump().inspect(|dump| eprintln!("{dump}"));
    literal(&output);
}

fn function<const N: usize>(function: fn(&[u8]) -> Bytes<N>, request: &Request) {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let result = panic::catch_unwind(|| function(&request.input));
    panic::set_hook(hook);
    let payload = match result {
        Ok(output) => return constant(output),
        Err(payload) => payload,
    };
    let ending = match payload.downcast_ref::<&str>() {
        Some(message) if message.contains("off its fixed tape") => "off-tape 0",
        Some(message) if message.contains("end of its input") => "end-of-input",
        Some(message) if message.contains("out of fuel") => "out-of-fuel",
        other => panic!("unexpected panic: {other:?} {:?}", payload.downcast_ref::<String>()),
    };
    reply(ending, &[], 0, &Tape::<u8>::new());
}

fn ending(result: Result<(), Error>) -> String {
    match result {
        Ok(()) => "finished".into(),
        Err(Error::EndOfInput) => "end-of-input".into(),
        Err(Error::OffTape { position, .. }) => format!("off-tape {position}"),
        Err(Error::OutOfFuel) => "out-of-fuel".into(),
        Err(error) => panic!("unexpected failure: {error}"),
    }
}

fn reply<C: Cell>(ending: &str, output: &[u8], consumed: usize, tape: &Tape<C>) {
    let output: String = output.iter().map(|byte| format!(" {byte}")).collect();
    let set = tape.used().filter(|&position| tape[position] != C::default());
    let cells: String = set.map(|position| format!(" {position} {}", tape[position])).collect();
    eprintln!("reply {ending};{output};{consumed};{}{cells}", tape.position());
}
