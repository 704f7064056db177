//! The one step of `with_brainfuck!` that a procedural macro cannot take. It is here because every
//! user of the macros depends on this crate, and a crate of procedural macros exports nothing else.

/// Calls a macro with `input`, and with each token tree of the `groups` in brackets of its own.
#[doc(hidden)]
#[macro_export]
macro_rules! __bracket_each_token {
    ([$($callback:tt)*] $input:tt $([$($groups:tt)*])*) => {
        $($callback)*! { $input $([$([$groups])*])* }
    };
}
