//! Finds the `>` that closes an angle form, given that `>` is also a command.

use proc_macro2::{Delimiter, TokenTree};

use crate::tokens::{Attribute, Step, Walk, flatten, group, is_punct, is_word};

/// How many of the `tokens` after `<` precede the closing `>`.
///
/// That is the last `>` in the longest run of commands, or the first `>` after the words of a dialect.
pub(super) fn program_length(tokens: &[TokenTree]) -> Option<usize> {
    let mut close = None;
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        if let Some(attribute) = Attribute::at_start(&tokens[at..])
            && (attribute.holds_options() || attribute.is_doc_comment())
        {
            if attribute
                .content
                .iter()
                .any(|token| is_word(token, "letters") || is_word(token, "ook"))
            {
                let mut statement = tokens.iter().take_while(|token| !is_punct(token, ';'));
                return statement.position(|token| is_punct(token, '>'));
            }
            at += attribute.tokens.len();
        } else if is_commands(token) {
            close = if is_punct(token, '>') { Some(at) } else { close };
            at += 1;
        } else {
            break;
        }
    }
    close.filter(|close| can_follow_call(&tokens[close + 1..]))
}

/// Whether `token` is a command, or a loop of nothing else.
fn is_commands(token: &TokenTree) -> bool {
    Walk::new(flatten([token.clone()])).all(|step| match step {
        Step::Enter(group) | Step::Leave(group) => group.delimiter() == Delimiter::Bracket,
        Step::Leaf(TokenTree::Punct(punct)) => "><+-.,#".contains(punct.as_char()),
        Step::Leaf(_) => false,
    })
}

/// Whether `rest` can be Rust. If not, the `>` before it was a command and the real one is missing.
fn can_follow_call(rest: &[TokenTree]) -> bool {
    match rest {
        [dot, rest @ ..] if is_punct(dot, '.') => {
            matches!(rest.first(), Some(TokenTree::Ident(_) | TokenTree::Group(_)))
        }
        [TokenTree::Punct(punct), ..] => !"+-#".contains(punct.as_char()),
        [TokenTree::Ident(word), ..] => word == "as" || word == "else",
        [TokenTree::Literal(_), ..] => false,
        [next, ..] => group(next, Delimiter::Bracket).is_none_or(|index| {
            // `[..]` is the one index made of commands.
            !is_commands(next) || index.stream().to_string() == ".."
        }),
        [] => true,
    }
}
