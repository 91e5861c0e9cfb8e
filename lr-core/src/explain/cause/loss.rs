//! Tries a cure on the user's examples and on sentences, and says what it loses.
//!
//! Any conflict that is still open, before the cure or after it, counts as a fork here. So a cure is
//! blamed only for what no answer to the others could save.

use super::Cure;
use super::samples::{Sampler, Sentence};
use super::trial::Trials;
use crate::automaton::StateId;
use crate::explain::budget::{Budget, SAMPLE_STEPS};
use crate::explain::{Loss, Options, Reading, Tried};
use crate::grammar::{AltId, Grammar, TokenId};
use crate::table::{Action, Construction, Readings, Table, Tie};

/// Following all readings costs this many times as much as one move.
const STEPS_PER_EVENT: usize = 6;
/// A parse with one action to a cell gives up after so many moves for each token.
const MAX_MOVES_PER_TOKEN: usize = 60;
/// One cure may take this part of the steps that are left.
const SHARE: usize = 8;

pub(super) struct Assessor<'a> {
    base: &'a Construction,
    options: &'a Options<'a>,
    /// The user's table with its conflicts as forks, and what their examples come to there.
    lenient: Table,
    tried: Vec<Tried>,
    sampler: Sampler<'a>,
    covering: Vec<Sentence>,
    /// Those like the examples of the conflict at hand, and then of the earlier ones.
    nearby: Vec<Sentence>,
    budget: Budget,
}

/// What a cure that can be offered costs.
pub(super) struct Verdict {
    pub loss: Loss,
    /// A text that the user wants refused parses, as it could before.
    pub misses_rejection: bool,
}

impl<'a> Assessor<'a> {
    pub fn new(base: &'a Construction, options: &'a Options<'a>) -> Self {
        let (lenient, sampler) =
            (base.table.forked(&base.grammar, &|_| true), Sampler::new(&base.grammar));
        let (tried, covering) = ((options.examples)(&base.grammar, &lenient), sampler.covering());
        Self {
            base,
            options,
            lenient,
            tried,
            sampler,
            covering,
            nearby: Vec::new(),
            budget: Budget::new(SAMPLE_STEPS),
        }
    }

    /// Turns to the conflict that has these `readings`.
    pub fn focus(&mut self, readings: &[Option<Reading>]) {
        self.nearby.splice(..0, self.sampler.around(readings));
    }

    /// `None` if `cure` breaks one of the user's examples, or there is no budget to find out.
    pub fn assess(&mut self, cure: &mut Cure, trials: &mut Trials<'_>) -> Option<Verdict> {
        let verdict = self.first_verdict(cure);
        if cure.variant.is_exact || matches!(verdict, Some(Verdict { loss: Loss::NoneFound, .. })) {
            return verdict;
        }
        // IELR may split a state for the cure, and so keep the loser where it has no rival.
        cure.variant.built = trials.rebuild(cure.variant.built.grammar.draft().clone())?;
        self.first_verdict(cure)
    }

    fn first_verdict(&mut self, cure: &Cure) -> Option<Verdict> {
        let Construction { grammar, table, .. } = &cure.variant.built;
        let (lenient, is_last) =
            (table.forked(grammar, &|_| true), table.conflicts().next().is_none());
        let mut misses_rejection = false;
        for (after, before) in
            (self.options.examples)(grammar, &lenient).into_iter().zip(&self.tried)
        {
            if after.parses != after.should_parse && before.parses == before.should_parse {
                return None;
            }
            misses_rejection |= is_last && after.parses && !after.should_parse;
        }
        let loss = cure
            .loss
            .clone()
            .unwrap_or_else(|| self.loss(grammar, &lenient, cure.variant.overrules));
        Some(Verdict { loss, misses_rejection })
    }

    /// With `overrules`, the alternatives are the user's, and a contest that was settled has another winner.
    fn loss(&mut self, grammar: &Grammar, table: &Table, overrules: bool) -> Loss {
        let Self { base, lenient, nearby, covering, budget, .. } = self;
        let found = budget.lend(budget.left() / SHARE, |budget| {
            for sentence in nearby.iter().chain(covering.iter()) {
                if budget.is_spent() {
                    break;
                }
                let moves = plainly(grammar, table, sentence, budget);
                if moves.is_none() && all_ways(grammar, table, sentence, budget).is_none() {
                    if all_ways(&base.grammar, lenient, sentence, budget).is_some() {
                        return Some(Loss::Refuses(sentence.1.clone()));
                    }
                } else if overrules
                    && let (Some(after), Some(before)) =
                        (moves, plainly(&base.grammar, lenient, sentence, budget))
                    && after != before
                    && [(grammar, table), (&base.grammar, lenient)]
                        .iter()
                        .all(|each| all_ways(each.0, each.1, sentence, budget) == Some(None))
                {
                    return Some(Loss::Rereads(sentence.1.clone()));
                }
            }
            None
        });
        found.unwrap_or(Loss::NoneFound)
    }

    /// A sentence like the examples that has two parses under `table`: one whose tie `is_wanted`, or
    /// else any.
    pub fn tie(
        &mut self,
        grammar: &Grammar,
        table: &Table,
        is_wanted: &dyn Fn(&Tie) -> bool,
    ) -> Option<(Vec<TokenId>, Tie)> {
        let Self { nearby, budget, .. } = self;
        budget.lend(budget.left() / SHARE, |budget| {
            let mut first = None;
            for sentence in nearby.iter() {
                let tie = (!budget.is_spent()).then(|| all_ways(grammar, table, sentence, budget));
                match tie.flatten().flatten() {
                    Some(tie) if is_wanted(&tie) => return Some((sentence.1.clone(), tie)),
                    tie => first = first.or(tie.map(|tie| (sentence.1.clone(), tie))),
                }
            }
            first
        })
    }
}

/// The reductions of a parse that takes one action of each fork, if that accepts.
fn plainly(
    grammar: &Grammar,
    table: &Table,
    (start, words): &Sentence,
    budget: &mut Budget,
) -> Option<Vec<AltId>> {
    let (mut stack, mut reduced, mut at) = (vec![StateId::start(*start)], Vec::new(), 0);
    for _ in 0..MAX_MOVES_PER_TOKEN * (words.len() + 1) {
        budget.spend(1);
        match table.action(
            grammar,
            stack[stack.len() - 1],
            if at < words.len() { words[at] } else { TokenId::END },
        ) {
            Action::Shift(state) => {
                stack.push(state);
                at += 1;
            }
            Action::Reduce(alt) => {
                stack.truncate(stack.len() - grammar[alt].symbols.len());
                stack.push(table.goto(stack[stack.len() - 1], grammar[alt].rule)?);
                reduced.push(alt);
            }
            Action::Accept => return Some(reduced),
            Action::Error => break,
        }
    }
    None
}

/// If any reading accepts, what is left undecided between them.
fn all_ways(
    grammar: &Grammar,
    table: &Table,
    (start, words): &Sentence,
    budget: &mut Budget,
) -> Option<Option<Tie>> {
    let (mut readings, mut events) =
        (Readings::new(grammar, table, StateId::start(*start)).with_trees(), Vec::new());
    let is_taken =
        words.iter().chain([&TokenId::END]).all(|&word| readings.feed(word, &mut events).is_ok());
    budget.spend(STEPS_PER_EVENT * events.len());
    is_taken.then(|| readings.has_split().then(|| readings.winner()?.tie).flatten())
}
