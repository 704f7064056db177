//! Punctuation in a comment, which runs like any other command.
//!
//! Many programs name cells within their code, as in `x[y+x-]`, or annotate it, as in
//! `,[ echo . read , ]`. So a mark counts as prose only where it sits as it would in a sentence.

mod mark;

use bf_compiler::syntax::{Command, SourceRange};

use super::warning::{Kind, Warning};
use crate::program::Program;
use mark::{Mark, Shape};

const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// How many bytes before a mark count as its sentence.
const LOOK_BACK: usize = 120;

pub fn warnings(program: &Program) -> Vec<Warning> {
    let text = program.source.text();
    let mut runs = program
        .syntax
        .tokens()
        .chunk_by(|left, right| left.at + 1 == right.at)
        // Under `--debug`, the `#` of "cell #1" does no harm.
        .filter(|run| !matches!(run, [only] if only.command == Command::Dump))
        .map(|run| run[0].at as usize..run[0].at as usize + run.len())
        .peekable();

    let (mut warnings, mut doubtful, mut code_end) = (Vec::new(), Vec::new(), 0);
    while let Some(run) = runs.next() {
        let start = code_end.max(text.ceil_char_boundary(run.start.saturating_sub(LOOK_BACK)));
        let end = runs.peek().map_or(text.len(), |next| next.start);
        let (before, after) = (&text[start..run.start], &text[run.end..end]);
        let mark = Mark {
            before: before.rsplit(LINE_ENDS).next().unwrap_or_default(),
            commands: &text[run.clone()],
            after: after.split(LINE_ENDS).next().unwrap_or_default(),
            is_last_on_line: end == text.len() || after.contains(LINE_ENDS),
        };
        let range = SourceRange { start: run.start as u32, end: run.end as u32 };
        let warning = Warning { range, kind: Kind::Punctuation };
        match mark.shape() {
            Shape::Prose => warnings.push(warning),
            Shape::ProseIfLast => doubtful.push(warning),
            Shape::Code => {
                doubtful.clear();
                code_end = run.end;
            }
        }
        if mark.is_last_on_line {
            warnings.append(&mut doubtful);
        }
    }
    warnings
}
