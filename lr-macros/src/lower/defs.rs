//! The grammar between name resolution and inlining: a *definition* for each rule, each instance of
//! a template and each piece of sugar.

use super::nodes::{Node, Role};
use super::prefer::Preferences;
use super::{Op, Ty};
use crate::syntax;
use lr_core::grammar::{SourceId, TokenId};
use proc_macro2::Span;

lr_core::id_type!(pub DefId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    Token(TokenId),
    /// A token written as its literal, which has no value even if the token has.
    Literal(TokenId),
    Def(DefId),
    /// An error has been reported.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DefKind {
    Rule,
    List,
    /// Substituted where it is used.
    Inline,
}

pub struct Def<'f> {
    pub name: String,
    pub kind: DefKind,
    pub span: Span,
    pub ty: Ty,
    /// The rule that it is, or is an instance of; sugar has none.
    pub syntax: Option<&'f syntax::Rule>,
    pub alts: Vec<Alt>,
}

/// An alternative whose value is `op` applied to what it reads, in order: its own span, then
/// each part's value and span.
pub struct Alt {
    pub parts: Vec<Part>,
    pub reads_span: bool,
    pub op: Op,
    pub source: SourceId,
    pub prec: Option<TokenId>,
    pub prefer: Preferences,
    pub is_fork: bool,
    /// `None` in sugar.
    pub priority: Option<i64>,
    pub node: Option<Node>,
}

#[derive(Clone, Copy)]
pub struct Part {
    pub target: Target,
    pub reads_value: bool,
    pub reads_span: bool,
    pub role: Role,
}

/// The arguments of the instance being resolved, and how many instances led to it.
#[derive(Clone, Default)]
pub struct Scope<'f> {
    pub arguments: Vec<(&'f str, Target)>,
    pub depth: usize,
    pub template: Option<&'f syntax::Name>,
}

/// What equal pieces of sugar have in common.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    Group(Vec<Vec<Target>>),
    Option(Target),
    Text(Target),
    /// One or more items, and their separator.
    List(Target, Option<Target>),
    /// A list, its separator if that may trail, and whether it may be empty.
    LooseList(DefId, Option<Target>, bool),
}
