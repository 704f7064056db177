//! A program's bytecode, and the machine code that all its runs have made so far.

mod plan;

use std::sync::Mutex;
use std::sync::atomic::{AtomicPtr, AtomicU32, Ordering};
use std::{fmt, iter, mem};

use bf_compiler::emit::bytecode::{self, Bytecode, NoCalls};
use bf_compiler::execute::Driver;
use bf_compiler::lower::Program;
use bf_runtime::__private::{Head, Host, Machine, Step, interpret_with};
use bf_runtime::Cell;

use crate::Policy;
use crate::backend::{self, Backend};
use crate::frame::{Function, Tiered};
use crate::translate::translate;
use crate::units::Units;
pub(crate) use plan::Plan;

/// Runs a program in the interpreter, and more and more of it as machine code.
pub struct Jit {
    bytecode: Bytecode,
    /// `None` if nothing will ever be compiled.
    tier: Option<Tier>,
}

/// What all runs share to compile with.
pub(crate) struct Tier {
    pub program: Program,
    policy: Policy,
    units: Units,
    /// For each unit, how often the interpreter has run it. Runs at the same time may miss a count.
    runs: Box<[AtomicU32]>,
    /// For each unit, its [`Function`] or null. Machine code reads these too.
    functions: Box<[AtomicPtr<u8>]>,
    backend: Mutex<Backend>,
}

impl Jit {
    pub(crate) fn new(program: Program, policy: Policy) -> Self {
        let (statements, options) = (program.body().statements(), program.options());
        if policy == Policy::Never || !backend::IS_SUPPORTED {
            return Self {
                bytecode: bytecode::assemble(statements, options, &mut NoCalls),
                tier: None,
            };
        }
        let mut units = Units::of(&program);
        let bytecode = bytecode::assemble(statements, options, &mut units);
        let runs = iter::repeat_with(AtomicU32::default).take(program.bodies()).collect();
        let functions = iter::repeat_with(AtomicPtr::default).take(program.bodies()).collect();
        let backend = Mutex::default();
        Self { bytecode, tier: Some(Tier { program, policy, units, runs, functions, backend }) }
    }

    /// How many units have a function of machine code.
    pub fn compiled_units(&self) -> usize {
        let functions = self.tier.iter().flat_map(|tier| &tier.functions);
        functions.filter(|function| !function.load(Ordering::Relaxed).is_null()).count()
    }
}

impl Tier {
    /// Counts a run of a unit, and gives its function if it now has one.
    ///
    /// # Safety
    /// `C` must be the program's type of cell, and `bytecode` its bytecode.
    #[inline]
    pub unsafe fn visit<C: Cell>(&self, unit: usize, bytecode: &Bytecode) -> Option<Function<C>> {
        let mut function = self.functions[unit].load(Ordering::Acquire);
        if function.is_null() {
            let runs = self.runs(unit).wrapping_add(1);
            self.runs[unit].store(runs, Ordering::Relaxed);
            if !self.policy.is_due(unit, runs) {
                return None;
            }
            self.compile::<C>(unit, bytecode);
            function = self.functions[unit].load(Ordering::Acquire);
        }
        // SAFETY: only `compile` stores anything there, and for this type of cell.
        unsafe { mem::transmute::<*mut u8, Option<Function<C>>>(function) }
    }

    /// Where the address of a unit's function is kept.
    pub fn slot(&self, unit: usize) -> *mut *mut u8 {
        self.functions[unit].as_ptr()
    }

    pub fn runs(&self, unit: usize) -> u32 {
        self.runs[unit].load(Ordering::Relaxed)
    }

    fn is_compiled(&self, unit: usize) -> bool {
        !self.functions[unit].load(Ordering::Relaxed).is_null()
    }

    /// Compiles the `hot` unit or one around it, if it can. No run waits for another that compiles.
    #[cold]
    #[inline(never)]
    fn compile<C: Cell>(&self, hot: usize, bytecode: &Bytecode) {
        let Ok(mut backend) = self.backend.try_lock() else { return };
        if backend.is_spent() || self.is_compiled(hot) {
            return;
        }
        let Some(plan) = Plan::around(self, hot) else { return };
        let compiled = backend.compile(plan.weight, |it| translate::<C>(it, &plan, self, bytecode));
        if let Some(function) = compiled {
            self.functions[plan.unit.number()].store(function.cast_mut(), Ordering::Release);
        }
    }
}

// SAFETY: machine code does what its statements say, and leaves all else to the interpreter.
unsafe impl Driver for Jit {
    fn bytecode(&self) -> &Bytecode {
        &self.bytecode
    }

    unsafe fn run_from<C: Cell>(
        &self,
        address: usize,
        machine: &mut Machine<'_, C>,
        head: Head<C>,
        probes: &mut impl Host<C>,
    ) -> Step<C> {
        let bytecode = &self.bytecode;
        let host: &mut dyn Host<C> = match &self.tier {
            Some(tier) => &mut Tiered { tier, bytecode, probes },
            None => probes,
        };
        // SAFETY: the contract is the same.
        unsafe { interpret_with(machine, head, &bytecode.code, address..usize::MAX, host) }
    }
}

impl fmt::Debug for Jit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Jit")
            .field("compiled_units", &self.compiled_units())
            .finish_non_exhaustive()
    }
}
