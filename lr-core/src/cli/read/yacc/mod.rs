//! Reads yacc and Bison files by the rules of Bison 3.8.
//!
//! [`scan`] cuts the text into lexemes, [`parse`] gathers them into an [`Outline`] in which
//! symbols are still names, and [`lower`] resolves those. Two passes are needed because a name
//! can be used before the declaration that makes it a token or an alias.

mod code;
mod literal;
mod lower;
mod numbers;
mod parse;
mod scan;
mod settings;

use super::{Expected, GlrDirective, GrammarFile, Message, SourcePlaces, Span};
use crate::grammar::Associativity;
use settings::Settings;

/// What tells one symbol from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Name<'t> {
    Identifier(&'t str),
    /// `'a'` and `'\141'` are one token.
    Character(char),
    /// With its quotes; `"a"` and `"\141"` are two.
    String(&'t str),
}

/// One occurrence of a symbol.
#[derive(Clone, Debug)]
struct Mention<'t> {
    name: Name<'t>,
    span: Span,
}

/// One entry of `%token` or of a precedence declaration.
struct TokenDeclaration<'t> {
    token: Mention<'t>,
    number: Option<usize>,
    alias: Option<Mention<'t>>,
}

enum Part<'t> {
    Symbol(Mention<'t>),
    MidRuleAction(Span, Expected),
}

struct Production<'t> {
    left: Mention<'t>,
    parts: Vec<Part<'t>>,
    prec: Option<Mention<'t>>,
    /// Its `%dprec`.
    priority: Option<i64>,
    expected: Expected,
    places: SourcePlaces,
}

/// What a file says about its grammar, in the order in which it says it.
#[derive(Default)]
struct Outline<'t> {
    tokens: Vec<TokenDeclaration<'t>>,
    nonterminals: Vec<Mention<'t>>,
    levels: Vec<(Associativity, Vec<Mention<'t>>)>,
    starts: Vec<Mention<'t>>,
    productions: Vec<Production<'t>>,
    /// `%no-default-prec`: only `%prec` gives an alternative a precedence.
    no_default_prec: bool,
    expected: Expected,
    glr_directives: Vec<(GlrDirective, Span)>,
    settings: Settings<'t>,
}

pub(super) fn read(text: &str) -> Result<GrammarFile, Message> {
    lower::lower(text, parse::outline(text)?)
}
