//! `bf completions`: a script that teaches a shell the subcommands, flags and values.

use bf_compiler::options::{Dialect, Eof, Named};
use clap::builder::PossibleValuesParser;
use clap::{Arg, Args, Command};
use clap_complete::Shell;

use crate::failure::Failure;
use crate::output;

#[derive(Args, Debug)]
pub struct Arguments {
    /// The shell that will load the script
    shell: Shell,
}

pub fn main(arguments: &Arguments, bf: Command) -> Result<(), Failure> {
    let mut bf = bf.mut_subcommands(|subcommand| subcommand.mut_args(with_values));
    // `generate` would panic on a stream that fails.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut bf, "bf", &mut script);
    output::to_stdout(|out| out.write_all(&script))
}

/// The compiler parses these flags, so clap does not know their values.
fn with_values(flag: Arg) -> Arg {
    let values = match flag.get_id().as_str() {
        "cell" => PossibleValuesParser::new(["8", "16", "32", "64"]),
        "eof" => Eof::ALL.map(Eof::name).into(),
        "dialect" => Dialect::ALL.map(Dialect::name).into(),
        _ => return flag,
    };
    flag.value_parser(values)
}
