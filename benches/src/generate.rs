//! Programs of any size, each with an input and the output that follows from how it was made.

mod long;

use std::iter;

use fastrand::Rng;

use crate::case::{Case, Cell, Eof, Role};
use crate::error::Error;
use crate::workspace::{Workspace, write_if_changed};

pub use long::long;

const SEED: u64 = 0xbf;

/// A row that is not yet on disk. It has 8-bit cells, and reads zero at the end of input.
#[derive(Debug, PartialEq, Eq)]
pub struct Generated {
    name: String,
    role: Role,
    program: String,
    input: Vec<u8>,
    output: Vec<u8>,
}

impl Generated {
    /// Writes the row's files.
    pub fn save(self, workspace: &Workspace) -> Result<Case, Error> {
        let folder = workspace.subfolder("generated")?;
        let save = |extension: &str, content: &[u8]| {
            let path = folder.join(&self.name).with_extension(extension);
            write_if_changed(&path, content).map(|()| path)
        };
        Ok(Case {
            program: save("b", self.program.as_bytes())?,
            cell: Cell::U8,
            eof: Eof::Zero,
            input: Some(save("in", &self.input)?),
            expected: save("out", &self.output)?,
            role: self.role,
            name: self.name,
        })
    }
}

/// The name of the row that [`copy`] makes.
pub const COPY: &str = "copy";

/// `,[.,]` over `size` bytes of lines of text.
pub fn copy(size: usize) -> Generated {
    let mut rng = Rng::with_seed(SEED);
    let mut page = Vec::new();
    for _ in 0..1000 {
        let length = rng.usize(..120);
        page.extend(iter::repeat_with(|| rng.u8(b' '..=b'~')).take(length).chain([b'\n']));
    }
    let mut input = page.repeat(size.div_ceil(page.len()));
    input.truncate(size);
    let program = ",[.,]".to_owned();
    Generated { name: COPY.to_owned(), role: Role::Io, program, output: input.clone(), input }
}

/// Loops nested `depth` deep, such as `,[++.,[+.,],]` for 2.
///
/// Input decides whether each loop is entered and whether it repeats, and each one prints, so none
/// can be removed. The input reaches the innermost.
pub fn deep(depth: usize) -> Generated {
    let mut rng = Rng::with_seed(SEED);
    let (mut program, mut input, mut output) = (String::new(), Vec::new(), Vec::new());
    for _ in 0..depth {
        let (byte, amount) = (rng.u8(1..), rng.u8(1..=8));
        program += &format!(",[{}.", "+".repeat(amount.into()));
        input.push(byte);
        output.push(byte.wrapping_add(amount));
    }
    program += &",]".repeat(depth);
    Generated { name: format!("deep-{depth}"), role: Role::Build, program, input, output }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The deepest nesting of a program, whose brackets must match.
    pub fn depth_of(program: &str) -> usize {
        let (mut depth, mut deepest) = (0_usize, 0);
        for command in program.chars() {
            depth += usize::from(command == '[');
            depth = depth.checked_sub(usize::from(command == ']')).expect("unmatched `]`");
            deepest = deepest.max(depth);
        }
        assert_eq!(depth, 0, "unmatched `[`");
        deepest
    }

    #[test]
    fn the_copy_is_lines_of_text_without_a_zero() {
        let Generated { input, output, .. } = copy(200_000);
        assert_eq!(input.len(), 200_000);
        assert!(input == output && input.is_ascii() && !input.contains(&0));
        assert!(input.split(|&byte| byte == b'\n').all(|line| line.len() < 120));
    }

    #[test]
    fn the_deep_program_is_entered_to_its_full_depth() {
        let Generated { program, input, output, .. } = deep(10_000);
        assert_eq!([depth_of(&program), input.len(), output.len()], [10_000; 3]);
        assert!(!input.contains(&0));
    }
}
