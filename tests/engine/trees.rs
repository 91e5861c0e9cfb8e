//! The tree that priorities choose, by trying every alternative at every split. It shares no code
//! with the parsers, and needs a grammar without cycles.

use lr_core::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};
use rustc_hash::FxHashMap as HashMap;
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Winner {
    /// Its alternatives with the tokens that they cover, children first.
    pub nodes: Vec<(AltId, Range<usize>)>,
    /// The tokens of its outermost nodes that are only one of several.
    pub ties: Vec<Range<usize>>,
}

struct Search<'a> {
    grammar: &'a Grammar,
    tokens: &'a [TokenId],
    known: HashMap<(RuleId, Range<usize>), Option<Winner>>,
    nullable: Vec<RuleId>,
}

pub fn winner(grammar: &Grammar, tokens: &[TokenId]) -> Option<Winner> {
    let mut search = Search { grammar, tokens, known: HashMap::default(), nullable: Vec::new() };
    while let Some(alternative) = grammar
        .alternatives()
        .iter()
        .find(|each| !search.nullable.contains(&each.rule) && search.can_be_empty(&each.symbols))
    {
        search.nullable.push(alternative.rule);
    }
    search.rule(grammar.starts()[0], 0..tokens.len())
}

impl Search<'_> {
    fn can_be_empty(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|each| each.rule().is_some_and(|rule| self.nullable.contains(&rule)))
    }

    fn rule(&mut self, rule: RuleId, span: Range<usize>) -> Option<Winner> {
        if let Some(known) = self.known.get(&(rule, span.clone())) {
            return known.clone();
        }
        let (grammar, mut parses) = (self.grammar, Vec::new());
        for &alt in grammar.alternatives_of(rule) {
            let splits = self.splits(&grammar[alt].symbols, span.clone());
            parses.extend(splits.into_iter().map(|parse| (alt, parse)));
        }
        let highest = parses.iter().map(|each| grammar[each.0].priority).max();
        parses.retain(|each| Some(grammar[each.0].priority) == highest);
        let is_tie = parses.len() > 1;
        let best = parses.pop().map(|(alt, mut parse)| {
            parse.nodes.push((alt, span.clone()));
            if is_tie { Winner { ties: vec![span.clone()], ..parse } } else { parse }
        });
        self.known.insert((rule, span), best.clone());
        best
    }

    /// Up to two ways to divide `span` among `symbols`.
    fn splits(&mut self, symbols: &[Symbol], span: Range<usize>) -> Vec<Winner> {
        let Some((&first, rest)) = symbols.split_first() else {
            return Vec::from_iter(span.is_empty().then(Winner::default));
        };
        let mut found = Vec::new();
        for cut in span.start..=span.end {
            // These two keep the search from asking what it is about to answer.
            if (cut == span.start && !self.can_be_empty(&[first]))
                || (cut == span.end && !self.can_be_empty(rest))
            {
                continue;
            }
            let head = match first {
                Symbol::Token(token) => {
                    (self.tokens[span.start..cut] == [token]).then(Winner::default)
                }
                Symbol::Rule(rule) => self.rule(rule, span.start..cut),
            };
            let Some(head) = head else { continue };
            for tail in self.splits(rest, cut..span.end) {
                let (nodes, ties) = (
                    [&head.nodes[..], &tail.nodes].concat(),
                    [&head.ties[..], &tail.ties].concat(),
                );
                found.push(Winner { nodes, ties });
            }
        }
        found.truncate(2);
        found
    }
}
