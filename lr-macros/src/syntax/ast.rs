//! A grammar as it was written. Rust types, patterns and expressions stay as the user's tokens.

use super::Lints;
use crate::messages::Extent;
use lr_core::automaton::Method;
use lr_core::grammar::{Associativity, Preference};
use lr_core::table::ConflictCounts;
use proc_macro2::{Ident, Span, TokenStream};

pub struct File {
    pub header: Header,
    pub error_type: Option<TokenStream>,
    pub tokens: Tokens,
    pub precedence: Vec<PrecedenceLine>,
    pub rules: Vec<Rule>,
    /// Some text could not be read, so a name that seems unknown may be defined there.
    pub has_gaps: bool,
    /// A declaration that might settle conflicts could not be read.
    pub has_broken_declarations: bool,
}

pub struct Header {
    /// Doc comments and other attributes for the generated type.
    pub attributes: TokenStream,
    pub method: Method,
    pub conflicts: Option<(ConflictCounts, Extent)>,
    pub lints: Lints,
    pub visibility: TokenStream,
    pub name: Ident,
    pub generics: syn::Generics,
    pub parameters: Vec<Parameter>,
}

pub struct Parameter {
    pub is_mut: bool,
    pub name: Ident,
    pub ty: TokenStream,
}

/// A string literal.
#[derive(Clone)]
pub struct Text {
    pub value: String,
    pub is_raw: bool,
    pub span: Span,
}

/// A symbol's name without any `r#`, or a literal token.
#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub is_literal: bool,
    pub span: Span,
}

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.is_literal { write!(f, "{:?}", self.text) } else { f.write_str(&self.text) }
    }
}

#[derive(Default)]
pub struct Tokens {
    /// The type after `from`.
    pub from: Option<TokenStream>,
    pub ignore_case: bool,
    pub declared: Vec<Token>,
    /// `None` without any `skip` line, which skips whitespace.
    pub skips: Option<Vec<Lexical>>,
    pub soft: Vec<Name>,
}

pub struct Token {
    pub lints: Lints,
    pub name: Name,
    pub label: Option<String>,
    pub is_soft: bool,
    pub placeholder: Option<Placeholder>,
    pub ty: Option<TokenStream>,
    pub matcher: Matcher,
    /// Binds the token's span.
    pub span_binding: Option<TokenStream>,
    pub action: Option<TokenStream>,
}

pub enum Placeholder {
    Text(Text),
    /// An expression for a token of another lexer.
    Token(TokenStream),
}

pub enum Matcher {
    /// For the built-in lexer, with the binding for the matched text.
    Lexical(Lexical, Option<TokenStream>),
    /// A Rust pattern and its guard.
    Foreign(TokenStream, Option<TokenStream>),
    Broken,
}

pub struct Lexical {
    pub pattern: Text,
    pub priority: i64,
    pub with: Option<TokenStream>,
}

pub struct PrecedenceLine {
    pub associativity: Associativity,
    pub names: Vec<Name>,
}

pub struct Rule {
    pub docs: TokenStream,
    /// Further attributes for its function.
    pub attributes: TokenStream,
    /// Present on a start symbol.
    pub visibility: Option<TokenStream>,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub ty: RuleType,
    pub lints: Lints,
    pub is_inline: bool,
    pub label: Option<String>,
    pub examples: Vec<Example>,
    pub alternatives: Vec<Alternative>,
    /// Some alternatives could not be read.
    pub is_broken: bool,
}

pub enum RuleType {
    Unit,
    Written(TokenStream),
    Unknown,
}

pub struct Example {
    pub text: Text,
    pub is_accepted: bool,
}

pub struct Alternative {
    pub lints: Lints,
    pub prec: Option<Name>,
    pub prefer: Option<(Preference, Extent)>,
    /// `@ all` at the beginning.
    pub span_binding: Option<TokenStream>,
    pub elements: Vec<Element>,
    pub action: Option<TokenStream>,
    pub extent: Extent,
}

pub struct Element {
    pub binding: Option<TokenStream>,
    pub symbol: Symbol,
    pub span_binding: Option<TokenStream>,
}

pub struct Symbol {
    pub form: Form,
    pub extent: Extent,
}

pub enum Form {
    /// With the arguments of a template.
    Name(Name, Vec<Symbol>),
    /// Choices between sequences; `()` is one empty sequence.
    Group(Vec<Vec<Symbol>>),
    Option(Box<Symbol>),
    Repeat(Box<Repeat>),
}

pub struct Repeat {
    pub item: Symbol,
    pub separator: Option<Symbol>,
    pub may_be_empty: bool,
    pub may_trail: bool,
}
