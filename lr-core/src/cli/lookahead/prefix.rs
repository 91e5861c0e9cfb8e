//! FIRST behind a few known tokens: how symbols can spell those, and what they can go on with.

use super::{MAX_K, Spent, Steps};
use crate::collections::{IdVec, IndexMap, IndexSet};
use crate::grammar::{AltId, RuleId, Symbol, TokenId, TokenSet};
use crate::table::Construction;

/// For each number of the prefix's tokens, whether just so many can have been spelled.
pub(super) type Ends = [bool; MAX_K];

const NOWHERE: Ends = [false; MAX_K];

/// What some symbols can derive, from one place in the prefix on.
#[derive(Clone)]
pub(super) struct Spelling {
    /// Where they can end within the prefix.
    pub ends: Ends,
    /// The tokens that they can have directly after the prefix.
    pub next: TokenSet,
}

/// For each symbol, the alternatives that can begin with it.
pub(super) struct Beginners(IndexMap<Symbol, Vec<AltId>>);

impl Beginners {
    pub fn new(Construction { grammar, analysis, .. }: &Construction) -> Self {
        let mut found: IndexMap<Symbol, Vec<AltId>> = IndexMap::default();
        for (alt, alternative) in grammar.useful_alternatives() {
            for &symbol in &alternative.symbols {
                found.entry(symbol).or_default().push(alt);
                if !analysis.nullable(symbol) {
                    break;
                }
            }
        }
        Self(found)
    }

    fn of(&self, symbol: Symbol) -> &[AltId] {
        self.0.get(&symbol).map_or(&[], Vec::as_slice)
    }
}

/// Fewer than [`MAX_K`] tokens.
pub(super) struct Prefix<'a> {
    built: &'a Construction,
    pub tokens: &'a [TokenId],
    /// For each token, the rules that can begin with it, and what they spell from there on.
    rules: Vec<IdVec<RuleId, Option<Spelling>>>,
}

impl<'a> Prefix<'a> {
    pub fn new(
        built: &'a Construction,
        beginners: &Beginners,
        tokens: &'a [TokenId],
        steps: &mut Steps,
    ) -> Result<Self, Spent> {
        let grammar = &built.grammar;
        steps.spend(grammar.rules().len())?;
        let rules = vec![IdVec::filled(None, grammar.rules().len()); tokens.len()];
        let mut prefix = Self { built, tokens, rules };
        // What is spelled from one place on needs only that place and the later ones.
        for (at, &token) in tokens.iter().enumerate().rev() {
            let mut pending: IndexSet<AltId> =
                beginners.of(Symbol::Token(token)).iter().copied().collect();
            while let Some(alt) = pending.pop() {
                let (rule, found) =
                    (grammar[alt].rule, prefix.spell(&grammar[alt].symbols, at, steps)?);
                let nothing = || Spelling { ends: NOWHERE, next: grammar.no_tokens() };
                let known = prefix.rules[at][rule].get_or_insert_with(nothing);
                let before = known.ends;
                add(&mut known.ends, found.ends);
                if known.next.union_with(&found.next) || known.ends != before {
                    let users = beginners.of(Symbol::Rule(rule));
                    steps.spend(users.len())?;
                    pending.extend(users);
                }
            }
        }
        Ok(prefix)
    }

    /// What `symbols` can derive once `start` tokens of the prefix are spelled.
    pub fn spell(
        &self,
        symbols: &[Symbol],
        start: usize,
        steps: &mut Steps,
    ) -> Result<Spelling, Spent> {
        let Construction { grammar, analysis, .. } = self.built;
        let (mut ends, mut next) = (NOWHERE, grammar.no_tokens());
        ends[start] = true;
        steps.spend(next.footprint())?;
        for &symbol in symbols {
            if ends == NOWHERE {
                break;
            }
            steps.spend(next.footprint())?;
            let mut after = if analysis.nullable(symbol) { ends } else { NOWHERE };
            for at in (0..MAX_K).filter(|&at| ends[at]) {
                match symbol {
                    _ if at == self.tokens.len() => _ = analysis.add_first(&[symbol], &mut next),
                    Symbol::Token(token) => after[at + 1] |= token == self.tokens[at],
                    Symbol::Rule(rule) => {
                        if let Some(inner) = &self.rules[at][rule] {
                            add(&mut after, inner.ends);
                            next.union_with(&inner.next);
                        }
                    }
                }
            }
            ends = after;
        }
        Ok(Spelling { ends, next })
    }
}

fn add(ends: &mut Ends, more: Ends) {
    ends.iter_mut().zip(more).for_each(|(end, more)| *end |= more);
}
