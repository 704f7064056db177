//! Runs `nasm` and `ld`.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

use crate::failure::{Failure, Status};

struct Tool {
    name: &'static str,
    /// What the common Linux distributions call its package.
    package: &'static str,
    flags: &'static [&'static str],
}

const ASSEMBLER: Tool = Tool { name: "nasm", package: "nasm", flags: &["-f", "elf64"] };

/// Without symbols, and without a page of padding around the code.
const LINKER: Tool = Tool {
    name: "ld",
    package: "binutils",
    flags: &["-m", "elf_x86_64", "-static", "-s", "-z", "noseparate-code"],
};

/// The bytes of the executable that `assembly` is the source of.
pub fn make_executable(assembly: &str) -> Result<Vec<u8>, Failure> {
    let no_scratch = |error| Failure::io("use a temporary file", &error);
    let scratch = tempfile::tempdir().map_err(no_scratch)?;
    let [source, object, executable] =
        ["program.asm", "program.o", "program"].map(|name| scratch.path().join(name));
    fs::write(&source, assembly).map_err(no_scratch)?;
    ASSEMBLER.run(&source, &object)?;
    LINKER.run(&object, &executable)?;
    fs::read(executable).map_err(no_scratch)
}

impl Tool {
    fn run(&self, input: &Path, output: &Path) -> Result<(), Failure> {
        let Self { name, package, flags } = *self;
        let message = match Command::new(name).args(flags).arg(input).arg("-o").arg(output).output()
        {
            Ok(finished) if finished.status.success() => return Ok(()),
            Ok(failed) => {
                format!(
                    "`{name}` failed ({})\n{}",
                    failed.status,
                    String::from_utf8_lossy(&failed.stderr)
                )
            }
            Err(error) if error.kind() == ErrorKind::NotFound => format!(
                "`bf build` needs `{name}`, which is not on the PATH\n\
                 help: install it with `apt install {package}`, `dnf install {package}` or \
                 `pacman -S {package}`; `--emit asm` works without it"
            ),
            Err(error) => format!("cannot run `{name}`: {error}"),
        };
        Err(Failure::new(Status::Io, message.trim_end()))
    }
}
