//! Takes a changed copy of the grammar, builds its table, and says which conflicts have gone.

use crate::analysis::{Analysis, EmptyRecursion};
use crate::automaton::{Automaton, Choice, Method};
use crate::collections::IndexSet;
use crate::explain::Conflict;
use crate::explain::budget::{Budget, MAX_REBUILDS, TRIAL_STEPS};
use crate::explain::endless::find_loop;
use crate::explain::settled::dead_sources;
use crate::grammar::{AltId, Draft, Grammar, SourceId, TokenId};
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

/// The grammar that a cure gives.
#[derive(Clone)]
pub(super) struct Variant {
    pub built: Construction,
    pub outcome: Outcome,
    /// False if it has the user's states, where the method might split some.
    pub is_exact: bool,
    /// It has the user's alternatives, and a contest that was settled has another winner.
    pub overrules: bool,
}

/// The conflicts of a variant.
#[derive(Clone)]
pub(super) struct Outcome {
    remaining: IndexSet<Signature>,
    /// Other conflicts have become forks, of which one is ambiguous.
    pub has_ties: bool,
}

impl Outcome {
    pub fn of(grammar: &Grammar, table: &Table) -> Self {
        Self {
            remaining: Conflict::all(table).iter().map(|each| signature(grammar, each)).collect(),
            has_ties: false,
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
        Self { remaining: all.filter(|each| !cleared.contains(each)).collect(), has_ties: false }
    }

    /// How many pairs of actions are in conflict, and how many conflicts there are between them.
    fn kinds(&self) -> (usize, usize) {
        let pairs: IndexSet<_> = self.remaining.iter().map(|each| each.1).collect();
        (pairs.len(), self.remaining.len())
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
    before: Outcome,
    /// Each source that could be reduced in a conflict, with that conflict's token.
    contested: IndexSet<(TokenId, Option<SourceId>)>,
    /// The sources that are in conflict over ending, before whichever token.
    rivals: IndexSet<[Option<SourceId>; 2]>,
    dead: Option<IndexSet<SourceId>>,
}

fn size(grammar: &Grammar, automaton: &Automaton) -> usize {
    let states = automaton.states.iter().map(|state| 8 + state.shifts.len() + state.gotos.len());
    states.sum::<usize>() + grammar.item_count()
}

impl<'a> Trials<'a> {
    pub fn new(base: &'a Construction) -> Self {
        let outcome = Outcome::of(&base.grammar, &base.table);
        let remaining = &outcome.remaining;
        Self {
            base,
            budget: Budget::new(TRIAL_STEPS),
            rebuilds_left: MAX_REBUILDS,
            size: size(&base.grammar, &base.automaton)
                + STEPS_PER_CONTEST * base.table.contests.len(),
            before: outcome.clone(),
            contested: remaining
                .iter()
                .flat_map(|&(token, sources)| sources.map(|source| (token, source)))
                .collect(),
            rivals: remaining.iter().map(|each| each.1).filter(|pair| pair[0].is_some()).collect(),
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
    pub fn rewritten(&mut self, draft: Draft, conflict: &Conflict) -> Option<Variant> {
        let built = self.rebuild(draft)?;
        self.judged(built, conflict)
    }

    /// `built` as a cure for `conflict`, if it is one.
    pub fn judged(&mut self, built: Construction, conflict: &Conflict) -> Option<Variant> {
        let outcome = self.judge(&built, conflict).filter(|_| self.spares(&built, &[]))?;
        Some(Variant { built, outcome, is_exact: true, overrules: false })
    }

    /// Tries a `draft` that has the alternatives of `like` and other declarations, which seldom
    /// needs a new automaton.
    pub fn declared(
        &mut self,
        like: &Construction,
        draft: Draft,
        conflict: &Conflict,
        needed: &[SourceId],
    ) -> Option<Variant> {
        self.afford()?;
        let grammar = Grammar::new(draft).ok()?;
        let (mut automaton, analysis) = (like.automaton.clone(), Analysis::new(&grammar));
        // New names for precedence levels are new tokens, for which the sets need room.
        for reduction in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
            let narrow = std::mem::replace(&mut reduction.lookahead, grammar.no_tokens());
            reduction.lookahead.union_with(&narrow);
        }
        let table = Table::new(&grammar, &analysis, &automaton);
        let contests = table.contests.iter().zip(&like.table.contests);
        let mut changed =
            contests.filter(|(new, old)| new.resolution.choice != old.resolution.choice);
        // Where a winner has changed, IELR may split the state, and so save the loser elsewhere.
        let is_exact = automaton.method != Method::Ielr || changed.clone().next().is_none();
        let overrules =
            std::ptr::eq(like, self.base) && changed.any(|(_, old)| !old.resolution.is_conflict());
        let built = Construction { grammar, analysis, automaton, table };
        let outcome = self.judge(&built, conflict)?;
        if self.spares(&built, needed) {
            return Some(Variant { built, outcome, is_exact, overrules });
        } else if is_exact {
            return None;
        }
        let built = self.rebuild(built.grammar.draft().clone())?;
        let outcome = self.judge(&built, conflict).filter(|_| self.spares(&built, needed))?;
        Some(Variant { built, outcome, is_exact: true, overrules })
    }

    /// Whether a variant leaves some input to the `needed` sources, and to all that had some.
    fn spares(&mut self, built: &Construction, needed: &[SourceId]) -> bool {
        // A conflict that is still open may yet be settled either way.
        let dead = |Construction { grammar, analysis, table, .. }: &Construction| {
            dead_sources(grammar, analysis, &table.forked(grammar, &|_| true)).into_iter()
        };
        let base = self.base;
        let before = || dead(base).map(|dead| dead.0).collect();
        let mut dead = dead(built);
        dead.all(|(source, _)| {
            !needed.contains(&source) && self.dead.get_or_insert_with(before).contains(&source)
        })
    }

    /// Whether all that is left in `outcome` are conflicts of the user's grammar other than `cured`.
    pub fn leaves_only_others(&self, outcome: &Outcome, cured: &[Conflict]) -> bool {
        !outcome.has_ties
            && outcome.remaining.is_subset(&self.before.remaining)
            && cured.iter().all(|each| outcome.clears(&self.base.grammar, each))
    }

    /// The conflicts of a variant that the user's grammar does not have.
    pub fn new_conflicts(&self, grammar: &Grammar, table: &Table) -> Vec<Conflict> {
        let mut conflicts = Conflict::all(table);
        conflicts.retain(|each| {
            let is_known = |alt: AltId| self.contested.contains(&(each.token, grammar[alt].source));
            !each.reductions().all(is_known) && !self.rivals.contains(&signature(grammar, each).1)
        });
        conflicts
    }

    /// The outcome, if the variant is rid of `conflict` and has no new fault in its place.
    pub fn judge(&self, built: &Construction, conflict: &Conflict) -> Option<Outcome> {
        let Construction { grammar, analysis, table, .. } = built;
        let (outcome, recursion) =
            (Outcome::of(grammar, table), EmptyRecursion::new(grammar, analysis));
        let works = outcome.clears(&self.base.grammar, conflict)
            && outcome.kinds() < self.before.kinds()
            && self.new_conflicts(grammar, table).is_empty()
            && grammar.draft().rules.ids().all(|rule| grammar.is_productive(rule))
            && (recursion.cycles.is_empty() || table.forks().next().is_none())
            && find_loop(grammar, analysis, table, &recursion).is_none();
        works.then_some(outcome)
    }
}
