//! What a call of a small program costs, beside the Rust that a person would write for the same.
//!
//! `cargo bench -p bf-bench --bench calls`

use std::hint::black_box;
use std::io::{empty, sink};
use std::time::Instant;

use bf_embed::{Bytes, Program, brainfuck, brainfuck_fn};

const INPUT: &[u8] = b"0123456789abcdef";

/// The two sides take turns, and the best round of each counts.
const ROUNDS: u32 = 200;
const CALLS_PER_ROUND: u32 = 20_000;

static NEXT: Program = brainfuck!(",[+.,]");
static REVERSE: Program = brainfuck!(">,[>,]<[.<]");
static MOVE: Program = brainfuck!("++[>+<-]");

brainfuck_fn! {
    const fn swap_pairs(input: &[u8]) -> Bytes<16> { ,[>,.<.,] }
    const fn product(a: u32, b: u32) -> u32 { [->[->+>+<<]>>[-<<+>>]<<<]>> }
}

fn next_in_rust(input: &[u8]) -> Vec<u8> {
    input.iter().take_while(|&&byte| byte != 0).map(|byte| byte.wrapping_add(1)).collect()
}

fn reverse_in_rust(input: &[u8]) -> Vec<u8> {
    let mut bytes: Vec<_> = input.iter().copied().take_while(|&byte| byte != 0).collect();
    bytes.reverse();
    bytes
}

fn move_in_rust() -> Vec<u8> {
    vec![0, 2]
}

const fn swap_pairs_in_rust(input: &[u8]) -> ([u8; 16], usize) {
    let (mut output, mut length) = ([0; 16], 0);
    while length < input.len() && input[length] != 0 {
        output[length] = if length + 1 < input.len() { input[length + 1] } else { 0 };
        output[length + 1] = input[length];
        length += 2;
    }
    (output, length)
}

fn main() {
    assert_eq!(NEXT.eval(INPUT).unwrap(), next_in_rust(INPUT));
    assert_eq!(REVERSE.eval(INPUT).unwrap(), reverse_in_rust(INPUT));
    assert!(MOVE.run(empty(), sink()).unwrap().cells(0..2).eq(move_in_rust()));
    assert_eq!(swap_pairs(INPUT), swap_pairs_in_rust(INPUT).0);
    assert_eq!(product(6, 7), 42);

    let input = || black_box(INPUT);
    println!("| Call | Brainfuck, ns | Rust, ns | Ratio |\n|---|--:|--:|--:|");
    let ratios = [
        race("`eval` of `,[+.,]`", || NEXT.eval(input()), || next_in_rust(input())),
        race("`eval` of `>,[>,]<[.<]`", || REVERSE.eval(input()), || reverse_in_rust(input())),
        race("`run` of `++[>+<-]`", || MOVE.run(empty(), sink()), move_in_rust),
        race("the `const fn` `,[>,.<.,]`", || swap_pairs(input()), || swap_pairs_in_rust(input())),
        race(
            "`product`",
            || product(black_box(6), black_box(7)),
            || black_box(6_u32).wrapping_mul(black_box(7)),
        ),
    ];
    let mean = ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
    println!("\nGeometric mean: {mean:.2}");
}

/// Prints a row, and gives its ratio.
fn race<A, B>(title: &str, ours: impl Fn() -> A, theirs: impl Fn() -> B) -> f64 {
    let (mut our_best, mut their_best) = (f64::MAX, f64::MAX);
    for _ in 0..ROUNDS {
        our_best = our_best.min(nanoseconds(&ours));
        their_best = their_best.min(nanoseconds(&theirs));
    }
    let ratio = our_best / their_best;
    println!("| {title} | {our_best:.1} | {their_best:.1} | {ratio:.2} |");
    ratio
}

#[inline(never)]
fn nanoseconds<T>(call: impl Fn() -> T) -> f64 {
    let start = Instant::now();
    (0..CALLS_PER_ROUND).for_each(|_| _ = black_box(&call()));
    start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS_PER_ROUND)
}
