//! The choice between the interpreter and the JIT.

use bf_compiler::execute::{Driver, Executable};
use bf_compiler::ir::Program;
use clap::Args;

#[derive(Args, Debug)]
pub struct EngineFlags {
    /// Only interpret, and compile no hot loops
    #[arg(long)]
    #[cfg_attr(not(feature = "jit"), allow(dead_code, reason = "there is nothing to turn off"))]
    no_jit: bool,
}

impl EngineFlags {
    #[cfg(feature = "jit")]
    pub fn executable(&self, program: Program) -> Executable<impl Driver> {
        use bf_jit::Policy;
        bf_jit::executable(program, if self.no_jit { Policy::Never } else { Policy::InBackground })
    }

    #[cfg(not(feature = "jit"))]
    pub fn executable(&self, program: Program) -> Executable<impl Driver> {
        Executable::new(program)
    }
}
