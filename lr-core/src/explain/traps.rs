//! Traps: what builds without a word, and probably does not do what was meant. They are notes of
//! `lr check` and of the report, never warnings, since a grammar that has one may be right.

use super::budget::MAX_ERRORS;
use super::wording::Wording;
use super::{Options, Place};
use crate::automaton::{Choice, Settlement};
use crate::collections::{IndexMap, Order};
use crate::grammar::{
    AltId, Associativity, Grammar, Precedence, RuleKind, Symbol, TokenId, TokenSet,
};
use crate::table::{Construction, Contest};

/// One trap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trap {
    /// What happens, in one line.
    pub headline: String,
    /// Where.
    pub place: Place,
    /// A text, and what becomes of it.
    pub example: String,
    /// What to write instead.
    pub help: String,
}

impl Trap {
    /// All of it as one string.
    pub fn render(&self) -> String {
        format!("{}\nexample: {}\nhelp: {}", self.headline, self.example, self.help)
    }

    /// `symbols` with one element for each list, whose name would not read as text.
    pub fn without_lists(grammar: &Grammar, symbols: &[Symbol]) -> Vec<Symbol> {
        let mut plain = Vec::new();
        for &symbol in symbols {
            let list = symbol.rule().filter(|&rule| grammar[rule].kind == RuleKind::List);
            let alts = list.map_or(&[][..], |rule| grammar.alternatives_of(rule));
            let mut forms = alts.iter().map(|&alt| &grammar[alt].symbols[..]);
            plain.extend(
                forms.find(|form| !form.is_empty() && form[0] != symbol).unwrap_or(&[symbol]),
            );
        }
        plain
    }

    /// The alternatives that have the precedence of their last token, where that is the infix
    /// operator of another alternative and only punctuation in this one.
    pub fn of_precedence(built: &Construction, options: &Options<'_>) -> Vec<Self> {
        let grammar = &built.grammar;
        let mut infix = grammar.no_tokens();
        for (_, alternative) in grammar.useful_alternatives() {
            if let [Symbol::Rule(_), Symbol::Token(token), Symbol::Rule(_)] =
                alternative.symbols[..]
            {
                infix.insert(token);
            }
        }
        let mut found = IndexMap::default();
        for contest in &built.table.contests {
            for &settlement in &contest.resolution.settlements {
                if let Settlement::Precedence(alt) = settlement
                    && let Some(source) = grammar[alt].source
                    && let Some(case) = Borrowed::new(grammar, &infix, alt, contest)
                    && infix.contains(case.last)
                    && !(options.is_written)(Place::Prec(source))
                {
                    let best = found.entry(source).or_insert(case);
                    if case.clarity(grammar) > best.clarity(grammar) {
                        *best = case;
                    }
                }
            }
        }
        let mut found = Vec::from_iter(found);
        found.order_by(|each| each.0);
        found
            .iter()
            .map(|each| &each.1)
            .take(MAX_ERRORS)
            .map(|case| case.trap(Wording { grammar, options }))
            .collect()
    }
}

/// A contest that the precedence of the last token of `alt` has decided in a surprising way.
#[derive(Clone, Copy)]
struct Borrowed {
    alt: AltId,
    last: TokenId,
    /// The token after the left operand, if there is one.
    operator: Option<TokenId>,
    next: TokenId,
    choice: Choice,
}

impl Borrowed {
    fn new(grammar: &Grammar, infix: &TokenSet, alt: AltId, contest: &Contest) -> Option<Self> {
        let (alternative, next) = (&grammar[alt], contest.token);
        let last = alternative.last_token().filter(|&last| alternative.precedence == Some(last))?;
        let choice = contest.resolution.choice?;
        let ends = choice == Choice::Reduce(alt);
        let would_end =
            |own: TokenId| ends_before(grammar[own].precedence?, grammar[next].precedence?);
        let operator = match alternative.symbols[..] {
            _ if grammar[alternative.rule].kind != RuleKind::Written => return None,
            // `"|" Names "|" E` is meant to take all that follows, or else to bind as a prefix does.
            [Symbol::Token(first), .., Symbol::Token(_), Symbol::Rule(_)] if ends => {
                // In `"[" Names "]" "=" E`, the last token is an operator after all.
                let before_last = alternative.symbols[alternative.symbols.len() - 3].token();
                let has_operand = before_last
                    .is_some_and(|token| matches!(grammar[token].word(), ")" | "]" | "}"));
                if has_operand || (!infix.contains(first) && would_end(first) == Some(true)) {
                    return None;
                }
                None
            }
            // `E "between" E "and" E` is meant to bind as its first token does.
            [
                Symbol::Rule(_),
                Symbol::Token(first),
                ..,
                Symbol::Rule(_),
                Symbol::Token(_),
                Symbol::Rule(_),
            ] if choice != Choice::Error && ends != would_end(first)? => Some(first),
            _ => return None,
        };
        Some(Self { alt, last, operator, next, choice })
    }

    /// The best example has another operator, and of those the tightest.
    fn clarity(&self, grammar: &Grammar) -> impl Ord + use<> {
        let is_another = self.next != self.last && Some(self.next) != self.operator;
        (is_another, grammar[self.next].precedence.map(|precedence| precedence.level))
    }

    fn trap(&self, wording: Wording<'_>) -> Trap {
        let Self { alt, last, operator, next, choice } = *self;
        let symbols = Trap::without_lists(wording.grammar, &wording.grammar[alt].symbols);
        let words: Vec<_> = symbols.into_iter().map(|each| wording.word(each)).collect();
        let (head, operand) = (words[..words.len() - 1].join(" "), &words[words.len() - 1]);
        let next = wording.word(Symbol::Token(next));
        let reading = match choice {
            Choice::Shift => format!("{head} [{operand} {next} …]"),
            _ => format!("[{head} {operand}] {next} …"),
        };
        let prec = |name: &str| match wording.is_macro() {
            true => format!("`#[prec({name})]`"),
            false => format!("`%prec {name}`"),
        };
        let of = |token| prec(&wording.name(Symbol::Token(token)));
        let cure = match operator {
            Some(operator) => format!("write {} on it", of(operator)),
            None => format!(
                "write {} on it, and declare the precedence of `NAME`: before all others, if it is to take all that follows",
                prec("NAME")
            ),
        };
        Trap {
            headline: format!(
                "{} binds as the operator {} does, only because that is its last token",
                wording.alternative(alt),
                wording.token(last)
            ),
            place: wording.place(alt),
            example: format!("`{head} {operand} {next} …` is read as `{reading}`"),
            help: format!("{cure}; if this is meant, write {}", of(last)),
        }
    }
}

/// Whether an alternative of the precedence `own` would end before a token, if that decides it.
fn ends_before(own: Precedence, token: Precedence) -> Option<bool> {
    match token.associativity {
        _ if own.level != token.level => Some(own.level > token.level),
        Associativity::Left => Some(true),
        Associativity::Right => Some(false),
        Associativity::NonAssoc | Associativity::Undeclared => None,
    }
}
