//! The reference interpreter: one command at a time, and naive on purpose.
//!
//! It shares nothing with the product but the type of the options.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use bf_compiler::options::{Dialect, Eof, Options, TapeSize};

use crate::{Case, Ending, Outcome, Snapshot};

/// What the oracle saw.
#[derive(Clone, Debug)]
pub struct Report {
    /// What every other way to run the case must give.
    pub outcome: Outcome,
    /// How many commands ran.
    pub steps: u64,
    /// The cells that were read or written, and the one that the run started on.
    pub touched: RangeInclusive<isize>,
}

/// Runs `case` for at most `step_limit` commands, whatever its fuel. `None` if it is no program.
pub fn run(case: &Case, step_limit: u64) -> Option<Report> {
    let commands = commands(&case.program, &case.options)?;
    let partners = partners(&commands)?;
    let start = case.tape.position;
    let cells = [case.tape.cells.get(&start).copied().unwrap_or(0)].into();
    let state = State { next: 0, position: start, consumed: 0, first: start, cells };
    let mut machine = Machine { case, state, output: Vec::new(), dumps: Vec::new() };

    let (mut steps, mut earlier, mut save_at) = (0, machine.state.clone(), 0);
    let ending = loop {
        let Some(&command) = commands.get(machine.state.next) else { break Ending::Finished };
        if steps == step_limit {
            break Ending::CutShort;
        }
        if let Err(ending) = machine.step(command, &partners) {
            break ending;
        }
        steps += 1;
        // Brent's method: a cycle comes back to a saved state once saves are far enough apart.
        if command == b']' && machine.state == earlier {
            break Ending::Endless;
        }
        if command == b']' && steps >= save_at {
            (earlier, save_at) = (machine.state.clone(), 2 * steps);
        }
    };

    let Machine { state: State { position, consumed, first, cells, .. }, output, dumps, .. } =
        machine;
    let touched = first..=first + cells.len() as isize - 1;
    let untouched = case.tape.cells.clone().into_iter().filter(|(at, _)| !touched.contains(at));
    let tape = Snapshot::new(position, (first..).zip(cells).chain(untouched));
    Some(Report { outcome: Outcome { ending, output, dumps, consumed, tape }, steps, touched })
}

/// The commands in their standard spelling, with `O` for hex output.
fn commands(program: &str, options: &Options) -> Option<Vec<u8>> {
    if options.dialect == Dialect::Letters {
        let letters = program.chars().filter(|&letter| letter != ',' && !letter.is_whitespace());
        return letters.map(|letter| Some(b"><+-.,[]O#"["RLIDAGBEOS".find(letter)?])).collect();
    }
    let is_command = |byte: &u8| b"><+-.,[]".contains(byte) || (options.debug && *byte == b'#');
    Some(program.bytes().filter(is_command).collect())
}

/// For each bracket, the index of the one that matches it.
fn partners(commands: &[u8]) -> Option<Vec<usize>> {
    let (mut partners, mut unclosed) = (vec![0; commands.len()], Vec::new());
    for (index, &command) in commands.iter().enumerate() {
        if command == b'[' {
            unclosed.push(index);
        } else if command == b']' {
            let open = unclosed.pop()?;
            (partners[open], partners[index]) = (index, open);
        }
    }
    unclosed.is_empty().then_some(partners)
}

/// All that the rest of a run depends on.
#[derive(Clone, PartialEq)]
struct State {
    next: usize,
    position: isize,
    consumed: usize,
    /// The cells touched so far, from `first` up. The others are as the case has them.
    first: isize,
    cells: VecDeque<u64>,
}

struct Machine<'a> {
    case: &'a Case,
    state: State,
    output: Vec<u8>,
    dumps: Vec<String>,
}

impl Machine<'_> {
    fn step(&mut self, command: u8, partners: &[usize]) -> Result<(), Ending> {
        match command {
            b'>' => self.state.position += 1,
            b'<' => self.state.position -= 1,
            b'#' => self.dump(),
            _ => {
                let index = self.touch()?;
                let (cell, max) = (self.state.cells[index], self.case.options.cell.max());
                match command {
                    b'+' => self.state.cells[index] = cell.wrapping_add(1) & max,
                    b'-' => self.state.cells[index] = cell.wrapping_sub(1) & max,
                    b',' => self.state.cells[index] = self.read(cell)?,
                    b'.' => self.output.push(cell as u8),
                    b'O' => self.output.extend(format!("({cell:x})").bytes()),
                    b'[' if cell == 0 => self.state.next = partners[self.state.next],
                    b']' if cell != 0 => self.state.next = partners[self.state.next],
                    _ => {}
                }
            }
        }
        self.state.next += 1;
        Ok(())
    }

    /// The index of the current cell.
    fn touch(&mut self) -> Result<usize, Ending> {
        let position = self.state.position;
        if !self.is_on_tape(position) {
            return Err(Ending::OffTape(position));
        }
        while position < self.state.first {
            self.state.cells.push_front(self.peek(self.state.first - 1));
            self.state.first -= 1;
        }
        let index = (position - self.state.first) as usize;
        while index >= self.state.cells.len() {
            let next = self.peek(self.state.first + self.state.cells.len() as isize);
            self.state.cells.push_back(next);
        }
        Ok(index)
    }

    fn is_on_tape(&self, position: isize) -> bool {
        match self.case.options.tape {
            TapeSize::Fixed(cells) => (0..cells as isize).contains(&position),
            _ => true,
        }
    }

    fn peek(&self, position: isize) -> u64 {
        let touched = self.state.cells.get((position - self.state.first) as usize);
        touched.or(self.case.tape.cells.get(&position)).copied().unwrap_or(0)
    }

    fn read(&mut self, old: u64) -> Result<u64, Ending> {
        if let Some(&byte) = self.case.input.get(self.state.consumed) {
            self.state.consumed += 1;
            return Ok(byte.into());
        }
        match self.case.options.eof {
            Eof::Zero => Ok(0),
            Eof::Unchanged => Ok(old),
            Eof::Max => Ok(self.case.options.cell.max()),
            _ => Err(Ending::EndOfInput),
        }
    }

    fn dump(&mut self) {
        let position = self.state.position;
        let show = |at: isize| {
            let value = if self.is_on_tape(at) { self.peek(at) } else { 0 };
            if at == position { format!(" [{value}]") } else { format!(" {value}") }
        };
        let cells: String = (position - 4..=position + 4).map(show).collect();
        self.dumps.push(format!("position {position}:{cells}"));
    }
}
