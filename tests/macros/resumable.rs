//! The option `resumable`.

use bf_embed::{Error, Place, Resumable, Run, Status, brainfuck};

static CAT: Resumable = brainfuck!(",[.,]", resumable);

fn place(line: usize, column: usize) -> Option<Place> {
    Some(Place { line, column })
}

#[test]
fn a_run_waits_for_input_and_can_move_to_another_thread() -> Result<(), Error> {
    let (mut run, mut output): (Run, _) = (CAT.start(), Vec::new());
    assert_eq!(run.place(), None);
    run.feed(b"ab");
    assert_eq!(run.resume(1_000_000, &mut output)?, Status::NeedsInput);
    assert_eq!((&output[..], run.place(), run.tape()[0]), (&b"ab"[..], place(1, 4), b'b'));

    run.close_input();
    let finish = move || (run.resume(1_000_000, &mut output).unwrap(), run.place());
    assert_eq!(std::thread::spawn(finish).join().unwrap(), (Status::Done, None));
    Ok(())
}

#[test]
fn the_least_fuel_makes_progress() -> Result<(), Error> {
    let (mut run, mut output) = (brainfuck!("+++[.-]", resumable).start(), Vec::new());
    assert_eq!(run.resume(0, &mut output)?, Status::Paused);
    assert_eq!(output, []);
    assert!((0..9).any(|_| run.resume(1, &mut output).unwrap() == Status::Done));
    assert_eq!(output, [3, 2, 1]);
    Ok(())
}

#[test]
fn a_failure_has_its_place_and_stays() {
    let mut run = brainfuck!(",[.\n  >,]", tape = 2, resumable).start();
    let mut output = Vec::new();
    run.feed(b"abc");
    for _ in 0..2 {
        assert!(matches!(run.resume(1000, &mut output), Err(Error::OffTape { position: 2, .. })));
        assert_eq!((&output[..], run.place()), (&b"ab"[..], place(2, 4)));
    }
}

#[test]
fn the_place_of_a_token_is_in_the_rust_file() {
    let (mut run, line) = (brainfuck! { #![resumable] +, }.start(), line!());
    assert_eq!(run.resume(9, &mut Vec::new()).unwrap(), Status::NeedsInput);
    assert_eq!(run.place(), place(line as usize, 56));
}

#[test]
fn the_option_fuel_bounds_all_steps_together() {
    let mut run = brainfuck!("+[]", fuel = 1000, resumable).start();
    let results: Vec<_> = (0..20).map(|_| run.resume(100, &mut Vec::new())).collect();
    assert!(matches!(results[..], [Ok(Status::Paused), .., Err(Error::OutOfFuel)]));
}
