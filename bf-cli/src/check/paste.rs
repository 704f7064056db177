//! Commands that a web page or a word processor has turned into something else.

use bf_compiler::source::Source;
use bf_compiler::syntax::SourceRange;

use super::warning::{Kind, Warning};

/// These are suspect anywhere.
const ENTITIES: [(&str, &str); 10] = [
    ("&gt;", "`>`"),
    ("&lt;", "`<`"),
    ("&amp;gt;", "`>`"),
    ("&amp;lt;", "`<`"),
    ("&#62;", "`>`"),
    ("&#60;", "`<`"),
    ("&#43;", "`+`"),
    ("&#x3e;", "`>`"),
    ("&#x3c;", "`<`"),
    ("&#x2b;", "`+`"),
];

pub fn warnings(source: &Source) -> Vec<Warning> {
    let text = source.text();
    let damage = text.char_indices().filter_map(|(start, character)| {
        let (length, commands) = match look_alike(character) {
            Some(commands) => {
                let (before, after) = (&text[..start], &text[start + character.len_utf8()..]);
                is_in_code(before, after).then_some((character.len_utf8(), commands))?
            }
            None if character == '&' => entity(&text[start..])?,
            None => return None,
        };
        let range = SourceRange { start: start as u32, end: (start + length) as u32 };
        Some(Warning { range, kind: Kind::Damage { commands } })
    });
    damage.collect()
}

/// The length and the meaning of the entity that starts `text`.
fn entity(text: &str) -> Option<(usize, &'static str)> {
    let starts =
        |name: &str| text.get(..name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name));
    ENTITIES.iter().find(|(name, _)| starts(name)).map(|&(name, command)| (name.len(), command))
}

fn look_alike(character: char) -> Option<&'static str> {
    Some(match character {
        // Hyphens, the figure dash and the minus sign.
        '\u{2010}'..='\u{2012}' | '\u{2212}' => "`-`",
        '–' => "`-` or `--`",
        '—' | '―' => "`--` or `---`",
        '…' => "`...`",
        '«' => "`<<`",
        '»' => "`>>`",
        // Windows-1252 has the dashes and the ellipsis at these codes, and is read as Latin-1.
        '\u{96}' => "`-` or `--`",
        '\u{97}' => "`--` or `---`",
        '\u{85}' => "`...`",
        _ => return None,
    })
}

/// In prose, look-alikes are the right way to avoid a command. So one is suspect only if it touches
/// a command, or has commands and no words for its nearest neighbours.
fn is_in_code(before: &str, after: &str) -> bool {
    let is_command = |character: char| "><+-.,[]".contains(character);
    if before.ends_with(is_command) || after.starts_with(is_command) {
        return true;
    }
    let neighbours = [neighbour(before.chars().rev()), neighbour(after.chars())];
    neighbours.iter().any(Option::is_some) && neighbours.into_iter().flatten().all(is_command)
}

/// The next character on the line, past a few spaces and look-alikes.
fn neighbour(text: impl Iterator<Item = char>) -> Option<char> {
    let mut line = text.take(16).take_while(|character| !matches!(character, '\n' | '\r'));
    line.find(|&character| !character.is_whitespace() && look_alike(character).is_none())
}
