//! The operator-precedence parser.
//!
//! Only tokens are compared, so unit alternatives are never reduced. Each phrase on the stack
//! remembers all rules that it could be: that makes the match of a handle exact, and lets the
//! whole tree be filled in once the sentence is accepted.

use super::{Functions, Relation, Relations};
use crate::collections::{IdSet, IdVec, IndexMap};
use crate::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};
use std::cmp::Ordering;
use std::collections::VecDeque;

/// What the parser compares tokens with.
#[derive(Clone, Copy, Debug)]
pub enum Comparison<'a> {
    /// The table. In a conflict, ≐ goes before ⋖ and ⋖ before ⋗.
    Relations(&'a Relations),
    /// The functions, which have no error cells, so errors show later.
    Functions(&'a Functions),
}

/// One move of the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// It took this token, to which the topmost token has this relation.
    Shift(TokenId, Relation),
    /// It reduced a handle that matches this alternative.
    Reduce(AltId),
}

/// Why a sentence was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// This, the topmost token, has no relation to the next.
    Unrelated(TokenId),
    /// So many symbols on top of the stack are the handle, and match no alternative.
    NoAlternative(usize),
    /// The input is used up, but the stack does not hold the start symbol.
    NotTheStart,
}

/// The record of one parse.
#[derive(Clone, Debug)]
pub struct Parse {
    /// The moves, in order.
    pub moves: Vec<Move>,
    /// The rightmost derivation, unit alternatives included; or the index of the token that was
    /// next when the parser stopped.
    pub outcome: Result<Vec<AltId>, (usize, Fault)>,
}

crate::id_type!(PhraseId);

/// The tokens of a handle, with a gap for each rule.
type Shape = Vec<Option<TokenId>>;

/// A reduced handle.
struct Phrase {
    matches: Vec<AltId>,
    inner: Vec<PhraseId>,
    /// The index of its move.
    reduced_at: usize,
}

enum Entry {
    /// With the relation by which it was shifted.
    Token(TokenId, Relation),
    /// With the rules that it could be.
    Phrase(PhraseId, IdSet<RuleId>),
}

impl Entry {
    fn token(&self) -> Option<TokenId> {
        match *self {
            Self::Token(token, _) => Some(token),
            Self::Phrase(..) => None,
        }
    }
}

/// A parser for the first start symbol of an operator grammar.
pub struct Parser<'a> {
    grammar: &'a Grammar,
    comparison: Comparison<'a>,
    /// The alternatives by their shape, and then by the first rule in them.
    by_shape: IndexMap<Shape, IndexMap<Option<RuleId>, Vec<AltId>>>,
    /// For each rule, the unit alternatives that it is the right side of.
    units_of: IdVec<RuleId, Vec<AltId>>,
}

impl<'a> Parser<'a> {
    /// A parser that compares tokens by `comparison`.
    pub fn new(grammar: &'a Grammar, comparison: Comparison<'a>) -> Self {
        let mut by_shape: IndexMap<Shape, IndexMap<_, Vec<AltId>>> = IndexMap::default();
        let mut units_of: IdVec<RuleId, _> = IdVec::filled(Vec::new(), grammar.rules().len());
        for (alt, alternative) in grammar.useful_alternatives() {
            let shape = alternative.symbols.iter().map(|symbol| symbol.token());
            match alternative.symbols[..] {
                [Symbol::Rule(rule)] => units_of[rule].push(alt),
                _ => {
                    let alike = by_shape.entry(shape.collect()).or_default();
                    alike.entry(rules_in(grammar, alt).next()).or_default().push(alt);
                }
            }
        }
        Self { grammar, comparison, by_shape, units_of }
    }

    /// Parses `tokens` and then the end of the input.
    pub fn parse(&self, tokens: &[TokenId]) -> Parse {
        let (mut moves, mut stack, mut phrases) = (Vec::new(), Vec::new(), IdVec::default());
        let mut at = 0;
        let fault = loop {
            let top = stack.iter().rev().find_map(Entry::token).unwrap_or(TokenId::END);
            let next = tokens.get(at).copied().unwrap_or(TokenId::END);
            if (top, next) == (TokenId::END, TokenId::END) {
                let start = self.grammar.starts()[0];
                let Some(Entry::Phrase(root, rules)) = stack.pop() else {
                    break Fault::NotTheStart;
                };
                if !rules.contains(start) {
                    break Fault::NotTheStart;
                }
                let outcome = Ok(self.derivation(start, root, &phrases, &mut moves));
                return Parse { moves, outcome };
            }
            match self.compare(top, next) {
                Some(Relation::Takes) if top != TokenId::END => {
                    match self.reduce(&mut stack, &mut phrases, moves.len()) {
                        Ok(alt) => moves.push(Move::Reduce(alt)),
                        Err(fault) => break fault,
                    }
                }
                Some(relation @ (Relation::Yields | Relation::Equals)) if next != TokenId::END => {
                    stack.push(Entry::Token(next, relation));
                    moves.push(Move::Shift(next, relation));
                    at += 1;
                }
                _ => break Fault::Unrelated(top),
            }
        };
        Parse { moves, outcome: Err((at, fault)) }
    }

    fn compare(&self, top: TokenId, next: TokenId) -> Option<Relation> {
        match self.comparison {
            Comparison::Relations(relations) => {
                relations.between(top, next).min_by_key(|&relation| relation != Relation::Equals)
            }
            Comparison::Functions(functions) => {
                Some(match functions.f(top).cmp(&functions.g(next)) {
                    Ordering::Less => Relation::Yields,
                    Ordering::Equal => Relation::Equals,
                    Ordering::Greater => Relation::Takes,
                })
            }
        }
    }

    /// The handle reaches down to the token that was shifted by ⋖, and takes a phrase below it.
    fn reduce(
        &self,
        stack: &mut Vec<Entry>,
        phrases: &mut IdVec<PhraseId, Phrase>,
        reduced_at: usize,
    ) -> Result<AltId, Fault> {
        let opening =
            stack.iter().rposition(|entry| matches!(entry, Entry::Token(_, Relation::Yields)));
        let below = stack[..opening.unwrap_or(0)].iter().rposition(|entry| entry.token().is_some());
        let handle = stack.split_off(below.map_or(0, |at| at + 1));
        let shape: Vec<_> = handle.iter().map(Entry::token).collect();
        let alike = self.by_shape.get(&shape).ok_or(Fault::NoAlternative(handle.len()))?;
        let first_rules = match handle.iter().find(|entry| entry.token().is_none()) {
            Some(Entry::Phrase(_, rules)) => rules.iter().map(Some).collect(),
            _ => vec![None],
        };
        let mut matches: Vec<AltId> =
            first_rules.iter().filter_map(|rule| alike.get(rule)).flatten().copied().collect();
        matches.sort_unstable();
        matches.retain(|&alt| {
            self.grammar[alt].symbols.iter().zip(&handle).all(|pair| match pair {
                (Symbol::Rule(rule), Entry::Phrase(_, rules)) => rules.contains(*rule),
                _ => true,
            })
        });
        let &first = matches.first().ok_or(Fault::NoAlternative(handle.len()))?;
        let rules = IdSet::of(self.grammar.rules().len(), self.ways_up(&matches).keys().copied());
        let inner = handle.iter().filter_map(|entry| match entry {
            Entry::Phrase(phrase, _) => Some(*phrase),
            Entry::Token(..) => None,
        });
        let phrase = phrases.push(Phrase { matches, inner: inner.collect(), reduced_at });
        stack.push(Entry::Phrase(phrase, rules));
        Ok(first)
    }

    /// Each rule that derives one of `matches` by unit alternatives, with its first step there.
    fn ways_up(&self, matches: &[AltId]) -> IndexMap<RuleId, AltId> {
        let mut ways = IndexMap::default();
        let mut queue = VecDeque::from_iter(matches);
        while let Some(&alt) = queue.pop_front() {
            let rule = self.grammar[alt].rule;
            ways.entry(rule).or_insert_with(|| {
                queue.extend(&self.units_of[rule]);
                alt
            });
        }
        ways
    }

    /// Also corrects `moves`, where a handle matched several alternatives.
    fn derivation(
        &self,
        start: RuleId,
        root: PhraseId,
        phrases: &IdVec<PhraseId, Phrase>,
        moves: &mut [Move],
    ) -> Vec<AltId> {
        let (mut derivation, mut pending) = (Vec::new(), vec![(start, root)]);
        while let Some((rule, phrase)) = pending.pop() {
            let Phrase { matches, inner, reduced_at } = &phrases[phrase];
            let ways = self.ways_up(matches);
            let mut alt = ways[&rule];
            while let [Symbol::Rule(lower)] = self.grammar[alt].symbols[..] {
                derivation.push(alt);
                alt = ways[&lower];
            }
            derivation.push(alt);
            moves[*reduced_at] = Move::Reduce(alt);
            pending.extend(rules_in(self.grammar, alt).zip(inner.iter().copied()));
        }
        derivation
    }
}

fn rules_in(grammar: &Grammar, alt: AltId) -> impl Iterator<Item = RuleId> {
    grammar[alt].symbols.iter().filter_map(|symbol| symbol.rule())
}
