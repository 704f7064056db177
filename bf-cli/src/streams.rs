//! Standard input and output, as a running program uses them.

use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::sync::Arc;

use bf_runtime::__private::{Courier, Intake, Outbox, StdStreams, Streams};
use bf_runtime::{Dump, Error};

use crate::input::InputFlags;
use crate::program::Program;
use crate::{signals, standard};

/// The standard streams. Their errors say which of them failed.
pub struct StandardStreams {
    input: Box<dyn BufRead>,
    output: standard::Writer,
    courier: Option<Courier>,
}

/// What follows a signal such as Ctrl-C, once the output so far has been delivered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnSignal {
    /// The process ends by it, whatever the program is doing.
    EndProcess,
    /// The run fails at its next read or write, or when its observer calls [`signals::check`].
    StopRun,
}

impl StandardStreams {
    pub fn open(program: &Program, input: &InputFlags, on_signal: OnSignal) -> Self {
        signals::prepare_for_threads();
        let courier = Courier::start(move |outbox| {
            // Asked first, so that all output from before the signal is in what is sent.
            let must_end = on_signal == OnSignal::EndProcess && signals::received().is_some();
            if outbox.send(&mut standard::output()) && must_end {
                signals::obey();
            }
        });
        if courier.is_some() {
            signals::defer();
        }
        let embedded = program.embedded_input.as_deref();
        let input = match on_signal {
            OnSignal::EndProcess => input.open(embedded, standard::input()),
            OnSignal::StopRun => input.open(embedded, UntilSignal(standard::input())),
        };
        Self { input, output: standard::output(), courier }
    }

    fn plain(&mut self) -> StdStreams<'_> {
        StdStreams { reader: &mut self.input, writer: &mut self.output }
    }
}

impl Streams for StandardStreams {
    fn peek(&mut self, into: &mut Intake<'_>) -> Result<(), Error> {
        let outcome = self.plain().peek(into).map_err(|error| cannot("read the input", error));
        // The same Ctrl-C may have ended the writer, and that is not the end of the input.
        signals::check()?;
        outcome
    }

    fn consume(&mut self, count: usize) {
        self.plain().consume(count);
    }

    fn deliver(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let outcome = self.plain().deliver(bytes);
        signals::check()?;
        outcome.map_err(|error| cannot("write the output", error))
    }

    fn is_watched(&self) -> bool {
        io::stdout().is_terminal()
    }

    fn outbox(&self) -> Option<Arc<Outbox>> {
        self.courier.as_ref().map(Courier::outbox)
    }

    fn dump(&mut self, dump: &Dump) {
        // A closed standard error must not end the program.
        let _ = standard::error().write_all(format!("{dump}\n").as_bytes());
    }
}

/// Standard input, but a wait for it fails once a signal has come.
struct UntilSignal(standard::Reader);

impl Read for UntilSignal {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !standard::has_input_within(signals::GLANCE) {
            signals::check()?;
        }
        self.0.read(buffer)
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
