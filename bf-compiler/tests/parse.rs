//! The dialects, and the messages for programs that do not parse.

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::options::{Dialect, Options};
use bf_compiler::parse::{MAX_NESTING, parse};
use bf_compiler::source::Source;
use bf_compiler::syntax::{Command, SourceRange};

fn commands(text: &str, dialect: Dialect, debug: bool) -> Result<Vec<Command>, String> {
    let source = Source::new("test.b", text);
    match parse(&source, &Options { dialect, debug, ..Options::default() }) {
        Ok(syntax) => Ok(syntax.tokens().iter().map(|token| token.command).collect()),
        Err(diagnostic) => Err(diagnostic.render(&source)),
    }
}

#[test]
fn the_dialects_spell_the_same_commands() {
    use Command::*;
    let all = vec![Right, Left, Increment, Decrement, Output, Input, Open, Close, Dump];
    assert_eq!(commands("><+- prose .,[]#", Dialect::Standard, true), Ok(all.clone()));
    let ook = "Ook. Ook? Ook?Ook. ook. OOK.\r\nOok!\tOok! # Look, a book. [Ook] é\n\
               Ook! Ook. Ook. Ook! Ook! Ook? Ook?\nOok!";
    assert_eq!(commands(ook, Dialect::Ook, true), Ok(all[..8].to_vec()));
    assert_eq!(commands(" \n", Dialect::Ook, false), Ok(vec![]));
    assert_eq!(commands("R,L I\tD\r\nAG\u{a0}BES", Dialect::Letters, false), Ok(all));
    assert_eq!(commands("O", Dialect::Letters, false), Ok(vec![OutputHex]));
    assert_eq!(commands("#OS", Dialect::Standard, false), Ok(vec![]));
}

#[test]
fn mistakes_in_ook_have_their_places() {
    for (text, start) in [
        ("Ook. Ook.\nOok!", "error: the last `Ook` has no partner\n --> test.b:2:1"),
        ("Ook. Ook. Ook?\nOok?", "error: `Ook? Ook?` is not a command\n --> test.b:1:11"),
        ("é Ook. Ook. Ook! Ook?", "error: unmatched `[`\n --> test.b:1:13"),
        ("Ook? Ook!", "error: unmatched `]`\n --> test.b:1:1"),
        ("+.", "error: there is no `Ook.`"),
        (". . ! .", "error: there is no `Ook.`"),
    ] {
        let message = commands(text, Dialect::Ook, false).unwrap_err();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn the_nesting_limit_is_inclusive() {
    let nested =
        |depth| commands(&("[".repeat(depth) + &"]".repeat(depth)), Dialect::Standard, false);
    assert_eq!(nested(MAX_NESTING).unwrap().len(), 2 * MAX_NESTING);
    let message = nested(MAX_NESTING + 1).unwrap_err();
    assert!(message.contains("limit of 100000\n --> test.b:1:100001\n"), "{message}");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let expected = "\
error: unmatched `]`
 --> test.b:2:5
  |
2 | \u{fffd}c字\u{fffd}]
  |      ^ no loop is open here";
    assert_eq!(commands("+\r\x1bc字\u{202e}]\r+", Dialect::Standard, false).unwrap_err(), expected);
}

#[test]
fn any_range_can_be_rendered() {
    let text = format!("é\r\n\t{}\r\n", "字".repeat(40));
    let source = Source::new("test.b", &*text);
    for start in 0..text.len() as u32 + 2 {
        for end in [0, start, start + 1, start + 100] {
            let warning = Diagnostic::warning("odd").with_label(SourceRange { start, end }, "here");
            let message = warning.render(&source);
            let heading = format!("warning: odd\n --> test.b:{}\n", source.location(start));
            assert!(message.starts_with(&heading) && message.ends_with("^ here"), "{message}");
        }
    }
}
