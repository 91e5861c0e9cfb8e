//! A parsed template. It owns its text, so it can outlive the input.

use lr_runtime::Span;
use std::cmp::Ordering;
use std::ops::RangeInclusive;

#[derive(Debug)]
pub enum Node {
    Text(String),
    Print(Expr),
    Set(String, Expr),
    /// The `if` and each `elif`, then the `else`.
    If(Vec<(Expr, Vec<Node>)>, Vec<Node>),
    For(String, Expr, Vec<Node>),
}

/// An expression in postfix order, so that a long one is neither run nor dropped by recursion.
pub type Expr = Vec<(Step, Span)>;

#[derive(Debug)]
pub enum Step {
    Bool(bool),
    Number(i64),
    Text(String),
    Name(String),
    /// Joins so many values into a string.
    Join(usize),
    List(usize),
    /// Takes so many pairs of a key and a value.
    Map(usize),
    Index,
    Not,
    Negate,
    Equal,
    Arithmetic(Operation),
    /// Holds for these orders of its operands.
    Compare(RangeInclusive<Ordering>),
    /// `and` and `or`: keeps a value whose truth is `decisive`, and jumps over the right operand.
    Shortcut {
        decisive: bool,
        length: usize,
    },
}

#[derive(Debug)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// The expression that applies `step` to `operands`.
pub fn apply(step: Step, operands: impl IntoIterator<Item = Expr>, at: Span) -> Expr {
    // Growing the first operand in place keeps `1 + 1 + 1 + …` linear.
    let mut operands = operands.into_iter();
    let mut expr = operands.next().unwrap_or_default();
    expr.extend(operands.flatten());
    expr.push((step, at));
    expr
}

pub fn shortcut(decisive: bool, mut left: Expr, right: Expr, at: Span) -> Expr {
    left.push((Step::Shortcut { decisive, length: right.len() }, at));
    left.extend(right);
    left
}
