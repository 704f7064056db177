//! The macros leave the meaning of `macro_rules!` fragments as it is.

#![deny(warnings)]

use std::fmt::Debug;

use bf_embed::with_brainfuck;

/// Expects a value of some code in each place whose tokens the wrapper writes anew.
macro_rules! everywhere {
    ($expected:expr, $($code:tt)*) => {{
        assert_eq!(with_brainfuck! { $($code)* }, $expected, "alone");
        assert_eq!(with_brainfuck! {{ brainfuck_str!<>; $($code)* }}, $expected, "in braces");
        assert_eq!(with_brainfuck!((brainfuck_str!<>, { $($code)* }).1), $expected, "untouched");
        with_brainfuck! {
            let deep = || [({ { let _ = brainfuck!<+>; $($code)* } },)];
        }
        assert_eq!(deep(), [($expected,)], "deep");
    }};
}

#[test]
fn expressions_and_literals_keep_their_precedence() {
    macro_rules! check {
        ($sum:expr, $negative:literal, $closure:expr) => {
            everywhere!(9, $sum * 3);
            everywhere!(1, 10 - $sum - $sum - $sum);
            everywhere!(5, $negative.abs());
            everywhere!(8, $closure(7));
            assert_eq!(with_brainfuck!($sum * brainfuck_bytes!<+++.>[0]), 9);
            assert_eq!(with_brainfuck!(u8::max($sum * 3, brainfuck_bytes!<+.>[0])), 9);
            assert_eq!(with_brainfuck!([$sum * 3, brainfuck_bytes!<+.>[0]]), [9, 1]);
            assert_eq!(with_brainfuck!(vec![$sum * 3, brainfuck_bytes!<+.>[0]]), [9, 1]);
        };
    }
    check!(1 + 2, -5_i8, |x: u8| x + 1);
}

#[test]
fn fragments_within_fragments_keep_theirs() {
    macro_rules! inner {
        ($difference:expr) => {
            everywhere!(14, $difference * 2)
        };
    }
    macro_rules! outer {
        ($sum:expr) => {
            inner!(10 - $sum)
        };
    }
    outer!(1 + 2);
}

#[test]
fn types_paths_and_patterns_stay_whole() {
    macro_rules! check {
        ($bounds:ty, $generic:ty, $path:path, $either:pat, $range:pat_param) => {
            everywhere!(2, size_of::<&$bounds>() / size_of::<usize>());
            everywhere!(0, <$generic>::new().len());
            everywhere!(Some(1), $path(1));
            everywhere!(true, matches!(2, whole @ $either if whole == 2));
            everywhere!(2, match 2 { whole @ $either => whole, _ => 0 });
            everywhere!(true, if let &$range = &2 { true } else { size_of::<u8>() == 0 });
        };
    }
    check!(dyn Debug + Send, Vec<u8>, Option<u8>::Some, 1 | 2, 1..=3);
}

#[test]
fn every_other_kind_of_fragment_serves() {
    macro_rules! check {
        ($vis:vis $name:ident, $label:lifetime, $meta:meta, $block:block, $stmt:stmt, $item:item) => {
            with_brainfuck! {
                #[$meta] $vis fn $name() -> u8 $block
                $item
                $stmt
                let found = $label: {
                    if brainfuck_str!<>.is_empty() { break $label $name() + 1; }
                    0
                };
            }
            assert_eq!(found + TWO, 7);
        };
    }
    check!(four, 'found, inline, { 4 }, let _ = 1, const TWO: u8 = 2;);
}

#[test]
fn a_fragment_keeps_its_kind_for_another_macro() {
    macro_rules! kind {
        ($_program:expr, 1 + 2) => {
            "tokens"
        };
        ($_program:expr, $_sum:expr) => {
            "expression"
        };
    }
    macro_rules! check {
        ($sum:expr) => { with_brainfuck!(kind!(brainfuck!<+>, $sum)) };
    }
    assert_eq!(check!(1 + 2), "expression");
}

/// Rust lets a fragment hold an angle form only among the arguments of a macro.
macro_rules! same {
    ($($tokens:tt)*) => { $($tokens)* };
}

#[test]
fn operands_that_hold_an_angle_form_stay_whole() {
    macro_rules! check {
        ($sum:expr, $block:block, $bounds:ty, $either:pat) => {
            everywhere!(9, $sum * 3);
            everywhere!(7, 10 - $sum);
            everywhere!(3, $sum);
            everywhere!(8, $block * 2);
            everywhere!(2, size_of::<&$bounds>() / size_of::<usize>());
            everywhere!(
                "b",
                match "b" {
                    whole @ $either => whole,
                    _ => "",
                }
            );
        };
    }
    macro_rules! forward {
        ($two:expr) => {
            check!(
                same!(brainfuck_bytes!<+.>[0]) + $two * 1_u8.pow(1),
                { same!(brainfuck_bytes!<++++.>[0]) },
                dyn AsRef<[u8; same!(brainfuck_bytes!<+.>.len())]> + Send,
                same!(bf_embed::brainfuck_str!<+.>) | "b"
            )
        };
    }
    forward!(1 + 1);
}

#[test]
fn statements_and_items_may_hold_an_angle_form() {
    macro_rules! check {
        ($name:ident, $meta:meta, $block:block, $stmt:stmt, $($item:item)*) => {
            with_brainfuck! {
                #[$meta] fn one() -> Vec<u8> $block
                $($item)*
                $stmt
                let sum = one()[0] + TWO + three() + $name;
            }
            assert_eq!(sum, 10);
        };
    }
    check!(
        four,
        doc = same!(bf_embed::brainfuck_str!<++++++++[>++++++++<-]>+.>),
        { vec![brainfuck_bytes!<+.>[0]] },
        let four = same!(brainfuck_bytes!<++++.>[0]),
        const TWO: u8 = same!(brainfuck_bytes!<++.>[0]);
        fn three() -> u8 { same!(brainfuck_bytes!<+++.>[0]) }
    );
}

#[test]
fn an_expression_serves_as_the_length_in_a_signature() {
    macro_rules! define {
        ($name:ident, $length:expr) => {
            bf_embed::brainfuck_fn! {
                const fn $name(input: &[u8]) -> bf_embed::Bytes<$length> { ,[.,] }
            }
        };
    }
    define!(sum, 1 + 2);
    define!(literal, 3);
    let outputs: [bf_embed::Bytes<3>; 2] = [sum(b"abc"), literal(b"abc")];
    assert_eq!(outputs, ["abc"; 2]);
}
