//! Takes names and gives a checked grammar.

use super::{Error, ErrorKind};
use crate::collections::IndexMap;
use crate::grammar::{self as inner, Draft, Level, Precedence, Symbol, Token, TokenId};
use std::fmt;

/// What happens between two operators of one precedence level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Associativity {
    /// `a + b + c` is `(a + b) + c`, as with yacc's `%left`.
    Left,
    /// `a ^ b ^ c` is `a ^ (b ^ c)`, as with `%right`.
    Right,
    /// `a < b < c` is rejected, as with `%nonassoc`.
    NonAssoc,
    /// It stays a conflict, as with Bison's `%precedence`.
    Undeclared,
}

/// Gathers the parts of a [`Grammar`], which [`build`](Self::build) checks.
///
/// Any string is a name, and none has a special meaning. A name may be used before it is declared.
#[derive(Clone, Debug, Default)]
pub struct GrammarBuilder {
    tokens: Vec<(String, Option<Precedence>)>,
    levels: u32,
    alternatives: Vec<Written>,
}

#[derive(Clone, Debug)]
struct Written {
    rule: String,
    symbols: Vec<String>,
    precedence: Option<String>,
}

impl GrammarBuilder {
    /// A builder with no token and no rule.
    pub fn new() -> Self {
        Self::default()
    }

    /// Declares tokens (terminals).
    pub fn tokens(&mut self, names: &[&str]) -> &mut Self {
        self.declare(names, None)
    }

    /// Declares tokens of one precedence level, which binds tighter than those declared before.
    pub fn precedence(&mut self, associativity: Associativity, names: &[&str]) -> &mut Self {
        let associativity = match associativity {
            Associativity::Left => inner::Associativity::Left,
            Associativity::Right => inner::Associativity::Right,
            Associativity::NonAssoc => inner::Associativity::NonAssoc,
            Associativity::Undeclared => inner::Associativity::Undeclared,
        };
        let level = Level(self.levels);
        self.levels += u32::from(!names.is_empty());
        self.declare(names, Some(Precedence { level, associativity }))
    }

    /// Adds the alternative (production) `rule → symbols`, which makes `rule` a rule (nonterminal).
    /// It has the precedence of its last token, as in yacc.
    ///
    /// Alternatives are numbered from 0 in the order in which they are added.
    pub fn alternative(&mut self, rule: &str, symbols: &[&str]) -> &mut Self {
        self.add(rule, symbols, None)
    }

    /// Adds an [alternative](Self::alternative) with the precedence of `token`, as yacc's `%prec` does.
    pub fn alternative_with_precedence(
        &mut self,
        rule: &str,
        symbols: &[&str],
        token: &str,
    ) -> &mut Self {
        self.add(rule, symbols, Some(token.to_owned()))
    }

    /// The grammar whose sentences the rule `start` derives. Rules that `start` does not lead to
    /// take no part in its tables.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidGrammar`] if a name is both a token and a rule or neither, a token has
    /// two precedences, an alternative asks for the precedence of a name without one, `start` is
    /// no rule, or a rule derives no sentence. [`ErrorKind::TooLarge`] past a limit on size.
    pub fn build(&self, start: &str) -> Result<Grammar, Error> {
        let (mut draft, mut names) = (Draft::default(), Names::default());
        self.add_tokens(&mut draft, &mut names)?;
        for Written { rule, .. } in &self.alternatives {
            names.entry(rule.clone()).or_insert_with(|| Symbol::Rule(draft.add_rule(rule)));
        }
        for written in &self.alternatives {
            written.add_to(&mut draft, &names)?;
        }
        let Some(&Symbol::Rule(rule)) = names.get(start) else {
            return Err(invalid(format!("the start symbol `{start}` has no alternative")));
        };
        draft.starts.push(rule);
        let inner = inner::Grammar::new(draft)
            .map_err(|limit| Error::new(ErrorKind::TooLarge, limit.to_string()))?;
        if let Some(barren) = inner.draft().rules.ids().find(|&rule| !inner.is_productive(rule)) {
            return Err(invalid(format!(
                "`{}` derives no sentence: each of its alternatives needs a rule that never ends",
                inner[barren].name
            )));
        }
        Ok(Grammar { inner, names })
    }

    fn declare(&mut self, names: &[&str], precedence: Option<Precedence>) -> &mut Self {
        for &name in names {
            self.tokens.push((name.to_owned(), precedence));
        }
        self
    }

    fn add(&mut self, rule: &str, symbols: &[&str], precedence: Option<String>) -> &mut Self {
        let symbols = symbols.iter().map(|&name| name.to_owned()).collect();
        self.alternatives.push(Written { rule: rule.to_owned(), symbols, precedence });
        self
    }

    fn add_tokens(&self, draft: &mut Draft, names: &mut Names) -> Result<(), Error> {
        for (name, precedence) in &self.tokens {
            let known = names.get(name).and_then(|symbol| symbol.token());
            let token = known.unwrap_or_else(|| draft.tokens.push(Token::named(name)));
            names.insert(name.clone(), Symbol::Token(token));
            if let Some(precedence) = *precedence
                && draft.tokens[token].precedence.replace(precedence).is_some()
            {
                return Err(invalid(format!("`{name}` has two precedences; declare it once")));
            }
        }
        Ok(())
    }
}

impl Written {
    fn add_to(&self, draft: &mut Draft, names: &Names) -> Result<(), Error> {
        let place = draft.alternatives.len();
        let fault = |name: &str, fault: &str| {
            invalid(format!("in alternative {place}, of `{}`: `{name}` {fault}", self.rule))
        };
        let Symbol::Rule(rule) = names[&self.rule] else {
            return Err(fault(&self.rule, "is a token, so it cannot have alternatives"));
        };
        let mut symbols = Vec::new();
        for name in &self.symbols {
            let unknown = || fault(name, "is no declared token, and has no alternative");
            symbols.push(*names.get(name).ok_or_else(unknown)?);
        }
        let alt = draft.add_alternative(rule, symbols);
        if let Some(name) = &self.precedence {
            let token = names.get(name).and_then(|symbol| symbol.token());
            let ranked = token.filter(|&token: &TokenId| draft.tokens[token].precedence.is_some());
            draft.alternatives[alt].precedence =
                Some(ranked.ok_or_else(|| fault(name, "has no declared precedence"))?);
        }
        Ok(())
    }
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidGrammar, message)
}

pub(super) type Names = IndexMap<String, Symbol>;

/// A checked context-free grammar with its precedences, made by a [`GrammarBuilder`].
#[derive(Clone)]
pub struct Grammar {
    pub(super) inner: inner::Grammar,
    pub(super) names: Names,
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar").finish_non_exhaustive()
    }
}
