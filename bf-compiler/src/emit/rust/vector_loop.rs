//! The Rust that calls a vectorised loop once a loop is known to be long.
//!
//! Equal vectorised loops share a function. In it the loop's description is a constant, so LLVM
//! folds the runtime's general code to plain vector code.

use bf_runtime::__private::{Effect, MIN_VECTOR_TRIP_COUNT, VectorLoop};

use super::Emitter;
use super::code::Code;
use crate::lir::{Vectorised, While};

/// The cost of a call of a fill, which is short enough for LLVM to put in line.
const FILL_COST: usize = 7;

impl Emitter<'_> {
    /// What goes before a loop whose tested cell holds its trip count.
    pub(super) fn vector_loop_if_long(&mut self, vectorised: Vectorised) -> Code {
        if vectorised.vector_loop.is_fill() {
            return Code::flat(self.vector_loop(vectorised), FILL_COST)
                .under("if VECTOR_LOOPS_PAY");
        }
        let is_long = format!("{} >= {MIN_VECTOR_TRIP_COUNT}", self.cell(vectorised.tested));
        self.vector_loop_if(&is_long, vectorised)
    }

    /// A loop of unknown trip count, which calls its vectorised loop once it has gone far. Most
    /// such loops are short, so in a hot one the first iterations are peeled off and do not ask.
    pub(super) fn vector_loop_if_far(&mut self, vectorised: Vectorised, repeat: &While) -> Code {
        let test = self.all_hold(&repeat.tests);
        let iteration = self.statements(repeat.body.statements());
        // LLVM would have each exit of the first iterations move the head on its way out.
        let barrier = Code::flat("p.make_opaque();\n".into(), 0);
        let peeled = self.unrolled(&iteration.clone().then(barrier), repeat);

        let distance = VectorLoop::trial_distance(vectorised.vector_loop.stride.into());
        let far = Code::flat(format!("let far = p.moved({distance});\n"), 0);
        let iteration = iteration.then(self.vector_loop_if("p.0 == far.0", vectorised));
        let rest = far.then(iteration.tested("while", test.clone()));
        let Some(peeled) = peeled else { return rest };
        // This `while` never repeats. It is there for the peeled iterations to break out of.
        peeled.then(rest).then(Code::flat("break;\n".into(), 0)).tested("while", test)
    }

    fn vector_loop_if(&mut self, is_long: &str, vectorised: Vectorised) -> Code {
        let call = Code::flat(format!("rare_branch();\n{}", self.vector_loop(vectorised)), 1);
        call.under(&format!("if VECTOR_LOOPS_PAY && {is_long}"))
    }

    fn vector_loop(&mut self, Vectorised { tested, vector_loop }: Vectorised) -> String {
        let known = self.vector_loops.iter().position(|it| *it == vector_loop);
        let number = known.unwrap_or(self.vector_loops.len());
        self.vector_loops.extend(known.is_none().then_some(vector_loop));
        if vector_loop.is_fill() {
            return format!("p = vector_loop{number}(m, p, {tested}, {});\n", self.fuel_to_lend());
        }
        self.functions.with_fuel_stored(format!("p = vector_loop{number}(m, p, {tested});\n"))
    }
}

/// The functions for `vector_loops`.
pub(super) fn definitions(vector_loops: &[VectorLoop]) -> String {
    let define = |(number, vector_loop): (usize, &VectorLoop)| {
        let (attribute, method, parameter, argument) = match vector_loop.is_fill() {
            true => ("inline", "fill", ", fuel: &mut i64", ", fuel"),
            false => ("inline(never)", "vector_loop", "", ""),
        };
        let VectorLoop { stride, reach, is_counted, grows, fuel, padding, .. } = vector_loop;
        // What `Debug` prints is nearly Rust.
        let spell = |effect: &Effect| format!("{effect:?}").replace("role: ", "role: Role::");
        let list: Vec<_> = vector_loop.effects().map(spell).collect();
        let (effects, list) = (list.len(), list.join(", "));
        let vector_loop = format!(
            "VectorLoop {{ stride: {stride}, reach: {reach:?}, is_counted: {is_counted}, \
             grows: {grows}, fuel: {fuel}, padding: {padding:?}, effects: Effect::list(&[{list}]) }}"
        );
        format!(
            "\nconst VECTOR_LOOP{number}: VectorLoop = {vector_loop};\n#[{attribute}]\n\
             unsafe fn vector_loop{number}(m: &mut Machine<'_, C>, p: Head<C>, tested: isize{parameter}) -> Head<C> {{\n\
             unsafe {{ m.{method}::<{effects}>(p, tested, &VECTOR_LOOP{number}{argument}) }}\n}}\n"
        )
    };
    vector_loops.iter().enumerate().map(define).collect()
}
