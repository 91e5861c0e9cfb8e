//! Takes a changed copy of the grammar, builds its table, and says which conflicts have gone.

use crate::analysis::{Analysis, EmptyRecursion};
use crate::automaton::{Automaton, Choice, Method};
use crate::collections::IndexSet;
use crate::explain::Conflict;
use crate::explain::budget::{Budget, MAX_REBUILDS, TRIAL_STEPS};
use crate::explain::endless::find_loop;
use crate::explain::settled::dead_sources;
use crate::grammar::{Draft, Grammar, SourceId, TokenId};
use crate::table::{Construction, Table};

/// IELR traces every contested cell back through the automaton.
const STEPS_PER_CONTEST: usize = 32;
/// With this, all trials together split for about as long as two constructions may.
const SPLITTING_STEPS_PER_STEP: usize = 32;

/// What a conflict keeps from one variant of a grammar to the next: its token, and the source of
/// each action that reduces.
type Signature = (TokenId, [Option<SourceId>; 2]);

fn signature(grammar: &Grammar, conflict: &Conflict) -> Signature {
    let source = |action| match action {
        Choice::Reduce(alt) => grammar[alt].source,
        _ => None,
    };
    (conflict.token, conflict.actions.map(source))
}

/// The conflicts of a variant.
pub(super) struct Outcome {
    remaining: IndexSet<Signature>,
}

impl Outcome {
    pub fn of(grammar: &Grammar, table: &Table) -> Self {
        Self {
            remaining: Conflict::all(table).iter().map(|each| signature(grammar, each)).collect(),
        }
    }

    /// What would be left of `all` if the `cleared` ones were gone.
    pub fn without<'a>(
        grammar: &Grammar,
        all: &[Conflict],
        cleared: impl Iterator<Item = &'a Conflict>,
    ) -> Self {
        let cleared: IndexSet<_> = cleared.map(|each| signature(grammar, each)).collect();
        let all = all.iter().map(|each| signature(grammar, each));
        Self { remaining: all.filter(|each| !cleared.contains(each)).collect() }
    }

    /// Whether `conflict`, of the user's `grammar`, has gone.
    pub fn clears(&self, grammar: &Grammar, conflict: &Conflict) -> bool {
        !self.remaining.contains(&signature(grammar, conflict))
    }
}

/// Builds variants of one grammar, on one budget. When that is spent, every trial fails.
pub(super) struct Trials<'a> {
    pub base: &'a Construction,
    budget: Budget,
    rebuilds_left: usize,
    /// The steps that a table of the grammar's size counts for.
    size: usize,
    signatures: usize,
    /// Each source that could be reduced in a conflict, with that conflict's token.
    contested: IndexSet<(TokenId, Option<SourceId>)>,
    dead: Option<IndexSet<SourceId>>,
}

fn size(grammar: &Grammar, automaton: &Automaton) -> usize {
    let states = automaton.states.iter().map(|state| 8 + state.shifts.len() + state.gotos.len());
    states.sum::<usize>() + grammar.item_count()
}

impl<'a> Trials<'a> {
    pub fn new(base: &'a Construction) -> Self {
        let Outcome { remaining } = Outcome::of(&base.grammar, &base.table);
        Self {
            base,
            budget: Budget::new(TRIAL_STEPS),
            rebuilds_left: MAX_REBUILDS,
            size: size(&base.grammar, &base.automaton)
                + STEPS_PER_CONTEST * base.table.contests.len(),
            signatures: remaining.len(),
            contested: remaining
                .iter()
                .flat_map(|&(token, sources)| sources.map(|source| (token, source)))
                .collect(),
            dead: None,
        }
    }

    /// The user's grammar, to be changed.
    pub fn draft(&self) -> Draft {
        self.base.grammar.draft().clone()
    }

    fn afford(&mut self) -> Option<()> {
        (!self.budget.is_spent()).then(|| self.budget.spend(self.size))
    }

    pub fn build(&mut self, draft: Draft, method: Method) -> Option<Construction> {
        self.rebuilds_left = self.rebuilds_left.checked_sub(1)?;
        self.afford()?;
        let built = Construction::new(Grammar::new(draft).ok()?, method);
        let steps =
            built.as_ref().map_or(usize::MAX, |Construction { grammar, automaton, .. }| {
                size(grammar, automaton) + automaton.splitting_steps / SPLITTING_STEPS_PER_STEP
            });
        self.budget.spend(steps.saturating_sub(self.size));
        built.ok()
    }

    /// [`Trials::build`] with the user's method.
    pub fn rebuild(&mut self, draft: Draft) -> Option<Construction> {
        self.build(draft, self.base.automaton.method)
    }

    /// Tries a `draft` with other alternatives as a cure for `conflict`.
    pub fn rewritten(&mut self, draft: Draft, conflict: &Conflict) -> Option<Outcome> {
        let Construction { grammar, analysis, table, .. } = &self.rebuild(draft)?;
        self.judge(grammar, analysis, table, conflict)
    }

    /// Tries a `draft` that has the alternatives of `built` and other declarations, which seldom
    /// needs a new automaton.
    pub fn declared(
        &mut self,
        built: &Construction,
        draft: Draft,
        conflict: &Conflict,
        needed: &[SourceId],
    ) -> Option<Outcome> {
        self.afford()?;
        let grammar = Grammar::new(draft).ok()?;
        let (mut automaton, analysis) = (built.automaton.clone(), Analysis::new(&grammar));
        // New names for precedence levels are new tokens, for which the sets need room.
        for reduction in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
            let narrow = std::mem::replace(&mut reduction.lookahead, grammar.no_tokens());
            reduction.lookahead.union_with(&narrow);
        }
        let table = Table::new(&grammar, &analysis, &automaton);
        let outcome = self.judge(&grammar, &analysis, &table, conflict)?;
        if self.spares(&grammar, &analysis, &table, needed) {
            return Some(outcome);
        }
        // Where a winner has changed, IELR may split the state, and so save the loser elsewhere.
        let mut contests = table.contests.iter().zip(&built.table.contests);
        if automaton.method != Method::Ielr
            || contests.all(|(new, old)| new.resolution.choice == old.resolution.choice)
        {
            return None;
        }
        let Construction { grammar, analysis, table, .. } =
            &self.rebuild(grammar.draft().clone())?;
        self.judge(grammar, analysis, table, conflict)
            .filter(|_| self.spares(grammar, analysis, table, needed))
    }

    /// Whether a variant leaves some input to the `needed` sources, and to all that had some.
    fn spares(
        &mut self,
        grammar: &Grammar,
        analysis: &Analysis,
        table: &Table,
        needed: &[SourceId],
    ) -> bool {
        let base = self.base;
        let before = || {
            IndexSet::from_iter(
                dead_sources(&base.grammar, &base.analysis, &base.table)
                    .into_iter()
                    .map(|dead| dead.0),
            )
        };
        let mut dead = dead_sources(grammar, analysis, table).into_iter();
        dead.all(|(source, _)| {
            !needed.contains(&source) && self.dead.get_or_insert_with(before).contains(&source)
        })
    }

    /// The conflicts of a variant that the user's grammar does not have.
    pub fn new_conflicts(&self, grammar: &Grammar, table: &Table) -> Vec<Conflict> {
        let mut conflicts = Conflict::all(table);
        conflicts.retain(|each| {
            each.reductions()
                .any(|alt| !self.contested.contains(&(each.token, grammar[alt].source)))
        });
        conflicts
    }

    /// The outcome, if the variant is rid of `conflict` and has no new fault in its place.
    pub fn judge(
        &self,
        grammar: &Grammar,
        analysis: &Analysis,
        table: &Table,
        conflict: &Conflict,
    ) -> Option<Outcome> {
        let outcome = Outcome::of(grammar, table);
        let works = outcome.clears(&self.base.grammar, conflict)
            && outcome.remaining.len() < self.signatures
            && self.new_conflicts(grammar, table).is_empty()
            && grammar.draft().rules.ids().all(|rule| grammar.is_productive(rule))
            && find_loop(grammar, analysis, table, &EmptyRecursion::new(grammar, analysis))
                .is_none();
        works.then_some(outcome)
    }
}
