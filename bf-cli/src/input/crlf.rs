//! Input as it is typed on Windows.

use std::io::{self, BufRead, Read};

/// Reads each CR LF as one LF. A CR on its own stays.
pub struct JoinedLineEnds<R> {
    inner: R,
    /// Whether a CR has been taken, whose fate depends on the next byte.
    holds_return: bool,
}

impl<R> JoinedLineEnds<R> {
    pub fn new(inner: R) -> Self {
        Self { inner, holds_return: false }
    }
}

impl<R: BufRead> Read for JoinedLineEnds<R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        while !into.is_empty() {
            let ready = self.inner.fill_buf()?;
            if std::mem::take(&mut self.holds_return) && !ready.starts_with(b"\n") {
                return b"\r".as_slice().read(into);
            }
            let plain = ready.iter().take(into.len()).take_while(|&&byte| byte != b'\r').count();
            if plain > 0 || ready.is_empty() {
                into[..plain].copy_from_slice(&ready[..plain]);
                self.inner.consume(plain);
                return Ok(plain);
            }
            self.inner.consume(1);
            self.holds_return = true;
        }
        Ok(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_result_does_not_depend_on_how_the_input_arrives() {
        let typed = b"\r\na\r\r\n\n\rb\r\n\r";
        for length in 1..=typed.len() {
            let (inner, mut read) = (io::BufReader::with_capacity(length, &typed[..]), Vec::new());
            JoinedLineEnds::new(inner).read_to_end(&mut read).unwrap();
            assert_eq!(read, b"\na\r\n\n\rb\n\r");
        }
    }
}
