//! A LALRPOP file as it is written.

use crate::cli::read::Span;
use std::fmt;

/// The comments that go with one part of the file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes<'t> {
    /// Those above it, and within it outside its code. An empty one stands for a blank line.
    pub above: Vec<&'t str>,
    /// Those after it on its last line.
    pub beside: Vec<&'t str>,
}

/// The `#[cfg]` attributes of one part.
#[derive(Clone, Debug, Default)]
pub(crate) struct Conditions {
    pub predicates: Vec<String>,
    /// Whether they leave it out where no feature is on, and where all are.
    pub excludes: [bool; 2],
}

#[derive(Debug, Default)]
pub(crate) struct Syntax<'t> {
    pub text: &'t str,
    /// The `#![…]` and then the `use` lines, wherever they stand.
    pub preamble: Vec<(Notes<'t>, &'t str)>,
    pub header: Header<'t>,
    pub location: Option<String>,
    pub error: Option<String>,
    /// The type after `enum`, if the lexer is another.
    pub token: Option<String>,
    /// The lines of that `enum`, or of `match`.
    pub tokens: Vec<TokenLine<'t>>,
    /// The tier of the terminals that have no line, if there may be such. A higher one wins.
    pub catch_all: Option<usize>,
    /// The comments of `extern` and `match` outside their lines, and how many rules come before.
    pub tokens_notes: (Notes<'t>, usize),
    /// The comments after the last of those lines.
    pub tokens_closing: Notes<'t>,
    pub rules: Vec<Rule<'t>>,
    pub closing: Notes<'t>,
}

/// `grammar<generics>(parameters) where bounds;`.
#[derive(Debug, Default)]
pub(crate) struct Header<'t> {
    pub notes: Notes<'t>,
    pub span: Span,
    pub generics: Vec<&'t str>,
    pub parameters: Vec<(&'t str, String)>,
    pub bounds: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Terminal<'t> {
    Quoted(String),
    Regex(&'t str),
    Bare(&'t str),
}

/// As LALRPOP's errors name it.
impl fmt::Display for Terminal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Quoted(text) => write!(f, "{text:?}"),
            Self::Regex(pattern) => write!(f, "r#{pattern:?}#"),
            Self::Bare(name) => f.write_str(name),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct TokenLine<'t> {
    pub notes: Notes<'t>,
    pub conditions: Conditions,
    pub span: Span,
    /// What rules call it; `None` for text that is skipped.
    pub terminal: Option<Terminal<'t>>,
    pub matcher: Matcher<'t>,
}

#[derive(Clone, Debug)]
pub(crate) enum Matcher<'t> {
    /// A Rust pattern: its text around each `<Type>`, and those types.
    Foreign { around: Vec<String>, types: Vec<String> },
    /// A literal or a regular expression, and its tier.
    Text(Terminal<'t>, usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Rule<'t> {
    pub notes: Notes<'t>,
    pub conditions: Conditions,
    pub visibility: Option<String>,
    pub is_inline: bool,
    pub name: String,
    /// It is a tighter level of a rule with `#[precedence]`, and its name is not in the file.
    pub is_level: bool,
    pub span: Span,
    /// From its first attribute to its end.
    pub extent: Span,
    pub parameters: Vec<&'t str>,
    pub ty: Option<Vec<TypePart<'t>>>,
    pub alternatives: Vec<Alternative<'t>>,
    pub closing: Notes<'t>,
}

#[derive(Clone, Debug)]
pub(crate) enum TypePart<'t> {
    Text(&'t str),
    /// A name by itself, which may be a macro's parameter.
    Name(&'t str),
    /// `#Symbol#`.
    Of(Symbol<'t>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Alternative<'t> {
    pub notes: Notes<'t>,
    pub conditions: Conditions,
    pub level: Option<u32>,
    pub side: Option<Side>,
    /// Its symbols.
    pub span: Span,
    /// Those, with its test and its action.
    pub extent: Span,
    pub symbols: Vec<Symbol<'t>>,
    pub test: Option<Test<'t>>,
    pub action: Option<Action<'t>>,
}

/// `#[assoc(side = "…")]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
    None,
    All,
}

/// `if parameter == "text"` and the like.
#[derive(Clone, Debug)]
pub(crate) struct Test<'t> {
    pub parameter: &'t str,
    pub is_negated: bool,
    pub is_regex: bool,
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Action<'t> {
    pub code: &'t str,
    /// `=>?`.
    pub is_fallible: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Symbol<'t> {
    pub span: Span,
    pub mark: Mark,
    pub form: Form<'t>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Plain,
    /// `<X>`.
    Chosen,
    /// `<pattern:X>`.
    Named(String),
}

#[derive(Clone, Debug)]
pub(crate) enum Form<'t> {
    /// A rule, a parameter or a bare terminal, or with arguments a macro.
    Name(String, Vec<Symbol<'t>>),
    Literal(Terminal<'t>),
    Group(Vec<Symbol<'t>>),
    /// With `?`, `*` or `+`.
    Repeat(Box<Symbol<'t>>, char),
    Location(Edge),
    /// `!`.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Edge {
    /// `@L`: the start of what follows.
    Start,
    /// `@R`: the end of what precedes.
    End,
}

impl<'t> Symbol<'t> {
    pub fn plain(span: Span, form: Form<'t>) -> Self {
        Self { span, mark: Mark::Plain, form }
    }

    pub fn inner_mut(&mut self) -> &mut [Self] {
        match &mut self.form {
            Form::Name(_, inner) | Form::Group(inner) => inner,
            Form::Repeat(item, _) => std::slice::from_mut(item),
            Form::Literal(_) | Form::Location(_) | Form::Error => &mut [],
        }
    }
}
