//! A grammar as it was written. Rust types, patterns and expressions stay as the user's tokens.

use crate::messages::{Extent, Setting};
use crate::messages::{Parsed, mistake};
use lr_core::automaton::Method;
use lr_core::collections::IdVec;
use lr_core::grammar::{Associativity, Preference};
use lr_core::lexer::ModeId;
use lr_core::lexer::{byte_of_char, char_of_byte, with_byte_escapes};
use lr_core::table::ConflictCounts;
use proc_macro2::{Ident, Span, TokenStream};

/// A parser or a part. Later stages get a parser that has been joined with its parts.
pub struct File {
    pub header: Header,
    pub uses: Vec<Use>,
    /// Of a part, each rule and section: how messages name it, and its tokens.
    pub items: Vec<(String, TokenStream)>,
    /// It comes from several files, so a line's number does not say enough.
    pub names_files: bool,
    pub error_type: Option<TokenStream>,
    pub tokens: Tokens,
    pub precedence: Vec<PrecedenceLine>,
    pub rules: Vec<Rule>,
    /// Some text could not be read, so a name that seems unknown may be defined there.
    pub has_gaps: bool,
    /// A declaration that might settle conflicts could not be read.
    pub has_broken_declarations: bool,
}

impl File {
    pub fn new(header: Header) -> Self {
        Self {
            header,
            uses: Vec::new(),
            items: Vec::new(),
            names_files: false,
            error_type: None,
            tokens: Tokens::default(),
            precedence: Vec::new(),
            rules: Vec::new(),
            has_gaps: false,
            has_broken_declarations: false,
        }
    }

    /// Whether any token can depend on the actions before it.
    pub fn asks_late(&self) -> bool {
        self.tokens.all_skips().any(Lexical::is_late)
            || self.tokens.declared.iter().any(|token| match &token.matcher {
                Matcher::Lexical(lexical) => lexical.is_late(),
                Matcher::Foreign(_, guard) => {
                    guard.as_ref().is_some_and(|guard| guard.reads_parameters)
                }
                Matcher::Layout | Matcher::Broken => false,
            })
    }

    /// Whether any guard or `with` reads a parameter.
    pub fn hooks_read_parameters(&self) -> bool {
        let reads = |hook: &Option<Hook>| hook.as_ref().is_some_and(|hook| hook.reads_parameters);
        let either = |lexical: &Lexical| reads(&lexical.guard) || reads(&lexical.with);
        self.tokens.all_skips().any(either)
            || self.tokens.declared.iter().any(|token| match &token.matcher {
                Matcher::Lexical(lexical) => either(lexical),
                Matcher::Foreign(_, guard) => reads(guard),
                Matcher::Layout | Matcher::Broken => false,
            })
    }
}

#[derive(Clone)]
pub struct Use {
    pub path: TokenStream,
    /// The last word of the path.
    pub name: Span,
}

pub struct Header {
    pub is_part: bool,
    /// Doc comments and other attributes for the generated type.
    pub attributes: TokenStream,
    pub method: Method,
    pub conflicts: Option<(ConflictCounts, Extent)>,
    pub allows_ambiguity: bool,
    /// `#[input(bytes)]`.
    pub reads_bytes: bool,
    /// The name in `#[tree(Kind)]`.
    pub tree: Option<Ident>,
    pub lints: Lints,
    pub visibility: TokenStream,
    pub name: Ident,
    pub generics: syn::Generics,
    pub parameters: Vec<Parameter>,
}

/// The levels that one construct sets, in the order in which they are written.
#[derive(Default)]
pub struct Lints {
    pub ours: Vec<Setting>,
    /// The word in `#[allow(ambiguity)]`.
    pub ambiguity: Option<Span>,
    /// The attributes for rustc and clippy on its actions.
    pub of_actions: TokenStream,
    /// The same for its type or function, where nothing is expected.
    pub of_item: TokenStream,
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
    /// It is written with `b`, and its characters [stand for bytes](char_of_byte).
    pub is_bytes: bool,
    pub span: Span,
}

impl Text {
    /// Refuses bytes in a grammar that reads text.
    pub fn fits(&self, reads_bytes: bool) -> Parsed<()> {
        if self.is_bytes && !reads_bytes {
            return mistake(
                self.span,
                "this is a string of bytes, but the parser reads text\nhelp: leave out the `b`, or write `#[input(bytes)]` before `parser`",
            );
        }
        Ok(())
    }

    /// The characters that the lexer sees for it. Among bytes, a plain string is its UTF-8.
    pub fn lexed(&self, reads_bytes: bool) -> String {
        match reads_bytes && !self.is_bytes {
            true => self.value.bytes().map(char_of_byte).collect(),
            false => self.value.clone(),
        }
    }

    /// As a message shows it. Bytes that are not printable look as they do in a parser's errors.
    pub fn word(&self) -> String {
        let shown = |c: char| match byte_of_char(c).filter(|_| self.is_bytes) {
            Some(byte @ (..b' ' | 0x7F..)) => byte.escape_ascii().to_string(),
            _ => c.into(),
        };
        self.value.chars().map(shown).collect()
    }

    /// As a literal token is named.
    pub fn quoted(&self) -> String {
        quoted(&self.value)
    }
}

fn quoted(text: &str) -> String {
    with_byte_escapes(&format!("{text:?}"))
}

/// A symbol's name without any `r#`, or a literal token.
#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub is_literal: bool,
    pub is_bytes: bool,
    pub span: Span,
}

impl Name {
    pub fn literal(&self) -> Option<Text> {
        let Self { ref text, is_literal, is_bytes, span } = *self;
        is_literal.then(|| Text { value: text.clone(), is_raw: false, is_bytes, span })
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.is_literal { f.write_str(&quoted(&self.text)) } else { f.write_str(&self.text) }
    }
}

#[derive(Default)]
pub struct Tokens {
    /// The type after `from`.
    pub from: Option<TokenStream>,
    pub declared: Vec<Token>,
    /// `None` without any `skip` line, which skips whitespace.
    pub skips: Option<Vec<Lexical>>,
    /// Each with whether its line has `#[fork]`.
    pub soft: Vec<(Name, bool)>,
    pub modes: IdVec<ModeId, Mode>,
    pub layout: Option<Layout>,
}

impl Tokens {
    pub fn all_skips(&self) -> impl Iterator<Item = &Lexical> {
        self.skips.iter().flatten().chain(self.modes.iter().flat_map(|mode| &mode.skips))
    }
}

pub struct Mode {
    pub name: Name,
    pub ignore_case: bool,
    pub skips: Vec<Lexical>,
}

pub struct Layout {
    /// The three that it makes, which are also among the declared tokens.
    pub tokens: Vec<Name>,
    /// Openers and closers in turn.
    pub brackets: Vec<Name>,
}

pub struct Token {
    pub lints: Lints,
    pub name: Name,
    pub label: Option<String>,
    pub node: Option<Name>,
    pub is_soft: bool,
    pub is_fork: bool,
    pub placeholder: Option<Placeholder>,
    pub ty: Option<TokenStream>,
    pub matcher: Matcher,
    /// Binds the token's span.
    pub span_binding: Option<TokenStream>,
    pub action: Option<TokenStream>,
}

impl Token {
    /// A token of which only the name has been read.
    pub fn named(name: Name) -> Self {
        let (lints, label, is_soft, placeholder, ty, span_binding, action) = Default::default();
        Self {
            name,
            lints,
            label,
            node: None,
            is_soft,
            is_fork: false,
            placeholder,
            ty,
            matcher: Matcher::Broken,
            span_binding,
            action,
        }
    }

    /// The name of its leaves in a tree.
    pub fn kind(&self) -> Option<&Name> {
        self.node.as_ref().or((!self.name.is_literal).then_some(&self.name))
    }
}

pub enum Placeholder {
    Text(Text),
    /// An expression for a token of another lexer.
    Token(TokenStream),
}

pub enum Matcher {
    /// For the built-in lexer.
    Lexical(Lexical),
    /// One of the three on the `layout` line.
    Layout,
    /// A Rust pattern and its guard.
    Foreign(TokenStream, Option<Hook>),
    Broken,
}

#[derive(Clone)]
pub struct Lexical {
    /// Binds the matched text.
    pub binding: Option<TokenStream>,
    pub pattern: Text,
    pub ignore_case: bool,
    pub priority: i64,
    pub with: Option<Hook>,
    pub guard: Option<Hook>,
    pub mode: Option<ModeId>,
    /// The kind of a skip.
    pub node: Option<Name>,
}

impl Lexical {
    pub fn plain(pattern: Text) -> Self {
        Self {
            binding: None,
            pattern,
            ignore_case: false,
            priority: 0,
            with: None,
            guard: None,
            mode: None,
            node: None,
        }
    }

    /// Whether what it matches can depend on the actions before it.
    pub fn is_late(&self) -> bool {
        self.guard.is_some() || self.with.as_ref().is_some_and(|with| with.reads_parameters)
    }
}

/// A guard, or what follows `with`.
#[derive(Clone)]
pub struct Hook {
    pub code: TokenStream,
    pub reads_parameters: bool,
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
    pub is_of_part: bool,
    /// Holds for the literals that it declares by their use.
    pub ignore_case: bool,
    pub is_inline: bool,
    pub is_fork: bool,
    pub label: Option<String>,
    pub examples: Vec<Example>,
    pub alternatives: Vec<Alternative>,
    /// Some alternatives could not be read.
    pub is_broken: bool,
}

impl Rule {
    /// Whether it is a kind in a tree. A `pub` rule is never inlined.
    pub fn makes_nodes(&self) -> bool {
        !self.is_inline || self.visibility.is_some()
    }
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
    pub prefer: Vec<Prefer>,
    pub is_fork: bool,
    pub priority: i64,
    pub node: Option<Name>,
    /// `@ all` at the beginning.
    pub span_binding: Option<TokenStream>,
    pub elements: Vec<Element>,
    pub action: Option<TokenStream>,
    pub extent: Extent,
}

pub struct Prefer {
    pub preference: Preference,
    /// The next tokens for which it holds; none for all.
    pub before: Vec<Name>,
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
    /// `X as &str`, and whether the type is that of bytes.
    Text(Box<Symbol>, bool),
}

pub struct Repeat {
    pub item: Symbol,
    pub separator: Option<Symbol>,
    pub may_be_empty: bool,
    pub may_trail: bool,
}
