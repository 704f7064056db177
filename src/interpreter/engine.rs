//! What runs a script, which depends on the feature `jit`.

use bf_compiler::execute;
use bf_compiler::ir::Program;

use super::Options;

#[cfg(feature = "jit")]
pub type Executable = execute::Executable<bf_jit::Jit>;

#[cfg(not(feature = "jit"))]
pub type Executable = execute::Executable;

#[cfg(feature = "jit")]
pub fn executable(program: Program, options: &Options) -> Executable {
    use bf_jit::Policy;
    bf_jit::executable(program, if options.jit { Policy::WhenHot } else { Policy::Never })
}

#[cfg(not(feature = "jit"))]
pub fn executable(program: Program, _: &Options) -> Executable {
    Executable::new(program)
}
