//! How messages spell the parts of a grammar: by the user's names, in the user's notation, and
//! never at great length.

use super::{Dialect, Options, Place};
use crate::grammar::{AltId, Grammar, RuleId, RuleKind, Symbol, TokenId};

const MAX_NAME_CHARS: usize = 60;
const MAX_ALTERNATIVE_SYMBOLS: usize = 12;
const WORDS_AT_ENDS: usize = 12;
/// How many items [`listed`] names.
pub(super) const MAX_LISTED: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Wording<'a> {
    pub grammar: &'a Grammar,
    pub options: &'a Options<'a>,
}

impl Wording<'_> {
    pub fn is_macro(&self) -> bool {
        self.options.dialect == Dialect::Macro
    }

    /// A symbol as the grammar writes it.
    pub fn name(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Rule(rule) if self.grammar[rule].kind == RuleKind::MidRule => "{…}".to_owned(),
            _ => shortened(self.grammar.name(symbol)),
        }
    }

    /// A symbol as it stands in a sentence.
    pub fn word(&self, symbol: Symbol) -> String {
        let Symbol::Token(token) = symbol else { return self.name(symbol) };
        let word = self.grammar[token].word();
        let is_visible = !word.contains(|c: char| c.is_whitespace() || c.is_control());
        if is_visible { shortened(word) } else { self.name(symbol) }
    }

    /// A token within a sentence of a message.
    pub fn token(&self, token: TokenId) -> String {
        match token {
            TokenId::END => "the end of the input".to_owned(),
            _ => format!("`{}`", self.word(Symbol::Token(token))),
        }
    }

    /// An input within a sentence of a message.
    pub fn sentence(&self, tokens: &[TokenId]) -> String {
        let mut words: Vec<_> =
            tokens.iter().map(|&token| self.word(Symbol::Token(token))).collect();
        if words.len() > 2 * WORDS_AT_ENDS + 1 {
            words.splice(WORDS_AT_ENDS..words.len() - WORDS_AT_ENDS, ["…".to_owned()]);
        }
        if words.is_empty() {
            "the empty input".to_owned()
        } else {
            format!("`{}`", words.join(" "))
        }
    }

    /// A rule within a sentence of a message.
    pub fn rule(&self, rule: RuleId) -> String {
        match self.grammar[rule].kind {
            RuleKind::MidRule => "the mid-rule action".to_owned(),
            _ => format!("`{}`", self.name(Symbol::Rule(rule))),
        }
    }

    /// The right side of `alt`, in backquotes.
    pub fn symbols(&self, alt: AltId) -> String {
        let spell = |&symbol: &Symbol| {
            if self.grammar.is_tail(symbol) { "…".to_owned() } else { self.name(symbol) }
        };
        let symbols = &self.grammar[alt].symbols;
        let mut names = symbols.iter().take(MAX_ALTERNATIVE_SYMBOLS).map(spell).collect::<Vec<_>>();
        if symbols.len() > MAX_ALTERNATIVE_SYMBOLS {
            names.push("…".to_owned());
        }
        match self.options.dialect {
            _ if !names.is_empty() => format!("`{}`", names.join(" ")),
            Dialect::Macro => "`()`".to_owned(),
            Dialect::Yacc => "`%empty`".to_owned(),
            Dialect::Textbook => "`ε`".to_owned(),
        }
    }

    /// `alt` in such a way that the user finds it, even among others on its line.
    pub fn alternative(&self, alt: AltId) -> String {
        let (rule, line) = (self.rule(self.grammar[alt].rule), self.line(alt));
        match self.grammar[alt].symbols.len() {
            0 if !self.is_one_of_several(alt) => format!("the empty alternative of {rule}{line}"),
            0 => format!("the alternative of {rule} that can be empty{line}"),
            _ if self.is_one_of_several(alt) => {
                format!("the alternative of {rule} that can be {}{line}", self.symbols(alt))
            }
            _ => format!("the alternative {} of {rule}{line}", self.symbols(alt)),
        }
    }

    /// Whether sugar gave the source of `alt` other alternatives in the same rule.
    pub fn is_one_of_several(&self, alt: AltId) -> bool {
        let mut siblings = self.grammar.alternatives_of(self.grammar[alt].rule).iter();
        siblings
            .any(|&other| other != alt && self.grammar[other].source == self.grammar[alt].source)
    }

    /// `second`, if `alt` is written as the second alternative of its rule.
    pub fn ordinal_in_rule(&self, alt: AltId) -> String {
        ordinal(self.index_in_rule(alt))
    }

    pub fn index_in_rule(&self, alt: AltId) -> usize {
        let siblings = self.grammar.alternatives_of(self.grammar[alt].rule).iter();
        let mut sources: Vec<_> = siblings.map(|&other| self.grammar[other].source).collect();
        sources.dedup();
        sources.iter().position(|&source| source == self.grammar[alt].source).unwrap_or(0)
    }

    pub fn place(&self, alt: AltId) -> Place {
        self.grammar[alt].source.map_or(Place::Grammar, Place::Source)
    }

    /// ` (line 7)`, or nothing.
    pub fn line(&self, alt: AltId) -> String {
        self.options.cite(self.place(alt))
    }
}

fn shortened(name: &str) -> String {
    match name.char_indices().nth(MAX_NAME_CHARS) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.to_owned(),
    }
}

/// `a`, `a and b`, `a, b and c`, or the first few and a count.
pub(super) fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let mut shown = items.by_ref().take(MAX_LISTED).collect::<Vec<_>>();
    if let more @ 1.. = items.count() {
        shown.push(format!("{more} more"));
    }
    match shown.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => shown.concat(),
    }
}

/// `first` for 0.
pub(super) fn ordinal(index: usize) -> String {
    let number = index + 1;
    match (["first", "second", "third"].get(index), number % 100 / 10, number % 10) {
        (Some(&word), ..) => word.to_owned(),
        (_, 1, _) | (_, _, 0 | 4..) => format!("{number}th"),
        (_, _, last) => format!("{number}{}", ["st", "nd", "rd"][last - 1]),
    }
}

/// `1 conflict`, `2 conflicts`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
