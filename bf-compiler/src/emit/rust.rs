//! Turns IR into the text of Rust items, for a module that imports the runtime's `__private::*`.
//!
//! Text rather than tokens, since rustc lexes far faster than an unoptimised macro can quote.
//! In the result, `m` is the machine and `p` the head.

mod carry;
mod expression;
mod flat;
mod functions;
mod hybrid;
mod loops;
mod passage;
mod room;
mod statement;

use bf_runtime::__private::{Layout, Setup};

use crate::execute::setup;
use crate::ir::{self, Node, Program};
use crate::options::{Options, TapeSize};
use functions::Functions;
use room::Planner;

/// The weight of Rust that rustc compiles in well under a second.
const QUICK_WEIGHT: usize = 1_200;

/// Up to this weight a program has no bytecode at all.
const WHOLLY_NATIVE_WEIGHT: usize = 4_000;

/// The weight of Rust that rustc compiles in a few seconds.
const MAX_NATIVE_WEIGHT: usize = 12_000;

/// Items that define `PROGRAM`: a constant `Program`, or under `preloaded` a `Routine`.
pub fn program(Program { body, options }: &Program) -> String {
    let mut emitter = Emitter::new(options, Target::Machine);
    emitter.is_large = !options.native && ir::weight(body) > WHOLLY_NATIVE_WEIGHT;
    let is_too_heavy =
        emitter.is_large && passage::weight_apart_from_passages(body) > MAX_NATIVE_WEIGHT;
    let Entry { function, reach } =
        if is_too_heavy { emitter.hybrid(body) } else { emitter.native(body) };
    let (kind, wrap) =
        if options.preloaded { ("Routine", "routine") } else { ("Program", "program") };
    let Setup { layout, fuel } = setup(reach, options);
    let layout = match layout {
        Layout::Growing { reach, .. } => format!("Growing {{ reach: {reach}, limit: TAPE_LIMIT }}"),
        Layout::Fixed { cells } => format!("Fixed {{ cells: {cells} }}"),
    };
    let fuel = if fuel == u64::MAX { "u64::MAX".into() } else { fuel.to_string() };
    emitter.finish(&format!(
        "pub const PROGRAM: {kind}<C> = unsafe {{\n\
         {wrap}({function}, Setup {{ layout: Layout::{layout}, fuel: {fuel} }})\n\
         }};\n"
    ))
}

/// Items that define `const fn run<const N: usize>(input: &[u8]) -> Bytes<N>`.
///
/// # Panics
/// If the program's tape is not fixed.
pub fn const_fn(Program { body, options }: &Program) -> String {
    let TapeSize::Fixed(cells) = options.tape else { panic!("a `const fn` needs a fixed tape") };
    let mut emitter = Emitter::new(options, Target::Const);
    let (function, fuel) = (emitter.entry(body), options.fuel.unwrap_or(u64::MAX));
    emitter.finish(&format!(
        "#[track_caller]\n\
         pub const fn run<const N: usize>(input: &[u8]) -> Bytes<N> {{\n\
         #[allow(clippy::large_stack_arrays)]\n\
         let mut cells = [0; {cells}];\n\
         let mut m = ConstMachine::new(&mut cells, input, {fuel});\n\
         {function}(&mut m, 0);\n\
         m.finish()\n\
         }}\n"
    ))
}

/// What the code runs on.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    /// The runtime's `Machine`: the head is a pointer, and a failure is an `Err`.
    Machine,
    /// Its `ConstMachine`: the head is an index, and a failure is a panic.
    Const,
}

impl Target {
    /// What follows a call that may fail.
    fn propagate(self) -> &'static str {
        if self == Self::Machine { "?" } else { "" }
    }
}

/// The function that runs a whole program, and the reach of all the code behind it.
struct Entry {
    function: functions::Name,
    reach: usize,
}

struct Emitter {
    options: Options,
    target: Target,
    functions: Functions,
    /// How much may still be added for speed before the build gets slow.
    spare_weight: usize,
    in_light_loop: bool,
    /// Whether to give up a little speed in colder code for a quicker build.
    is_large: bool,
}

impl Emitter {
    fn new(options: &Options, target: Target) -> Self {
        Self {
            options: *options,
            target,
            functions: Functions::new(target),
            spare_weight: 0,
            in_light_loop: false,
            is_large: false,
        }
    }

    fn native(&mut self, body: &[Node]) -> Entry {
        self.spare_weight = QUICK_WEIGHT.saturating_sub(ir::weight(body));
        let planner = Planner::new(ir::reach(body), &self.options);
        Entry { function: self.entry(&planner.program(body)), reach: planner.declared_reach() }
    }

    fn entry(&mut self, body: &[Node]) -> functions::Name {
        let code = if flat::has_flat_loops(body) { self.segments(body) } else { self.block(body) };
        self.functions.define(code)
    }

    fn finish(self, public_item: &str) -> String {
        let bits = self.options.cell.bits();
        indent(&format!("type C = u{bits};\n\n{public_item}{}", self.functions.into_text()))
    }
}

/// Indents lines by the braces that start and end them.
fn indent(text: &str) -> String {
    let (mut indented, mut depth) = (String::with_capacity(text.len() * 2), 0);
    for line in text.lines() {
        depth -= usize::from(line.starts_with('}'));
        (0..depth).for_each(|_| indented.push_str("    "));
        indented.push_str(line);
        indented.push('\n');
        depth += usize::from(line.ends_with('{'));
    }
    indented
}
