//! Standard input and output, as a running program uses them.

use std::io::{self, IsTerminal, StdinLock, StdoutLock};

use bf_runtime::__private::{StdStreams, Streams};
use bf_runtime::Error;

/// The standard streams. Their errors say which of them failed.
pub struct StandardStreams {
    input: StdinLock<'static>,
    output: StdoutLock<'static>,
}

impl StandardStreams {
    pub fn lock() -> Self {
        Self { input: io::stdin().lock(), output: io::stdout().lock() }
    }

    fn plain(&mut self) -> StdStreams<'_> {
        StdStreams { reader: &mut self.input, writer: &mut self.output }
    }
}

impl Streams for StandardStreams {
    fn peek(&mut self, into: &mut [u8]) -> Result<usize, Error> {
        self.plain().peek(into).map_err(|error| cannot("read the input", error))
    }

    fn consume(&mut self, count: usize) {
        self.plain().consume(count);
    }

    fn deliver(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.plain().deliver(bytes).map_err(|error| cannot("write the output", error))
    }

    fn is_watched(&self) -> bool {
        self.output.is_terminal()
    }
}

/// Puts the `action` that failed into the message of an I/O error.
pub fn cannot(action: &str, error: Error) -> Error {
    match error {
        Error::Io(cause) => {
            io::Error::new(cause.kind(), format!("cannot {action}: {cause}")).into()
        }
        other => other,
    }
}
