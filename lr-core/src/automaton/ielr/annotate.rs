//! Traces each inadequacy backwards, for as long as lookaheads can still change its winner.

use super::Cores;
use crate::automaton::flow::{KernelIndex, Source};
use crate::automaton::{Choice, StateId, predecessors, resolve};
use crate::collections::{Id, IdSet, IdVec, IndexMap, IndexSet, components, propagate};
use crate::grammar::{AltId, Grammar, Item, RuleId, Symbol, TokenId, TokenSet};
use crate::limits::{Meter, TooLarge};
use std::rc::Rc;

/// When a reduction competes for the token.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// When one of these kernel items has the token in its lookahead.
    Through(Vec<KernelIndex>),
}

/// How the kernel lookaheads of one state bear on one inadequacy.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    token: TokenId,
    shift: bool,
    reductions: Vec<(AltId, Condition)>,
}

pub(super) type Annotations = IdVec<StateId, Vec<Rc<Annotation>>>;

impl Annotation {
    /// The action that wins when the kernel has these lookaheads.
    pub(super) fn winner(&self, grammar: &Grammar, kernel: &[TokenSet]) -> Option<Choice> {
        self.winner_if(grammar, |_, items| {
            items.iter().any(|nth| kernel[nth.index()].contains(self.token))
        })
    }

    /// Marks the lookaheads that `winner` reads.
    pub(super) fn mark(&self, kernel: &mut [TokenSet]) {
        for (_, condition) in &self.reductions {
            if let Condition::Through(items) = condition {
                for nth in items {
                    kernel[nth.index()].insert(self.token);
                }
            }
        }
    }

    /// About the 8-byte words that it takes, and the steps that it took to make.
    fn size(&self) -> usize {
        let size = |(_, condition): &(AltId, Condition)| match condition {
            Condition::Always => 4,
            Condition::Through(items) => 8 + items.len(),
        };
        8 + self.reductions.iter().map(size).sum::<usize>()
    }

    fn winner_if(
        &self,
        grammar: &Grammar,
        holds: impl Fn(AltId, &[KernelIndex]) -> bool,
    ) -> Option<Choice> {
        let competing = self.reductions.iter().filter(|(alt, condition)| match condition {
            Condition::Always => true,
            Condition::Through(items) => holds(*alt, items),
        });
        let alts = competing.map(|reduction| reduction.0).collect::<Vec<_>>();
        resolve(grammar, self.token, self.shift, &alts).choice
    }

    /// Whether lookaheads can change the winner. Sets of actions with one winner have the same
    /// winner together, so it is enough to add the uncertain reductions one at a time.
    fn matters(&self, grammar: &Grammar) -> bool {
        let mut uncertain =
            self.reductions.iter().filter(|each| each.1 != Condition::Always).peekable();
        if uncertain.peek().is_none() {
            return false;
        }
        let certain = self.winner_if(grammar, |_, _| false);
        uncertain.any(|(added, _)| self.winner_if(grammar, |alt, _| alt == *added) != certain)
    }
}

pub(super) fn annotate(cores: &Cores<'_>, meter: &mut Meter) -> Result<Annotations, TooLarge> {
    let grammar = cores.grammar;
    let always_follow = always_follow(cores);
    let mut pending = Vec::new();
    for (id, state) in cores.states.entries() {
        for token in state.contested(grammar).iter() {
            let (shift, alts) = state.contenders(grammar, token);
            let reductions = alts.into_iter().filter_map(|alt| {
                if always_follow[grammar[alt].rule].contains(token) {
                    return Some((alt, Condition::Always));
                }
                let complete = grammar.item(alt, grammar[alt].symbols.len());
                Some((alt, condition(cores, id, token, [complete].into_iter())?))
            });
            let annotation = Annotation { token, shift, reductions: reductions.collect() };
            meter.step(annotation.size())?;
            pending.push((id, annotation));
        }
    }
    let mut annotations: Annotations = IdVec::filled(Vec::new(), cores.states.len());
    if pending.is_empty() {
        return Ok(annotations);
    }
    let predecessors = predecessors(cores.states);
    let mut seen: IndexSet<(StateId, Rc<Annotation>)> = IndexSet::default();
    let mut matters: IndexMap<Rc<Annotation>, bool> = IndexMap::default();
    while let Some((state, annotation)) = pending.pop() {
        let annotation = Rc::new(annotation);
        let does_matter = match matters.get(&annotation) {
            Some(&known) => known,
            None => {
                meter.step(annotation.reductions.len().pow(2) / 8)?;
                *matters.entry(annotation.clone()).or_insert(annotation.matters(grammar))
            }
        };
        if !does_matter || !seen.insert((state, annotation.clone())) {
            continue;
        }
        let (kernel, token) = (&cores.states[state].kernel, annotation.token);
        for &before in &predecessors[state] {
            let mut reductions = Vec::new();
            let (mut is_uncertain, mut steps) = (false, 0);
            for (alt, after) in &annotation.reductions {
                let found = match after {
                    Condition::Always => Some(Condition::Always),
                    Condition::Through(items) => {
                        steps += items.len();
                        let items = items.iter().map(|nth| kernel[nth.index()].retreated());
                        condition(cores, before, token, items)
                    }
                };
                if let Some(found) = found {
                    is_uncertain |= matches!(found, Condition::Through(_));
                    reductions.push((*alt, found));
                }
            }
            let earlier = Annotation { token, shift: annotation.shift, reductions };
            meter.step(steps + earlier.size())?;
            if is_uncertain {
                pending.push((before, earlier));
            }
        }
        annotations[state].push(annotation);
    }
    Ok(annotations)
}

/// The tokens that follow each rule wherever it stands, because they go on with its left recursion:
/// the rules of such a cycle are in a closure all together or not at all. Knowing them spares the
/// search for nearly all that precedence resolves.
fn always_follow(Cores { grammar, analysis, .. }: &Cores<'_>) -> IdVec<RuleId, TokenSet> {
    let rule_count = grammar.rules().len();
    let mut corners = Vec::new();
    let mut begins_with: IdVec<RuleId, _> = IdVec::filled(Vec::new(), rule_count);
    for (id, alternative) in grammar.useful_alternatives() {
        if let Some(&Symbol::Rule(first)) = alternative.symbols.first() {
            corners.push((alternative.rule, first, grammar.item(id, 1)));
            begins_with[alternative.rule].push(first);
        }
    }
    let mut leader: IdVec<RuleId, RuleId> = grammar.rules().ids().collect();
    for cycle in components(&begins_with) {
        cycle.iter().for_each(|&rule| leader[rule] = cycle[0]);
    }
    let mut follow: IdVec<RuleId, _> = IdVec::filled(grammar.no_tokens(), rule_count);
    let mut ends: IdVec<RuleId, _> = IdVec::filled(Vec::new(), rule_count);
    for (rule, first, rest) in corners {
        if leader[rule] == leader[first] {
            analysis.add_first(grammar.rest(rest), &mut follow[first]);
            if analysis.nullable_rest(rest) {
                ends[first].push(rule);
            }
        }
    }
    propagate(&ends, &mut follow);
    follow
}

/// When one of `items` of `state` has `token` in its lookahead; `None` if never.
fn condition(
    cores: &Cores<'_>,
    state: StateId,
    token: TokenId,
    items: impl Iterator<Item = Item>,
) -> Option<Condition> {
    let mut through = IdSet::new(cores.states[state].kernel.len());
    for item in items {
        match cores.flow(state).source(cores.grammar, &cores.states[state], item) {
            Source::Kernel(nth) => _ = through.insert(nth),
            Source::Closure(spontaneous, _) if spontaneous.contains(token) => {
                return Some(Condition::Always);
            }
            Source::Closure(_, inherited) => _ = through.union_with(inherited),
        }
    }
    if state.index() < cores.grammar.starts().len() {
        // The one kernel item of a start state has the end of the input and nothing else.
        return (token == TokenId::END && !through.is_empty()).then_some(Condition::Always);
    }
    (!through.is_empty()).then(|| Condition::Through(through.iter().collect()))
}
