//! Makes a failing case small enough to read.

use bf_compiler::options::{CellWidth, Dialect, Eof, TapeSize};

use crate::Case;

/// The smallest case found that `fails` as `case` does. `fails` also sees invalid programs.
pub fn shrink(case: &Case, fails: impl Fn(&Case) -> bool) -> Case {
    let mut best = case.clone();
    loop {
        let before = best.clone();
        let mut attempt = |best: &mut Case, change: &dyn Fn(&mut Case)| {
            let mut smaller = best.clone();
            change(&mut smaller);
            let is_better = smaller != *best && fails(&smaller);
            if is_better {
                *best = smaller;
            }
            is_better
        };
        shrink_program(&mut best, &mut attempt);
        shrink_data(&mut best, &mut attempt);
        for change in PLAINER_OPTIONS {
            attempt(&mut best, &change);
        }
        if best == before {
            return best;
        }
    }
}

/// Keeps a change to the case if it still fails, and tells whether it did.
type Attempt<'a> = &'a mut dyn FnMut(&mut Case, &dyn Fn(&mut Case)) -> bool;

const PLAINER_OPTIONS: [fn(&mut Case); 4] = [
    |case| case.options.fuel = None,
    |case| case.options.tape = TapeSize::Growing,
    |case| case.options.eof = Eof::Zero,
    |case| {
        case.options.cell = CellWidth::U8;
        case.tape.cells.values_mut().for_each(|value| *value &= 0xff);
        case.tape.cells.retain(|_, value| *value != 0);
    },
];

/// Two commands that are best taken out together, in each dialect.
fn pairs(dialect: Dialect) -> [[char; 2]; 3] {
    match dialect {
        Dialect::Letters => [['B', 'E'], ['R', 'L'], ['L', 'R']],
        _ => [['[', ']'], ['>', '<'], ['<', '>']],
    }
}

fn shrink_program(best: &mut Case, attempt: Attempt<'_>) {
    for length in halves(best.program.len()).chain([3]) {
        let mut start = 0;
        while start + length <= best.program.len() {
            let cut = |case: &mut Case| case.program.replace_range(start..start + length, "");
            if best.program.get(start..start + length).is_none() || !attempt(best, &cut) {
                start += length.div_ceil(8);
            }
        }
    }
    for [open, close] in pairs(best.options.dialect) {
        for start in (0..best.program.len()).rev() {
            let Some(end) = partner(&best.program, start, open, close) else { continue };
            _ = attempt(best, &|case| case.program.replace_range(start..=end, ""))
                || attempt(best, &|case| _ = [end, start].map(|at| case.program.remove(at)));
        }
    }
}

/// Where the `open` at `start` is balanced by a `close`.
fn partner(program: &str, start: usize, open: char, close: char) -> Option<usize> {
    let mut depth = 0;
    let rest = program.get(start..).filter(|rest| rest.starts_with(open))?;
    let length = rest.find(|command| {
        depth += i32::from(command == open) - i32::from(command == close);
        depth == 0
    })?;
    Some(start + length)
}

fn shrink_data(best: &mut Case, attempt: Attempt<'_>) {
    for length in halves(best.input.len()) {
        while attempt(best, &|case| case.input.truncate(case.input.len().saturating_sub(length))) {}
    }
    for index in 0..best.input.len() {
        attempt(best, &|case| case.input[index] /= 2);
    }
    for position in best.tape.cells.clone().into_keys() {
        _ = attempt(best, &|case| _ = case.tape.cells.remove(&position))
            || attempt(best, &|case| {
                case.tape.cells.entry(position).and_modify(|value| *value = value.div_ceil(2));
            });
    }
}

/// `length`, its half, and so on down to 1.
fn halves(length: usize) -> impl Iterator<Item = usize> {
    (0..usize::BITS).map(move |shift| length >> shift).take_while(|&part| part > 0)
}
