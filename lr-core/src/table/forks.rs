//! Tells which conflicts are forks: all under GLR, and otherwise those in which an alternative that
//! asks for it could end or take the next token.

use crate::analysis::Analysis;
use crate::automaton::{Automaton, Method, Resolution, StateId};
use crate::collections::{IdVec, IndexSet};
use crate::grammar::{Grammar, Item, RuleId, RuleKind, TokenId};

/// The items of each state that belong to such an alternative, or to a list in it. Equal lists are
/// one rule, so this is by state: the same list elsewhere is no fork.
pub(super) struct Marks<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    is_everywhere: bool,
    /// Empty for a grammar without forks.
    items: IdVec<StateId, Vec<Item>>,
}

impl<'a> Marks<'a> {
    pub(super) fn new(grammar: &'a Grammar, analysis: &'a Analysis, automaton: &Automaton) -> Self {
        let is_everywhere = automaton.method == Method::Glr;
        let mut marks = Self { grammar, analysis, is_everywhere, items: IdVec::default() };
        if !is_everywhere && grammar.alternatives().iter().any(|each| each.is_fork) {
            marks.follow(automaton);
        }
        marks
    }

    fn follow(&mut self, automaton: &Automaton) {
        let (grammar, states) = (self.grammar, &automaton.states);
        let mut first_items: IdVec<RuleId, _> = IdVec::filled(Vec::new(), grammar.rules().len());
        for (id, alternative) in grammar.useful_alternatives().filter(|each| each.1.is_fork) {
            first_items[alternative.rule].push(grammar.item(id, 0));
        }
        let mut found = IndexSet::default();
        for (id, state) in states.entries() {
            for &(rule, _) in &state.gotos {
                found.extend(first_items[rule].iter().map(|&item| (id, item)));
            }
        }
        self.items = IdVec::filled(Vec::new(), states.len());
        let mut done = 0;
        while let Some(&(state, item)) = found.get_index(done) {
            done += 1;
            self.items[state].push(item);
            let Some(symbol) = grammar.next_symbol(item) else { continue };
            found.extend(states[state].goto(symbol).map(|next| (next, item.advanced())));
            if let Some(sugar) =
                symbol.rule().filter(|&rule| grammar[rule].kind != RuleKind::Written)
            {
                let alts = grammar.alternatives_of(sugar).iter();
                found.extend(alts.map(|&alt| (state, grammar.item(alt, 0))));
            }
        }
    }

    /// Whether the conflict that is `left` over `token` in `state` is a fork.
    pub(super) fn cover(&self, state: StateId, token: TokenId, left: &Resolution) -> bool {
        let Self { grammar, analysis, .. } = self;
        let takes_part = |&item: &Item| match grammar.rest(item) {
            [] => left.reductions.contains(&grammar.alt_of(item)),
            rest => {
                let mut first = grammar.no_tokens();
                analysis.add_first(rest, &mut first);
                first.contains(token) && (left.shift || analysis.nullable(rest[0]))
            }
        };
        self.is_everywhere || (!self.items.is_empty() && self.items[state].iter().any(takes_part))
    }
}
