//! Reads a grammar from text: a file of yacc, Bison, grmtools or LALRPOP, or textbook notation
//! (`E -> E + T | T`).
//!
//! `decode` turns bytes into text, [`file()`] turns text into a grammar with the place of each
//! of its parts, and [`Vocabulary`] turns a typed sentence into that grammar's tokens.

mod builder;
mod decode;
mod glr;
mod grmtools;
pub(crate) mod lalrpop;
pub(crate) mod rust;
mod sentence;
mod textbook;
mod useless;
mod yacc;

pub use decode::{MAX_FILE_BYTES, decode, decode_verbatim};
pub use glr::GlrDirective;
pub use grmtools::seems_typed;
pub use sentence::{Vocabulary, Word};

use crate::automaton::Method;
use crate::collections::IdVec;
use crate::grammar::{AltId, Grammar, RuleId, SourceId, TokenId};
use crate::table::ConflictCounts;
use std::fmt;

/// A range of bytes in the text that was read.
pub type Span = std::ops::Range<usize>;

/// How a grammar is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// A yacc or Bison file.
    Yacc,
    /// A `.y` file of grmtools. Once it is read, it counts as yacc.
    Grmtools,
    /// A `.lalrpop` file.
    Lalrpop,
    /// Textbook notation in which a symbol is a word: `E -> E + T`.
    Spaced,
    /// Textbook notation in which a symbol is a character: `S→aABe`.
    Compact,
}

/// Something to tell the author of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// One sentence.
    pub text: String,
    /// What it is about, unless that is the whole file.
    pub span: Option<Span>,
}

impl Message {
    pub(crate) fn at(span: Span, text: impl Into<String>) -> Self {
        Self { text: text.into(), span: Some(span) }
    }

    fn general(text: impl Into<String>) -> Self {
        Self { text: text.into(), span: None }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl std::error::Error for Message {}

/// Where the parts of a grammar stand in its file.
#[derive(Clone, Debug, Default)]
pub struct Places {
    /// The first mention of each token; empty for the end of the input.
    pub tokens: IdVec<TokenId, Span>,
    /// Each token's mention in a precedence declaration.
    pub precedences: IdVec<TokenId, Option<Span>>,
    /// The first left side of each rule of the draft.
    pub rules: IdVec<RuleId, Span>,
    /// Each alternative of the draft, whose id has the same number as its source.
    pub sources: IdVec<SourceId, SourcePlaces>,
}

/// Where the parts of one alternative stand.
#[derive(Clone, Debug, Default)]
pub struct SourcePlaces {
    /// Its symbols; without any, the `%empty`, arrow, colon or bar that stands for it.
    pub span: Span,
    /// Its `%prec X`.
    pub prec: Option<Span>,
    /// Its C action, with the braces.
    pub action: Option<Span>,
}

/// The count in `%expect` or `%expect-rr`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expect {
    /// How many conflicts the author accepts.
    pub count: usize,
    /// The directive.
    pub span: Span,
}

/// The conflicts that a file, or one of its alternatives, is declared to have.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Expected {
    /// `%expect`.
    pub shift_reduce: Option<Expect>,
    /// `%expect-rr`.
    pub reduce_reduce: Option<Expect>,
}

impl Expected {
    /// As in Bison, either directive alone means that there are none of the other kind.
    pub fn counts(&self) -> Option<ConflictCounts> {
        let [shift_reduce, reduce_reduce] = [&self.shift_reduce, &self.reduce_reduce]
            .map(|expect| expect.as_ref().map_or(0, |expect| expect.count));
        self.span().map(|_| ConflictCounts { shift_reduce, reduce_reduce })
    }

    /// One of the directives, if there is any.
    pub fn span(&self) -> Option<Span> {
        Some(self.shift_reduce.as_ref().or(self.reduce_reduce.as_ref())?.span.clone())
    }
}

/// Everything that a file says about its grammar.
#[derive(Clone, Debug)]
pub struct GrammarFile {
    /// The grammar. Each start symbol derives a sentence.
    pub grammar: Grammar,
    /// How it was read.
    pub notation: Notation,
    /// Where its parts stand.
    pub places: Places,
    /// Other spellings of tokens: `"+"` after `%token PLUS "+"`, or the name of token 0.
    pub aliases: Vec<(String, TokenId)>,
    /// The conflicts of the whole grammar.
    pub expected: Expected,
    /// The alternatives that declare conflicts of their own.
    pub expected_of: Vec<(AltId, Expected)>,
    /// `%define lr.type`.
    pub lr_type: Option<Method>,
    /// `%glr-parser`, `%dprec` and the like, in the order of the file.
    pub glr_directives: Vec<(GlrDirective, Span)>,
    /// `%define lr.keep-unreachable-state`.
    pub keeps_unreachable_states: bool,
    /// What is probably a mistake, apart from [`GrammarFile::useless`].
    pub warnings: Vec<Message>,
    /// Which reading was taken where the text allows several.
    pub notes: Vec<Message>,
}

/// Reads `text`, whose lines end in `\n`. Without a `notation`, the content decides.
pub fn file(text: &str, notation: Option<Notation>) -> Result<GrammarFile, Message> {
    match notation {
        Some(Notation::Yacc) => yacc::read(text),
        Some(Notation::Grmtools) => grmtools::read(text),
        Some(Notation::Lalrpop) => lalrpop::read(text),
        None if is_lalrpop(text) => lalrpop::read(text),
        None if grmtools::is_meant(text) => {
            grmtools::read(text).or_else(|error| yacc::read(text).map_err(|_| error))
        }
        // A file of grmtools may differ from yacc's only in its tokens' quotes and its actions.
        None if is_yacc(text) => {
            yacc::read(text).or_else(|error| grmtools::read(text).map_err(|_| error))
        }
        // No textbook grammar is valid yacc, so this can only find a `%%` in an unusual place.
        None if text.contains("%%") => yacc::read(text)
            .or_else(|_| grmtools::read(text))
            .or_else(|_| textbook::read(text, None)),
        _ => textbook::read(text, notation),
    }
}

/// Whether `text` has the header of a LALRPOP file.
pub fn is_lalrpop(text: &str) -> bool {
    lalrpop::is_meant(text)
}

/// Whether `text` is Rust that calls `grammar!`.
pub fn is_rust(text: &str) -> bool {
    let mut lexemes = rust::lexemes(text).map(|each| &text[each.span]);
    let mut last = [""; 3];
    lexemes.any(|next| {
        last = [last[1], last[2], next];
        last == ["grammar", "!", "{"]
    })
}

/// The grammar in `text`, in any notation.
///
/// ```
/// let grammar = lr_core::cli::read::grammar("E -> E + id | id")?;
/// assert_eq!(grammar.draft().alternatives.len(), 2);
/// # Ok::<(), lr_core::cli::read::Message>(())
/// ```
pub fn grammar(text: &str) -> Result<Grammar, Message> {
    Ok(file(text, None)?.grammar)
}

/// C code such as `p->next = q` looks like a textbook rule, so the marks of yacc count first.
fn is_yacc(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    if let Some(mark) = lines.clone().position(|line| line.starts_with("%%")) {
        return !lines.nth(mark + 1).is_some_and(textbook::is_rule);
    }
    lines.clone().any(|line| line.starts_with("%{") || line.starts_with("%union"))
        || (text.contains("%%") && !lines.any(textbook::is_rule))
}

fn in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
