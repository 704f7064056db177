//! `bf trace`: a line on standard error for each command, with the tape that it leaves.

use std::io::{self, BufWriter, Write};

use bf_compiler::execute::{Executable, Observer, View, with_probes};
use bf_compiler::ir::Offset;
use bf_compiler::options::TapeSize;
use bf_compiler::syntax::{Command, Token};
use bf_runtime::{Cell, Error};
use clap::Args;

use crate::failure::Failure;
use crate::input::InputFlags;
use crate::program::{Program, ProgramArguments};
use crate::run::explain;
use crate::standard;
use crate::streams::{OnSignal, StandardStreams, cannot};

#[derive(Args, Debug)]
pub struct Arguments {
    #[command(flatten)]
    program: ProgramArguments,

    #[command(flatten)]
    input: InputFlags,

    /// Stop after this many commands
    #[arg(long, value_name = "COUNT", default_value_t = 1000)]
    steps: u64,

    /// Show this many cells on each side of the pointer
    #[arg(long, value_name = "CELLS", default_value_t = 4)]
    radius: u8,
}

pub fn main(
    &Arguments { ref program, ref input, steps, radius }: &Arguments,
) -> Result<(), Failure> {
    let program = &program.load(input.reading)?;
    let probes = &early_tokens(program.syntax.tokens(), steps);
    let probed = Executable::new(with_probes(&program.syntax, &program.options, probes));

    let out = BufWriter::new(standard::error());
    let mut tracer = Tracer {
        program,
        probes,
        out,
        limit: steps,
        radius: radius.into(),
        step: 0,
        running: None,
        is_cut_short: false,
    };
    let outcome = probed
        .observe(&mut StandardStreams::open(program, input, OnSignal::EndProcess), &mut tracer);
    let flushed = tracer.out.flush().map_err(|error| Failure::io("write the trace", &error));
    match outcome {
        Err(fault) if !(tracer.is_cut_short && matches!(fault.error, Error::OutOfFuel)) => {
            Err(explain(&fault, program))
        }
        _ => flushed,
    }
}

/// The tokens that can come next after at most `steps` commands. In a large program they are few,
/// and a probe on every token would take most of the time and memory.
fn early_tokens(tokens: &[Token], steps: u64) -> Vec<usize> {
    let (mut reachable, mut fewest_steps, mut at_opens) = (Vec::new(), 0, Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        if fewest_steps <= steps {
            reachable.push(index);
        }
        match token.command {
            Command::Open => at_opens.push(fewest_steps),
            // The shortest way past a loop is to skip it.
            Command::Close => fewest_steps = at_opens.pop().expect("brackets match"),
            _ => {}
        }
        fewest_steps += 1;
    }
    reachable
}

/// Shows each command once the next is reached, since only then is its effect known.
struct Tracer<'a> {
    program: &'a Program,
    /// The index of each probe's token.
    probes: &'a [usize],
    out: BufWriter<standard::Writer>,
    limit: u64,
    radius: Offset,
    /// The number of commands that have been started.
    step: u64,
    running: Option<Token>,
    is_cut_short: bool,
}

impl Observer for Tracer<'_> {
    fn reached<C: Cell>(&mut self, probe: usize, tape: &View<'_, '_, C>) -> Result<(), Error> {
        self.ended(tape)?;
        self.start(self.program.syntax.tokens()[self.probes[probe]]).map_err(unwritable)?;
        // The step limit is fuel of a kind.
        if self.is_cut_short { Err(Error::OutOfFuel) } else { Ok(()) }
    }

    fn ended<C: Cell>(&mut self, tape: &View<'_, '_, C>) -> Result<(), Error> {
        self.running.map_or(Ok(()), |token| self.show(token, tape)).map_err(unwritable)
    }
}

impl Tracer<'_> {
    fn start(&mut self, token: Token) -> io::Result<()> {
        if self.step == self.limit {
            self.is_cut_short = true;
            return writeln!(
                self.out,
                "stopped after step {}; `--steps` sets the limit",
                self.step
            );
        }
        (self.step, self.running) = (self.step + 1, Some(token));
        match token.command {
            // The steps so far must be seen before the program speaks or waits.
            Command::Input | Command::Output | Command::OutputHex | Command::Dump => {
                self.out.flush()
            }
            _ => Ok(()),
        }
    }

    fn show<C: Cell>(&mut self, token: Token, tape: &View<'_, '_, C>) -> io::Result<()> {
        let Self { program, ref mut out, step, radius, .. } = *self;
        if step == 1 {
            writeln!(out, "  step  place    command  pointer  cells")?;
        }
        let place = program.source.location(token.at).to_string();
        let position = tape.position();
        write!(out, "{step:>6}  {place:<11} {}     {position:>7} ", program.spelling(token))?;
        for offset in -radius..=radius {
            let value = match program.options.tape {
                TapeSize::Fixed(cells)
                    if !(0..cells as isize).contains(&(position + offset as isize)) =>
                {
                    "~".into()
                }
                _ => tape.cell(offset).to_string(),
            };
            match offset {
                0 => write!(out, "{:>5}", format!(" [{value}]"))?,
                _ => write!(out, " {value:>3}")?,
            }
        }
        writeln!(out)
    }
}

fn unwritable(error: io::Error) -> Error {
    cannot("write the trace", error.into())
}
