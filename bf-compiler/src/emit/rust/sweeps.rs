//! The Rust that hands a long walk to a sweep. Equal sweeps share a function, in which the sweep is
//! a constant and so folds to plain vector code.

use bf_runtime::__private::{Effect, SHORT_WALK, Sweep};

use super::Emitter;
use super::functions::Code;
use crate::lower::Sweeping;
use crate::lower::code::Body;

/// A fill is short enough for LLVM to put it in line.
const FILL_WEIGHT: usize = 8;

impl Emitter<'_> {
    /// What goes before a walk whose tested cell counts its turns.
    pub(super) fn sweep_if_counted_long(&mut self, sweeping: Sweeping) -> Code {
        if sweeping.sweep.is_fill() {
            return Code::flat(
                format!("if SWEEPS_PAY {{ {} }}\n", self.sweep(sweeping)),
                FILL_WEIGHT,
            );
        }
        self.sweep_if(&format!("{} >= {SHORT_WALK}", self.cell(sweeping.tested)), sweeping)
    }

    /// Most walks are short, so the first few turns do not ask whether this one is.
    pub(super) fn walk_of_unknown_length(
        &mut self,
        sweeping: Sweeping,
        body: &Body,
        test: String,
    ) -> Code {
        let mut turn = self.turn(body);
        // LLVM would have each exit of the first turns move the head on its way out.
        turn.text += "if SWEEPS_PAY { p = p.opaque(); }\n";
        let first_turns = self.unrolled(&turn, body, &test);

        let distance = Sweep::trial_distance(sweeping.sweep.stride.into());
        let far = Code::flat(format!("let far = self::at!(p.moved({distance}));\n"), 0);
        let turn = turn.then(self.sweep_if("p.0 == far.0", sweeping));
        let rest = far.then(turn.tested("while", test.clone()));
        match first_turns {
            Some(first) => {
                first.then(rest).then(Code::flat("break;\n".into(), 0)).tested("while", test)
            }
            None => rest,
        }
    }

    fn sweep_if(&mut self, is_long: &str, sweeping: Sweeping) -> Code {
        let call = self.sweep(sweeping);
        Code::flat(format!("if SWEEPS_PAY && {is_long} {{ rare_branch(); {call} }}\n"), 2)
    }

    fn sweep(&mut self, Sweeping { tested, sweep }: Sweeping) -> String {
        let known = self.sweeps.iter().position(|it| *it == sweep);
        let number = known.unwrap_or(self.sweeps.len());
        self.sweeps.extend(known.is_none().then_some(sweep));
        if sweep.is_fill() {
            return format!("p = sweep{number}(m, p, {tested}, {});", self.fuel_to_lend());
        }
        let call = format!("p = sweep{number}(m, p, {tested});");
        match self.options.fuel {
            Some(_) => format!("m.fuel = fuel; {call} fuel = m.fuel;"),
            None => call,
        }
    }
}

/// The functions for `sweeps`.
pub(super) fn definitions(sweeps: &[Sweep]) -> String {
    let define = |(number, sweep): (usize, &Sweep)| {
        let (attribute, method, parameter, argument) = match sweep.is_fill() {
            true => ("inline", "fill", ", fuel: &mut i64", ", fuel"),
            false => ("inline(never)", "sweep", "", ""),
        };
        let effects = sweep.effects.iter().filter(|it| **it != Effect::NONE).count();
        // The form for debugging is nearly Rust.
        let sweep = format!("{sweep:?}")
            .replace(&format!("{:?}", Effect::NONE), "Effect::NONE")
            .replace("role: ", "role: Role::");
        format!(
            "\n#[{attribute}]\n\
             unsafe fn sweep{number}(m: &mut Machine<'_, C>, p: Head<C>, tested: isize{parameter}) -> Head<C> {{\n\
             unsafe {{ m.{method}::<{effects}>(p, tested, &{sweep}{argument}) }}\n}}\n"
        )
    };
    sweeps.iter().enumerate().map(define).collect()
}
