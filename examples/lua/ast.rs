//! The syntax tree of Lua 5.4.
//!
//! Expressions live in one list and refer to each other by index, so that `a + a + a + …` of any
//! length is dropped without recursion.
#![allow(dead_code, reason = "the example only prints the tree")]

use lr_runtime::Span;
use std::borrow::Cow;

#[derive(Clone, Copy, Debug)]
pub struct ExprId(usize);

/// All expressions of a chunk.
#[derive(Debug, Default)]
pub struct Exprs<'a>(Vec<(Expr<'a>, Span)>);

impl<'a> Exprs<'a> {
    pub fn add(&mut self, expr: Expr<'a>, span: Span) -> ExprId {
        self.0.push((expr, span));
        ExprId(self.0.len() - 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (ExprId, &(Expr<'a>, Span))> {
        (0..).map(ExprId).zip(&self.0)
    }
}

pub type Name<'a> = (&'a str, Span);
pub type Block<'a> = Vec<(Stat<'a>, Span)>;

#[derive(Debug)]
pub enum Stat<'a> {
    Empty,
    Assign(Vec<ExprId>, Vec<ExprId>),
    Call(ExprId),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While(ExprId, Block<'a>),
    Repeat(Block<'a>, ExprId),
    If { branches: Vec<(ExprId, Block<'a>)>, otherwise: Option<Block<'a>> },
    For { name: Name<'a>, start: ExprId, end: ExprId, step: Option<ExprId>, body: Block<'a> },
    ForIn(Vec<Name<'a>>, Vec<ExprId>, Block<'a>),
    Function { path: Vec<Name<'a>>, method: Option<Name<'a>>, function: Function<'a> },
    LocalFunction(Name<'a>, Function<'a>),
    Local(Vec<(Name<'a>, Option<Attribute>)>, Vec<ExprId>),
    Return(Vec<ExprId>),
}

#[derive(Debug)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug)]
pub struct Function<'a> {
    pub parameters: Vec<Name<'a>>,
    pub is_variadic: bool,
    pub body: Block<'a>,
}

#[derive(Debug)]
pub enum Expr<'a> {
    Nil,
    Bool(bool),
    Number(Number),
    /// Lua's strings are bytes.
    String(Cow<'a, [u8]>),
    Varargs,
    Function(Function<'a>),
    Table(Vec<Field<'a>>),
    Name(&'a str),
    Index(ExprId, ExprId),
    Member(ExprId, Name<'a>),
    Call {
        callee: ExprId,
        method: Option<Name<'a>>,
        arguments: Vec<ExprId>,
    },
    /// Parentheses cut a call's results down to one, so they stay in the tree.
    Parenthesised(ExprId),
    Unary(Unary, ExprId),
    Binary(ExprId, Binary, ExprId),
}

#[derive(Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

#[derive(Debug)]
pub enum Field<'a> {
    Positional(ExprId),
    Named(Name<'a>, ExprId),
    Keyed(ExprId, ExprId),
}

#[derive(Debug)]
pub enum Unary {
    Not,
    Length,
    Negate,
    BitNot,
}

#[derive(Debug)]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
