//! Any file is a program or a clear error, and the parser and the oracle agree on which.

#![no_main]

use bf_compiler::options::{Dialect, Options};
use bf_compiler::parse::parse;
use bf_compiler::source::Source;
use bf_compiler::syntax::Token;
use bf_testkit::{Case, oracle};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|file: &[u8]| {
    let source = match Source::from_bytes("fuzz.b", file) {
        Ok(source) => source,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    let standard = Options::default();
    check(&source, standard);
    check(&source, Options { debug: true, ..standard });
    check(&source, Options { dialect: Dialect::Letters, ..standard });
});

fn check(source: &Source, options: Options) {
    let text = source.text();
    let start = if text.starts_with("#!") { text.find(['\n', '\r']) } else { Some(0) };
    let program = &text[start.unwrap_or(text.len())..];
    let is_valid = oracle::run(&Case { options, ..Case::new(program) }, 0).is_some();

    let syntax = match parse(source, &options) {
        Ok(syntax) => syntax,
        Err(diagnostic) => {
            assert!(!is_valid, "refused: {}", diagnostic.message());
            return assert!(diagnostic.render_untitled(source).contains("fuzz.b"));
        }
    };
    assert!(is_valid, "accepted");
    let commands = match options {
        Options { dialect: Dialect::Letters, .. } => "RLIDAGBEOS",
        Options { debug: true, .. } => "><+-.,[]#",
        _ => "><+-.,[]",
    };
    let skipped = text.len() - program.len();
    let places = program.match_indices(|it| commands.contains(it)).map(|(at, _)| skipped + at);
    assert!(places.eq(syntax.tokens().iter().map(|token| token.at as usize)));

    if let Some(&Token { at, .. }) = syntax.tokens().last() {
        let before = text[..at as usize].replace("\r\n", "\n").replace('\r', "\n");
        let (location, lines) = (source.location(at), Vec::from_iter(before.split('\n')));
        assert_eq!(location.line, lines.len());
        assert_eq!(location.column, lines[lines.len() - 1].chars().count() + 1);
    }
}
