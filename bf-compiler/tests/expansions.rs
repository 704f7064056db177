//! Each fusion as a reader sees it, in the IR and in Rust.
//!
//! To accept changes, run `INSTA_UPDATE=always cargo test --test expansions` and read the diff.

use bf_compiler::emit::rust::Signature;
use bf_compiler::expand;
use bf_compiler::options::{CellWidth, Options, TapeSize};
use bf_compiler::passes::{Optimised, Passes, Rewrite, optimise_with};
use bf_testkit::Case;

/// A routine, so that no value is known unless the program sets it.
fn routine(program: &str) -> Case {
    Case::new(program).preloaded(&[])
}

fn show(case: &Case, rewrites: &[Rewrite]) -> String {
    let Optimised { program, log, .. } = optimise_with(&case.syntax(), &case.options, Passes::ALL);
    for rewrite in rewrites {
        assert!(log.iter().any(|it| it.rewrite == *rewrite), "no {rewrite:?} in\n{program}");
    }
    let items = expand::program(&case.syntax(), &case.options, b"");
    format!("brainfuck!({case})\n\n{program}\n{}", indent(&items))
}

/// Indents lines by the braces that start and end them.
fn indent(items: &str) -> String {
    let (mut indented, mut depth) = (String::new(), 0);
    for line in items.lines() {
        depth -= usize::from(line.starts_with('}'));
        indented += &format!("{}{line}\n", "    ".repeat(depth));
        depth += usize::from(line.ends_with('{'));
    }
    indented
}

fn assert_snapshot(name: &str, text: &str) {
    insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!(name, text);
    });
}

macro_rules! snapshots {
    ($($name:ident: $case:expr => [$($rewrite:ident),*];)*) => {$(
        #[test]
        fn $name() {
            assert_snapshot(stringify!($name), &show(&$case, &[$(Rewrite::$rewrite),*]));
        }
    )*};
}

snapshots! {
    sum: routine("+++>-<-") => [Sum];
    merge: routine(">>+<.<") => [Merge];
    clear: routine("[-]>[+++]") => [Clear];
    even_step: routine("[--]") => [];
    scan: routine("[>]+[<<<]") => [Scan];
    skip_opposite_run: routine("[>]+[<]") => [SkipOppositeRun];
    carried_value: routine("[[->>+<<]>>-]") => [];
    unrolled: routine("[[>+>>>>>]<-]") => [];
    vector_loop: routine("[->>]") => [];
    skip_return: routine("[>>[-]<[->+<]>+<<-[->+<]>]>[<[-<+>]>-[-<+>]<]") => [SkipReturn];
    skip_own_run: routine("[[>]+[<]>-]") => [SkipOwnRun];
    skip_shared_run: routine("[,[<[<<]>+>[>>]<[-]],[<[<<]>->[>>]<[-]],]") => [SkipSharedRun];
    strided_loop: routine("[>[-<<+>>]>>]") => [];
    distant_add: routine("[->>>[>>]>+<<<[<<]<]") => [DistantAdd];
    multiply: routine("[->+++>-<<]") => [Multiplication];
    multiply_by_inverse: routine("[--->+<]").with(|it| it.cell = CellWidth::U32) => [Multiplication];
    product: Case::new(",>,<[->[->+>+<<]>>[-<<+>>]<<<]") => [Multiplication];
    first_iteration: routine("[->[-]+++>+<<]") => [Peel];
    constant_propagation: Case::new("[.]++.+.,[>+<[-]]") => [DeadLoop, Print, Text, Once];
    step_aside: Case::new(",[.>]") => [Once];
    countdown: routine("[->+<[->+<[->+<[.[-]]]]]") => [Countdown];
    acceleration: routine("[>>+<[->-]>[->]<<<-]") => [Acceleration];
    series: routine("[[->+>+<<]>>[-<<+>>]<<-]") => [Series];
    division: routine("[->+>->+<[>-]>[<<[->+<]<<+>>>>->]<<<<]") => [Division];
    dead_store: Case::new(",+>,[.,]<[-]") => [DeadStore];
    search: routine("[++>--]") => [Search];
    if_else: Case::new(",>+<[.>-]>[<+.>->]<<") => [Rejoin];
    guard: routine(">+<[.>-]>[->]<<") => [Speculation];
    nested_tests: routine("[-[-[-[[-]>.<]>+<]>+<]>+<]") => [SwitchOfNest];
    fixed_tape: routine("[>]>>+<+").with(|it| it.tape = TapeSize::Fixed(9)) => [Hoist];
    fuel: routine("[.>]<[<]").with(|it| it.fuel = Some(1_000)) => [];
}

#[test]
fn const_fn() {
    let case = Case::new(">,[>,]<[.<]");
    let options = Options { tape: TapeSize::Fixed(64), ..case.options };
    assert_snapshot(
        "const_fn",
        &indent(&expand::const_fn(&case.syntax(), &options, Signature::default())),
    );
}
