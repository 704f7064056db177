//! The output of a `const fn`.

use core::fmt;
use core::ops::Deref;

use crate::Dump;

/// Up to `N` bytes of output, held inline. It is what a `brainfuck_fn!` with input returns.
///
/// ```
/// use bf_embed::{Bytes, brainfuck_fn};
///
/// brainfuck_fn! {
///     const fn reverse(input: &[u8]) -> Bytes<64> { >,[>,]<[.<] }
/// }
/// const OLLEH: Bytes<64> = reverse(b"hello");
/// assert_eq!(OLLEH.len(), 5);
/// ```
#[derive(Clone, Copy)]
pub struct Bytes<const N: usize> {
    pub(super) buffer: [u8; N],
    pub(super) len: usize,
    pub(super) last_dump: Option<Dump>,
}

impl<const N: usize> Bytes<N> {
    /// The output.
    ///
    /// ```
    /// bf_embed::brainfuck_fn! {
    ///     const fn next(input: &[u8]) -> bf_embed::Bytes<8> { ,+. }
    /// }
    /// const B: &[u8] = next(b"a").as_bytes();
    /// assert_eq!(B, b"b");
    /// ```
    pub const fn as_bytes(&self) -> &[u8] {
        self.buffer.split_at(self.len).0
    }

    /// What the last `#` saw, under the option `debug`.
    ///
    /// ```
    /// bf_embed::brainfuck_fn! {
    ///     const fn peek(input: &[u8]) -> bf_embed::Bytes<0> { #![debug] ,[#-] }
    /// }
    /// assert!(peek(b"a").last_dump().is_some());
    /// assert!(peek(b"").last_dump().is_none());
    /// ```
    pub const fn last_dump(&self) -> Option<Dump> {
        self.last_dump
    }
}

impl<const N: usize> Deref for Bytes<N> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl<const N: usize> AsRef<[u8]> for Bytes<N> {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

/// Compares the output with any other bytes.
impl<const N: usize, T: AsRef<[u8]> + ?Sized> PartialEq<T> for Bytes<N> {
    fn eq(&self, other: &T) -> bool {
        self.as_bytes() == other.as_ref()
    }
}

impl<const N: usize> Eq for Bytes<N> {}

impl<const N: usize> fmt::Debug for Bytes<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.as_bytes().escape_ascii())
    }
}
