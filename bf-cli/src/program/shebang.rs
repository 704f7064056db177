//! The flags on a `#!` line, which count only when the file itself is executed.

use std::path::Path;

use bf_compiler::diagnostic::Diagnostic;
use bf_compiler::options::Options;
use bf_compiler::source::Source;
use bf_compiler::syntax::SourceRange;
use clap::Parser;

use crate::flags::OptionFlags;
use crate::input::Reading;

/// Far more than a kernel would pass on.
const MAX_WORDS: usize = 100;

/// Those that change what a program does.
#[derive(Parser)]
#[command(no_binary_name = true, args_override_self = true)]
struct Flags {
    #[command(flatten)]
    options: OptionFlags,
    #[command(flatten)]
    reading: Reading,
}

/// A warning if the line gives `bf` flags that are not in effect.
pub fn warning(source: &Source, options: &Options, reading: Reading) -> Option<Diagnostic> {
    let line = source.text()[..source.program_start()].strip_prefix("#!")?;
    let is_bf = |word: &&str| Path::new(word).file_stem().is_some_and(|name| name == "bf");
    let words: Vec<_> =
        line.split_whitespace().skip_while(|word| !is_bf(word)).take(MAX_WORDS).collect();

    // Each flag with its value. Those of one subcommand, such as `--top`, are left out.
    let flags: Vec<_> = words
        .chunk_by(|_, next| !next.starts_with("--"))
        .filter(|flag| Flags::try_parse_from(*flag).is_ok())
        .collect();
    let declared = Flags::try_parse_from(flags.concat()).ok()?;
    let (wanted, wanted_reading) = (declared.options.options().ok()?, declared.reading);
    let differs = |flag: &&&[&str]| match flag[0].split('=').next() {
        Some("--cell") => wanted.cell != options.cell,
        Some("--eof") => wanted.eof != options.eof,
        Some("--tape") => wanted.tape != options.tape,
        Some("--fuel") => wanted.fuel != options.fuel,
        Some("--dialect") => wanted.dialect != options.dialect,
        Some("--debug") => wanted.debug != options.debug,
        Some("--crlf") => wanted_reading.crlf != reading.crlf,
        Some("--embedded-input") => wanted_reading.embedded_input != reading.embedded_input,
        _ => false,
    };
    let missing: Vec<_> = flags.iter().filter(differs).map(|flag| flag.join(" ")).collect();
    let range = SourceRange { start: 0, end: source.program_start() as u32 };
    (!missing.is_empty()).then(|| {
        Diagnostic::warning("the flags differ from those on the `#!` line")
            .with_label(range, "this counts only when the file itself is executed")
            .with_help(format!("give `{}` here too", missing.join(" ")))
    })
}
