//! The check for an operator grammar, and the table of its relations.

use super::Ends;
use crate::collections::IdVec;
use crate::grammar::{AltId, Associativity, Grammar, RuleId, Symbol, TokenId, TokenSet};
use std::cmp::Ordering;

/// Relations in one table.
pub const MAX_RELATIONS: usize = 5_000_000;

/// How a token on the stack stands to the token that comes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// ⋖: the next token begins a handle.
    Yields,
    /// ≐: both are in one handle.
    Equals,
    /// ⋗: the token on the stack ends a handle.
    Takes,
}

impl Relation {
    const ALL: [Self; 3] = [Self::Yields, Self::Equals, Self::Takes];

    /// The textbook's sign.
    pub fn sign(self) -> &'static str {
        ["⋖", "≐", "⋗"][self as usize]
    }
}

/// Why a grammar has no relation table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfit {
    /// This alternative is empty.
    Empty(AltId),
    /// This alternative has these two rules side by side.
    Adjacent(AltId, RuleId, RuleId),
    /// This alternative names the end of the input.
    NamesEnd(AltId),
    /// [`MAX_RELATIONS`].
    TooLarge,
}

/// The relations of an operator grammar, after declared precedence has settled what it can.
#[derive(Clone, Debug)]
pub struct Relations {
    /// For each token on the left, the tokens on the right under each relation.
    rows: IdVec<TokenId, [TokenSet; 3]>,
    conflicts: Vec<(TokenId, TokenId)>,
}

impl Relations {
    /// The table of `grammar`, or its first alternative that no operator grammar has.
    pub fn new(grammar: &Grammar) -> Result<Self, Unfit> {
        check(grammar)?;
        let mut relations = Self { rows: derive(grammar), conflicts: Vec::new() };
        if relations.rows.iter().flatten().map(TokenSet::len).sum::<usize>() > MAX_RELATIONS {
            return Err(Unfit::TooLarge);
        }
        for left in grammar.tokens().ids() {
            for right in relations.related_to(left).iter() {
                if relations.between(left, right).count() > 1 {
                    relations.settle(grammar, left, right);
                }
                if relations.between(left, right).count() > 1 {
                    relations.conflicts.push((left, right));
                }
            }
        }
        Ok(relations)
    }

    /// The relations in one cell: none for an error, several for a conflict.
    pub fn between(&self, left: TokenId, right: TokenId) -> impl Iterator<Item = Relation> {
        let row = &self.rows[left];
        Relation::ALL.into_iter().filter(move |&relation| row[relation as usize].contains(right))
    }

    /// The tokens that `left` has some relation to.
    pub fn related_to(&self, left: TokenId) -> TokenSet {
        let [mut all, equals, takes] = self.rows[left].clone();
        all.union_with(&equals);
        all.union_with(&takes);
        all
    }

    /// The cells with several relations.
    pub fn conflicts(&self) -> &[(TokenId, TokenId)] {
        &self.conflicts
    }

    /// Declarations choose between shifting (⋖, ≐) and reducing (⋗), as they do in an LR table.
    fn settle(&mut self, grammar: &Grammar, left: TokenId, right: TokenId) {
        let Some((ours, theirs)) = grammar[left].precedence.zip(grammar[right].precedence) else {
            return;
        };
        let row = &mut self.rows[left];
        if !row[Relation::Takes as usize].contains(right) {
            return;
        }
        let losers: &[Relation] = match (ours.level.cmp(&theirs.level), ours.associativity) {
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => &[Relation::Takes],
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => &Relation::ALL[..2],
            (Ordering::Equal, Associativity::NonAssoc) => &Relation::ALL,
            (Ordering::Equal, Associativity::Undeclared) => &[],
        };
        for &loser in losers {
            row[loser as usize].remove(right);
        }
    }
}

fn check(grammar: &Grammar) -> Result<(), Unfit> {
    for (alt, alternative) in grammar.useful_alternatives() {
        if alternative.symbols.is_empty() {
            return Err(Unfit::Empty(alt));
        }
        if alternative.symbols.contains(&Symbol::Token(TokenId::END)) {
            return Err(Unfit::NamesEnd(alt));
        }
        for pair in alternative.symbols.windows(2) {
            if let [Symbol::Rule(first), Symbol::Rule(second)] = *pair {
                return Err(Unfit::Adjacent(alt, first, second));
            }
        }
    }
    Ok(())
}

fn derive(grammar: &Grammar) -> IdVec<TokenId, [TokenSet; 3]> {
    use {Relation::*, Symbol::*};
    let ends = Ends::new(grammar);
    let empty_row = Relation::ALL.map(|_| grammar.no_tokens());
    let mut rows: IdVec<TokenId, _> = IdVec::filled(empty_row, grammar.tokens().len());
    let mut after: IdVec<RuleId, _> = IdVec::filled(grammar.no_tokens(), grammar.rules().len());
    for &start in grammar.starts() {
        rows[TokenId::END][Yields as usize].union_with(&ends.leading[start]);
        after[start].insert(TokenId::END);
    }
    for (_, alternative) in grammar.useful_alternatives() {
        for at in 0..alternative.symbols.len() {
            let rest = &alternative.symbols[at..];
            if let [Token(left), Token(right), ..] | [Token(left), Rule(_), Token(right), ..] =
                *rest
            {
                rows[left][Equals as usize].insert(right);
            }
            match *rest {
                [Token(left), Rule(rule), ..] => {
                    rows[left][Yields as usize].union_with(&ends.leading[rule]);
                }
                [Rule(rule), Token(right), ..] => _ = after[rule].insert(right),
                _ => {}
            }
        }
    }
    for (rule, rights) in after.entries().filter(|(_, rights)| !rights.is_empty()) {
        for left in ends.trailing[rule].iter() {
            rows[left][Takes as usize].union_with(rights);
        }
    }
    rows
}
