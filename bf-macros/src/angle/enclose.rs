//! Keeps a fragment in one piece when an angle form inside it had to be rewritten.
//!
//! Such a fragment, as in `vec![brainfuck!<+>].len() + 1`, cannot get its invisible group back, and
//! nothing tells its kind. Parentheses do the same for an expression, a type or a pattern. They go
//! only where a neighbour could take part of it, so blocks, items and attributes stay bare.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use crate::tokens::{group, is_punct, is_word};

/// What may stand before an operand and change how it is read, apart from operators.
const WORDS_BEFORE_OPERANDS: [&str; 6] = ["const", "if", "in", "match", "mut", "while"];

/// Words that an item has outside all brackets, and an operand does not.
const ITEM_WORDS: [&str; 8] =
    ["enum", "extern", "fn", "impl", "macro_rules", "mod", "struct", "trait"];

/// The rewritten `content` of a fragment, fit to stand between the tokens `before` and `after` it.
pub(super) fn enclose(
    before: Option<&TokenTree>,
    content: TokenStream,
    after: Option<&TokenTree>,
) -> TokenStream {
    let tokens: Vec<_> = content.clone().into_iter().collect();
    let is_operand = match &tokens[..] {
        // A statement fragment has no semicolon, and needs none.
        [first, ..] if is_word(first, "let") && !after.is_some_and(|it| is_punct(it, ';')) => {
            return quote!(#content;);
        }
        [only] if group(only, Delimiter::Brace).is_some() => after.is_some_and(binds_leftwards),
        tokens if is_item(tokens) => false,
        _ => before.is_some_and(binds_rightwards) || after.is_some_and(binds_leftwards),
    };
    if is_operand { quote!((#content)) } else { content }
}

fn is_item(tokens: &[TokenTree]) -> bool {
    let is_item_word = |token: &TokenTree| ITEM_WORDS.iter().any(|word| is_word(token, word));
    tokens.last().is_some_and(|last| {
        is_punct(last, ';')
            || (group(last, Delimiter::Brace).is_some() && tokens.iter().any(is_item_word))
    })
}

fn binds_rightwards(token: &TokenTree) -> bool {
    is_operator(token) || WORDS_BEFORE_OPERANDS.iter().any(|word| is_word(token, word))
}

fn binds_leftwards(token: &TokenTree) -> bool {
    let is_call_or_index = [Delimiter::Parenthesis, Delimiter::Bracket]
        .into_iter()
        .any(|delimiter| group(token, delimiter).is_some());
    is_operator(token) || is_call_or_index || is_word(token, "as")
}

fn is_operator(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if !";,#':".contains(punct.as_char()))
}
