//! Tells punctuation from code by the text around it.

const ARROWS: [&str; 6] = ["->", "<-", "-->", "<--", "<->", "--"];
const CLOSERS: [char; 5] = [')', '"', '\'', '”', '’'];
const OPENERS: [char; 5] = ['(', '"', '\'', '“', '‘'];

/// What a [`Mark`] looks like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Code,
    /// Prose, unless code follows on the line: annotated code has such shapes too.
    ProseIfLast,
    Prose,
}

/// Commands that touch each other, and the comment around them on their line.
pub struct Mark<'a> {
    pub before: &'a str,
    pub commands: &'a str,
    pub after: &'a str,
    pub is_last_on_line: bool,
}

impl Mark<'_> {
    pub fn shape(&self) -> Shape {
        if self.is_plainly_prose() {
            Shape::Prose
        } else if self.stands_between_operands()
            || (self.follows_phrase() && self.continues_phrase())
        {
            Shape::ProseIfLast
        } else {
            Shape::Code
        }
    }

    /// As in "add one, then wait...", "well-known" and "example.org".
    fn is_plainly_prose(&self) -> bool {
        let joins_words = (self.is_stop() || self.commands == "-") && is_word(self.after.chars());
        is_word(self.before.chars().rev()) && (self.ends_clause() || joins_words)
    }

    /// As in "x -> y", "65 - the letter A", "64 + 1" and "if x >= 0".
    fn stands_between_operands(&self) -> bool {
        let (before, after) =
            (self.before.trim_end_matches('='), self.after.trim_start_matches('='));
        let left = before.trim_end().trim_end_matches(CLOSERS);
        let right = after.trim_start().trim_start_matches(OPENERS);
        let is_spaced =
            before.ends_with(char::is_whitespace) && after.starts_with(char::is_whitespace);
        let has_equals_sign = self.before.contains('=') || self.after.starts_with('=');
        let operand = right.split(|it: char| !it.is_alphanumeric()).next().unwrap_or_default();
        let is_value = operand.chars().count() == 1 || operand.contains(char::is_numeric);

        is_spaced
            && left.ends_with(is_part_of_word)
            && !operand.is_empty()
            && match self.commands {
                "-" => true,
                "+" | "<" | ">" => is_value || has_equals_sign,
                other => ARROWS.contains(&other),
            }
    }

    /// Whether several words come before, rather than the name of a cell.
    fn follows_phrase(&self) -> bool {
        let mut words = self.before.split_whitespace();
        words.clone().nth(1).is_some() && words.any(|word| is_word(word.chars()))
    }

    /// As in "go to cell 2.", "(see above).", "about 3.14" and "digits 0-9".
    fn continues_phrase(&self) -> bool {
        let last_word = self.before.rsplit(char::is_whitespace).next().unwrap_or_default();
        let is_number = last_word.trim_start_matches(['#', '(']).parse::<u64>().is_ok();
        let is_infix = self.is_stop() || matches!(self.commands, "-" | "+" | "->");
        let is_inside_word =
            self.before.ends_with(is_part_of_word) && self.after.starts_with(char::is_alphanumeric);
        ((is_number || last_word.ends_with(CLOSERS)) && self.ends_clause())
            || (is_infix && is_inside_word)
    }

    fn is_stop(&self) -> bool {
        matches!(self.commands, "," | "." | ".." | "..." | "...." | ".,")
    }

    fn ends_clause(&self) -> bool {
        let next = self.after.chars().next();
        self.is_stop()
            && next.map_or(self.is_last_on_line, |next| {
                next.is_whitespace() || CLOSERS.contains(&next)
            })
    }
}

/// Whether `text` starts with two letters. One is more likely the name of a cell.
fn is_word(text: impl Iterator<Item = char>) -> bool {
    let unaccented = text.filter(|&character| !is_accent(character));
    unaccented.take(2).filter(|character| character.is_alphabetic()).count() == 2
}

fn is_part_of_word(character: char) -> bool {
    character.is_alphanumeric() || is_accent(character)
}

/// Some systems save `é` as `e` and an accent.
fn is_accent(character: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&character)
}
