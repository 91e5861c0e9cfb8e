//! What lowering gives: lr-core's grammar, and beside it all that is Rust.

use super::defs::DefId;
use super::{Nodes, Ty};
use crate::messages::{Extent, Setting};
use crate::syntax;
use lr_core::collections::{IdVec, IndexMap};
use lr_core::explain::Part;
use lr_core::grammar::{AltId, Draft, RuleId, SourceId, TokenId};
use lr_core::id_type;
use lr_core::lexer::Indentation;
use lr_core::pack::{CodeId, Semantics};
use proc_macro2::{Ident, Span, TokenStream};

id_type!(pub ActionId);
id_type!(pub StackId);
id_type!(pub CastId);
id_type! {
    /// One of the ways in which the types of the `pub` rules are written.
    pub StartTypeId
}

pub struct Program<'f> {
    pub draft: Draft,
    /// Parts of the grammar were replaced after an error, in ways that could make conflicts.
    pub is_distorted: bool,
    pub tokens: IdVec<TokenId, TokenInfo<'f>>,
    pub rules: IdVec<RuleId, RuleInfo<'f>>,
    pub sources: IdVec<SourceId, Source<'f>>,
    /// In the order of the draft's starts.
    pub starts: Vec<Start<'f>>,
    pub indentation: Option<Indentation>,
    pub labels: Vec<Label>,
    pub sugar: Sugar,
    pub cuts: IndexMap<RuleId, Cut>,
    pub actions: IdVec<ActionId, Action>,
    pub casts: IdVec<CastId, Cast>,
    pub stacks: IdVec<StackId, Ty>,
    pub codes: IdVec<CodeId, Code>,
    pub semantics: Semantics,
    /// `None` without `#[tree]`.
    pub nodes: Option<Nodes>,
}

impl Program<'_> {
    /// Whether build time counts for more than the last of the speed.
    pub fn is_large(&self) -> bool {
        self.codes.len() > 300
    }

    /// Whether the value of any `as &str` is read.
    pub fn slices_text(&self) -> bool {
        self.codes.iter().flat_map(|code| &code.steps).flatten().any(|step| step.op == Op::Text)
    }
}

pub struct TokenInfo<'f> {
    pub declaration: Option<&'f syntax::Token>,
    /// Its name, if that is a literal.
    pub literal: Option<syntax::Text>,
    /// Its declaration, or else its first use.
    pub span: Span,
    pub precedence_span: Option<Span>,
    /// False for the end, `error`, and names that only `precedence` has.
    pub is_lexed: bool,
    /// For a literal without a declaration: a rule under `#[ignore_case]` has it.
    pub ignore_case: bool,
    pub is_soft: bool,
    pub is_fork: bool,
    pub ty: Ty,
    pub action: Option<ActionId>,
    /// Where its value goes, if anything reads it.
    pub stack: Option<StackId>,
}

pub struct RuleInfo<'f> {
    pub span: Span,
    pub lints: &'f [Setting],
    pub stack: Option<StackId>,
}

pub struct Source<'f> {
    /// What its rule sets, and then what it does itself.
    pub lints: [&'f [Setting]; 2],
    pub extent: Extent,
    pub prec: Option<Span>,
    pub prefer: Option<Extent>,
}

pub struct Start<'f> {
    pub syntax: &'f syntax::Rule,
    pub function: Ident,
    pub rule: RuleId,
    pub ty: Ty,
    pub nth_type: StartTypeId,
}

/// A rule's `#[label]`, and the stretches of alternatives that the rule is or was inlined as.
pub struct Label {
    pub name: String,
    pub stretches: Vec<(AltId, std::ops::Range<usize>)>,
}

/// Which symbols of each alternative stand for which of its options, choices and inline rules.
pub struct Sugar {
    pub(super) names: IdVec<DefId, String>,
    pub(super) parts: IdVec<AltId, Vec<(DefId, std::ops::Range<usize>)>>,
}

impl Sugar {
    pub fn parts_of(&self, alt: AltId) -> Vec<Part> {
        let parts = self.parts[alt].iter();
        parts
            .map(|(def, symbols)| Part { name: self.names[*def].clone(), symbols: symbols.clone() })
            .collect()
    }
}

/// A tail that was made past a limit, and may make a difference.
pub struct Cut {
    pub source: SourceId,
    /// The error if it does.
    pub message: String,
}

/// The user's code, as a function.
pub struct Action {
    /// The pattern and type of each argument.
    pub inputs: Vec<(TokenStream, Ty)>,
    /// For a token of another lexer, the pattern and guard that take it apart.
    pub arm: Option<TokenStream>,
    /// The name of its rule, if that sets lints of rustc or clippy.
    pub linted_rule: Option<String>,
    /// The attributes for those on its alternative or token.
    pub lints: TokenStream,
    pub body: TokenStream,
    pub ty: Ty,
}

/// A value that is passed on as a type spelt otherwise, which rustc checks at `span`.
pub struct Cast {
    pub from: Ty,
    pub to: Ty,
    pub span: Span,
}

/// A way to make one value from others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Op {
    Call(ActionId),
    Cast(CastId),
    /// No operand is `()`, and one is itself.
    Tuple,
    Field(usize),
    /// No operand is `None`.
    Option,
    /// A list of the operands.
    List,
    Append,
    /// The span of the symbols in this range.
    Span(usize, usize),
    /// The text within a span.
    Text,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operand {
    Unit,
    /// The value of the symbol at this position.
    Symbol(usize),
    /// The result of the step at this position.
    Step(usize),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Step {
    pub op: Op,
    pub operands: Vec<Operand>,
    /// For a call, the symbols of its alternative.
    pub symbols: std::ops::Range<usize>,
}

/// What a reduction does to the values.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Code {
    /// The stack of each symbol that has its value on one.
    pub pops: Vec<Option<StackId>>,
    /// A step whose result nothing reads is `None`.
    pub steps: Vec<Option<Step>>,
    pub push: Option<(StackId, Operand)>,
}
