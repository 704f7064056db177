//! Applies the rules for one loop or one `if`, and sums what they leave.

use super::catalogue::Pass;
use super::closed_form::{clear, multiplication, product};
use super::context::Context;
use super::local::{if_conversion, sum};
use super::strided::scan;
use crate::drain::drain;
use crate::ir::{Block, Nest, Op};
use crate::syntax::SourceRange;

/// Replaces one loop by what has the same effect, if it can.
type LoopRule = fn(&Nest, SourceRange, &mut Context) -> Option<Block>;

const LOOP_RULES: [(Pass, LoopRule); 4] = [
    (Pass::Clear, clear::rule),
    (Pass::Scan, scan::rule),
    (Pass::Multiplication, multiplication::rule),
    (Pass::Product, product::rule),
];

/// What the first rule that fits makes of a loop.
pub fn solve(nest: &Nest, range: SourceRange, cx: &mut Context) -> Option<Block> {
    LOOP_RULES
        .iter()
        .find_map(|&(pass, rule)| if cx.is_on(pass) { rule(nest, range, cx) } else { None })
}

/// Applies the local rules from the inside out, so that a solved loop is arithmetic to its parent.
pub fn simplify(block: &mut Block, cx: &mut Context) {
    let mut fuser = sum::Fuser::default();
    cx.charge(block.len());
    for mut node in drain(block) {
        node.op.edit_bodies(|inner| simplify(inner, cx));
        let replacement = match &node.op {
            Op::Loop(nest) => solve(nest, node.range, cx),
            Op::If(nest) if cx.is_on(Pass::IfConversion) => {
                if_conversion::rule(nest, node.range, cx)
            }
            _ => None,
        };
        match replacement {
            Some(nodes) => nodes.into_iter().for_each(|node| fuser.push(node, block, cx)),
            None => fuser.push(node, block, cx),
        }
    }
    fuser.release(block);
}
