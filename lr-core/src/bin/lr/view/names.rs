//! How symbols, alternatives and items are written.

use lr_core::collections::Id;
use lr_core::grammar::{AltId, Grammar, RuleId, Symbol, TokenId, TokenSet};

#[derive(Clone, Copy)]
pub struct Names<'g>(pub &'g Grammar);

impl<'g> Names<'g> {
    pub fn token(self, token: TokenId) -> &'g str {
        &self.0[token].name
    }

    /// The members of `set`, with `$` last.
    pub fn tokens(self, set: &TokenSet) -> Vec<&'g str> {
        end_last(set).map(|token| self.token(token)).collect()
    }

    /// The tokens that some alternative has, then `$`.
    pub fn token_columns(self) -> Vec<TokenId> {
        let mut used = TokenSet::of(self.0.tokens().len(), [TokenId::END]);
        for symbol in self.0.useful_alternatives().flat_map(|each| &each.1.symbols) {
            if let Symbol::Token(token) = *symbol {
                used.insert(token);
            }
        }
        end_last(&used).collect()
    }

    /// The useful rules, without `S'`.
    pub fn rule_columns(self) -> Vec<RuleId> {
        self.0
            .draft()
            .rules
            .ids()
            .filter(|&rule| !self.0.alternatives_of(rule).is_empty())
            .collect()
    }

    /// Alternatives count from 1 as they are written; `S' → S` is 0.
    pub fn number(self, alt: AltId) -> usize {
        if self.0.is_accepting(alt) { 0 } else { alt.index() + 1 }
    }

    pub fn symbols(self, symbols: &[Symbol]) -> Vec<&'g str> {
        symbols.iter().map(|&symbol| self.0.name(symbol)).collect()
    }

    pub fn left(self, alt: AltId) -> &'g str {
        &self.0[self.0[alt].rule].name
    }

    /// `E + T`, or `ε`.
    pub fn right(self, alt: AltId) -> String {
        let symbols = self.symbols(&self.0[alt].symbols);
        if symbols.is_empty() { "ε".to_owned() } else { symbols.join(" ") }
    }

    /// `E → E + T`.
    pub fn alternative(self, alt: AltId) -> String {
        format!("{} → {}", self.left(alt), self.right(alt))
    }
}

fn end_last(set: &TokenSet) -> impl Iterator<Item = TokenId> {
    let others = set.iter().filter(|&token| token != TokenId::END);
    others.chain(set.contains(TokenId::END).then_some(TokenId::END))
}
