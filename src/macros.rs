//! Fronts for the procedural macros. They pass on `$crate`, so the dependency may have any name.

/// Compiles a program to native code.
///
/// The result is a constant expression of type [`Program`](crate::Program), or
/// [`Routine`](crate::Routine) under `preloaded`, or [`Resumable`](crate::Resumable) under `resumable`.
///
/// ```
/// use bf_embed::{Program, brainfuck};
///
/// static TOKENS: Program<u16> = brainfuck! { #![cell = u16] ,[.,] };
/// static STRING: Program<u16> = brainfuck!(",[.,]", cell = u16);
/// static FILE: Program<u16> = brainfuck!(file = "tests/programs/cat.b", cell = u16);
///
/// for cat in [TOKENS, STRING, FILE] {
///     assert_eq!(cat.eval(b"meow")?, b"meow");
/// }
/// # Ok::<(), bf_embed::Error>(())
/// ```
///
/// # Forms
///
/// - **Tokens** mean what the same text means in a string, except that Rust comments are comments.
///   Options go first, in `#![...]`.
/// - **A string** may be raw, or a byte string. Options follow it.
/// - **A file** is relative to the calling crate's `Cargo.toml`. Editing it triggers a rebuild.
///   Its path may be made with `concat!`, `env!` and `stringify!`.
///
/// # Options
///
/// | Option | Values | Default |
/// |---|---|---|
/// | `cell` | `u8`, `u16`, `u32`, `u64` | `u8` |
/// | `eof` | what `,` does at the end of input: `zero`, `unchanged`, `max`, `error` | `zero` |
/// | `tape` | a fixed number of cells | grows both ways, up to 1 GiB |
/// | `fuel` | a bound on work, after which the run fails | none |
/// | `dialect` | `standard`, `letters` for `R L I D A G B E O S`, or `ook` | `standard` |
/// | `debug` | flag: `#` dumps the position and nearby cells to standard error | off |
/// | `preloaded` | flag: run on the caller's tape | off |
/// | `resumable` | flag: run in steps, which can be paused, fed and cancelled | off |
/// | `native` | flag: expand all of a large program to Rust, whatever the build time | off |
/// | `sample` | a string or byte string: a typical input, which guides optimisation and never changes what the program does | empty |
#[macro_export]
macro_rules! brainfuck {
    ($($program:tt)*) => {
        $crate::__private::macros::brainfuck! { unsafe __bf_embed_crate $crate $($program)* }
    };
}

/// Runs a program while building, and expands to its output as a `&'static [u8; N]`.
///
/// It takes the forms and options of [`brainfuck!`], except `preloaded`, `resumable`, `native` and
/// `sample`. The option `input`, a string or byte string, is what `,` reads. `fuel` defaults to a few seconds'
/// worth. A run that fails, enters an endless loop or reaches a `,` without `input` is a compile error.
///
/// ```
/// const CBA: &[u8] = bf_embed::brainfuck_bytes!(">,[>,]<[.<]", input = b"abc");
/// assert_eq!(CBA, b"cba");
/// ```
#[macro_export]
macro_rules! brainfuck_bytes {
    ($($program:tt)*) => {
        $crate::__private::macros::brainfuck_bytes! { $($program)* }
    };
}

/// Like [`brainfuck_bytes!`], but expands to a `&'static str`. The output must be UTF-8.
///
/// ```
/// const GRADE: &str = concat!("grade ", bf_embed::brainfuck_str! { ++++++++[>++++++++<-]>+. });
/// assert_eq!(GRADE, "grade A");
/// ```
#[macro_export]
macro_rules! brainfuck_str {
    ($($program:tt)*) => {
        $crate::__private::macros::brainfuck_str! { $($program)* }
    };
}

/// Defines `const fn`s whose bodies are programs, in any form that [`brainfuck!`] takes.
///
/// Attributes, doc comments and visibility are kept. These are the signatures:
///
/// | Signature | The program runs |
/// |---|---|
/// | `() -> &'static str` | while building, as in [`brainfuck_str!`] |
/// | `() -> &'static [u8]` | while building, as in [`brainfuck_bytes!`] |
/// | `(input: &[u8]) -> Bytes<N>` | at each call, on a fixed `tape` (30,000 cells by default) |
/// | `(a: u32, b: u32) -> u32`, or `-> [u32; N]` | the same |
/// | `() -> u32`, or `-> [u32; N]` | while building |
///
/// In a function on numbers, the arguments fill cells 0, 1 and so on. The result is the cell under the
/// head at the end, or the cells from there on. All have one type, `u8` to `u64`.
///
/// ```
/// use bf_embed::{Bytes, brainfuck_fn};
///
/// brainfuck_fn! {
///     /// The first letter.
///     pub const fn letter() -> &'static str { ++++++++[>++++++++<-]>+. }
///     /// The input, backwards.
///     pub const fn reverse(input: &[u8]) -> Bytes<64> { >,[>,]<[.<] }
///     /// The sum, wrapped.
///     pub const fn sum(a: u16, b: u16) -> u16 { [->+<]> }
/// }
///
/// const _: () = assert!(sum(300, 400) == 700);
/// const OLLEH: Bytes<64> = reverse(b"hello");
/// assert_eq!(OLLEH.as_bytes(), b"olleh");
/// assert_eq!(letter(), "A");
/// ```
///
/// # Panics
///
/// A function with parameters panics if its run fails or its output exceeds `N` bytes. In const
/// context that is a compile error.
#[macro_export]
macro_rules! brainfuck_fn {
    ($($functions:tt)*) => {
        $crate::__private::macros::brainfuck_fn! { unsafe __bf_embed_crate $crate $($functions)* }
    };
}

/// Lets the Rust code within use the angle form, `brainfuck!< ... >`.
///
/// Rust allows only `()`, `[]` or `{}` after `name!`, hence this wrapper. It takes items, statements
/// or an expression, and serves [`brainfuck!`], [`brainfuck_bytes!`] and [`brainfuck_str!`], imported
/// or not.
///
/// The program ends at the last `>` of the longest run of commands. It may start with options in
/// `#![...]`, and takes no prose outside Rust comments.
///
/// ```
/// use std::io::{empty, sink};
///
/// bf_embed::with_brainfuck! {
///     fn two() -> u8 {
///         brainfuck!< ++[>+<-] >.run(empty(), sink()).unwrap()[1]
///     }
/// }
/// assert_eq!(two(), 2);
/// ```
#[macro_export]
macro_rules! with_brainfuck {
    ($($code:tt)*) => {
        $crate::__private::macros::with_brainfuck! { unsafe __bf_embed_crate $crate $($code)* }
    };
}
