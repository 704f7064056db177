//! Carries `macro_rules!` fragments through the wrapper unchanged.
//!
//! A fragment arrives in an invisible group, which rustc ignores once a procedural macro has taken
//! it out of its stream (rust-lang/rust#67062). `$e * 3` would then be `1 + 2 * 3`. Streams that
//! are only joined keep their groups, so the wrapper needs each fragment as a stream of its own.
//! Only `macro_rules!` can cut those, hence two rounds: the first asks for the cuts, and the second
//! writes the code.

use std::collections::VecDeque;
use std::vec;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use crate::root::Root;
use crate::tokens::group;

/// Where the fragments of the wrapper's input come from.
pub(super) enum Round {
    /// Collects the streams that hold fragments, in the order in which they are entered.
    First(Vec<TokenStream>),
    /// Has those streams back, with each token in brackets.
    Second(vec::IntoIter<TokenStream>),
}

impl Round {
    /// The second round, and the wrapper's input.
    pub(super) fn second(answer: TokenStream) -> (Self, TokenStream) {
        let mut streams = contents(answer).collect::<Vec<_>>().into_iter();
        let input = streams.next().unwrap_or_default();
        (Self::Second(streams), input)
    }

    /// The fragments among `tokens`, which were read from `stream`.
    pub(super) fn enter(&mut self, stream: &TokenStream, tokens: &[TokenTree]) -> Fragments {
        let mut fragments = VecDeque::new();
        match self {
            _ if !tokens.iter().any(is_fragment) => {}
            Self::First(streams) => streams.push(stream.clone()),
            Self::Second(streams) => {
                let pieces = contents(streams.next().unwrap_or_default());
                fragments
                    .extend(pieces.filter(|it| it.clone().into_iter().any(|it| is_fragment(&it))));
            }
        }
        Fragments(fragments)
    }

    /// The macro call that starts a second round on `input`, if one is needed.
    pub(super) fn follow_up(self, root: &Root, input: &TokenStream) -> Option<TokenStream> {
        let Self::First(streams) = self else { return None };
        let (runtime, macros) = (root.runtime(), root.procedural_macros());
        (!streams.is_empty()).then(|| {
            quote! {
                #runtime::bracket_each_token! {
                    [#macros::__with_brainfuck_fragments] [#input] #([#streams])*
                }
            }
        })
    }
}

/// The intact fragments of one group, in order.
pub(super) struct Fragments(VecDeque<TokenStream>);

impl Fragments {
    /// The intact form of `fragment`.
    ///
    /// It is found by its text, since `macro_rules!` opens the invisible groups that other
    /// procedural macros made. Those have no meaning to lose.
    pub(super) fn take(&mut self, fragment: &Group) -> Option<TokenStream> {
        let text = fragment.to_string();
        let is_same =
            |piece: &TokenStream| piece.clone().into_iter().any(|it| it.to_string() == text);
        let at = self.0.iter().position(is_same)?;
        self.0.drain(..=at).next_back()
    }
}

fn is_fragment(token: &TokenTree) -> bool {
    group(token, Delimiter::None).is_some()
}

/// What each pair of brackets in `stream` holds.
fn contents(stream: TokenStream) -> impl Iterator<Item = TokenStream> {
    stream.into_iter().filter_map(|token| group(&token, Delimiter::Bracket).map(Group::stream))
}
