//! Ook! that is taken for the standard dialect, in which each of its dots prints a byte.

use std::iter;

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::parse::ook::next_word;
use bf_compiler::source::Source;
use bf_compiler::syntax::Syntax;

/// How far to look for the first word, so that a large program starts no later.
const HEADER_BYTES: usize = 16 << 10;

/// A warning if there are more words of Ook! than commands apart from their dots.
pub fn warning(source: &Source, syntax: &Syntax) -> Option<Diagnostic> {
    let text = source.text();
    let first = next_word(&text[..text.floor_char_boundary(HEADER_BYTES)], source.program_start())?;
    let words = iter::successors(Some(first), |word| next_word(text, word.end as usize));
    let dots = words.clone().filter(|word| text[..word.end as usize].ends_with('.')).count();
    let other_commands = syntax.tokens().len() - dots;
    (words.count() > other_commands.max(1)).then(|| {
        Diagnostic::warning("this looks like Ook!, but is read as standard Brainfuck")
            .with_label(first, "only the dots are commands")
            .with_help("give `--dialect ook`")
    })
}
