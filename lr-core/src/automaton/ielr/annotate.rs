//! Traces each inadequacy backwards, for as long as lookaheads can still change its winner.

use super::Cores;
use super::annotation::{Annotation, Annotations, Condition, Rivals};
use super::groups::{divide, without};
use crate::automaton::flow::{KernelIndex, Source};
use crate::automaton::resolve::by_precedence;
use crate::automaton::{Choice, StateId, predecessors};
use crate::collections::{Id, IdSet, IdVec, IndexMap, components, propagate};
use crate::grammar::{AltId, Grammar, Item, Preference, RuleId, Symbol, TokenId, TokenSet};
use crate::limits::{Meter, TooLarge};
use std::collections::VecDeque;
use std::rc::Rc;

/// A word that is stored counts as a step; so do this many that are only gone through.
const WORDS_PER_STEP: usize = 4;

crate::id_type!(RivalsId);
crate::id_type!(TraceId);

/// The tokens that have certain rivals in a certain state.
struct Trace {
    all: TokenSet,
    /// Those that the state's predecessors have yet to hear of.
    fresh: TokenSet,
}

/// Where some items of a state get their lookaheads.
struct Origin {
    /// The tokens that they have whatever the way into the state.
    always: TokenSet,
    /// The kernel items that give them the rest.
    through: Option<Rc<[KernelIndex]>>,
}

struct Tracer<'a> {
    grammar: &'a Grammar,
    meter: &'a mut Meter,
    /// Whether they matter.
    rivals: IndexMap<Rc<Rivals>, bool>,
    traces: IndexMap<(StateId, RivalsId), Trace>,
    /// First in, first out, so that tokens which arrive by several ways go on together.
    queue: VecDeque<TraceId>,
}

pub(super) fn annotate(cores: &Cores<'_>, meter: &mut Meter) -> Result<Annotations, TooLarge> {
    let (rivals, traces, queue) = Default::default();
    let mut tracer = Tracer { grammar: cores.grammar, meter, rivals, traces, queue };
    tracer.begin(cores)?;
    if !tracer.queue.is_empty() {
        tracer.trace_back(cores)?;
    }
    let mut annotations: Annotations = cores.states.ids().map(|_| Vec::new()).collect();
    for (&(state, rivals), trace) in &tracer.traces {
        let rivals = tracer.rivals.keys()[rivals.index()].clone();
        annotations[state].push(Annotation { rivals, tokens: trace.all.clone() });
    }
    Ok(annotations)
}

impl Tracer<'_> {
    /// Annotates the states that have the inadequacies.
    fn begin(&mut self, cores: &Cores<'_>) -> Result<(), TooLarge> {
        let grammar = cores.grammar;
        let always_follow = always_follow(cores);
        // The first token of which precedence makes the same against the same alternatives.
        let mut alike = IndexMap::default();
        for (id, state) in cores.states.entries() {
            let mut origins: IndexMap<AltId, Origin> = IndexMap::default();
            for token in state.contested(grammar).iter() {
                let (shift, alts) = state.contenders(grammar, token);
                let mut rivals = Rivals { like: token, shift, reductions: Vec::new() };
                let mut is_uncertain = false;
                for alt in alts {
                    let complete = grammar.item(alt, grammar[alt].symbols.len());
                    let condition = match always_follow[grammar[alt].rule].contains(token) {
                        true => Some(Condition::Always),
                        false => origins
                            .entry(alt)
                            .or_insert_with(|| Origin::of(cores, id, &[complete]))
                            .condition(token),
                    };
                    is_uncertain |= matches!(condition, Some(Condition::Through(_)));
                    rivals.reductions.extend(condition.map(|condition| (alt, condition)));
                }
                self.meter.step(rivals.size())?;
                if is_uncertain {
                    rivals.like = *alike.entry(verdicts(grammar, &rivals)).or_insert(token);
                    self.add(id, rivals, &TokenSet::of(grammar.tokens().len(), [token]))?;
                }
            }
        }
        Ok(())
    }

    fn trace_back(&mut self, cores: &Cores<'_>) -> Result<(), TooLarge> {
        let predecessors = predecessors(cores.states);
        while let Some(id) = self.queue.pop_front() {
            let (&(state, rivals), trace) =
                self.traces.get_index_mut(id.index()).expect("the queue holds traces");
            let tokens = std::mem::replace(&mut trace.fresh, self.grammar.no_tokens());
            let rivals = self.rivals.keys()[rivals.index()].clone();
            let kernel = &cores.states[state].kernel;
            let retreated = |(_, condition): &(AltId, Condition)| match condition {
                Condition::Always => None,
                Condition::Through(items) => {
                    Some(items.iter().map(|nth| kernel[nth.index()].retreated()).collect())
                }
            };
            let items: Vec<Option<Vec<Item>>> = rivals.reductions.iter().map(retreated).collect();
            let steps = rivals.size() + items.len() * tokens.footprint() / WORDS_PER_STEP;
            for &before in &predecessors[state] {
                self.meter.step(steps)?;
                let mut origins = Vec::new();
                for items in &items {
                    origins.push(items.as_ref().map(|items| Origin::of(cores, before, items)));
                }
                self.carry(before, &rivals, &origins, &tokens)?;
            }
        }
        Ok(())
    }

    /// Annotates `state`, in which the uncertain reductions of `later` have these `origins`.
    fn carry(
        &mut self,
        state: StateId,
        later: &Rivals,
        origins: &[Option<Origin>],
        tokens: &TokenSet,
    ) -> Result<(), TooLarge> {
        if origins.iter().flatten().all(|origin| origin.through.is_none()) {
            return Ok(());
        }
        // Tokens stay together as long as the state itself gives them to the same reductions.
        let mut groups = vec![tokens.clone()];
        for origin in origins.iter().flatten() {
            divide(&mut groups, &origin.always);
        }
        for group in &groups {
            let token = group.iter().next().expect("no group is empty");
            let mut rivals = Rivals { reductions: Vec::new(), ..*later };
            let mut is_uncertain = false;
            for (&(alt, _), origin) in later.reductions.iter().zip(origins) {
                let condition =
                    origin.as_ref().map_or(Some(Condition::Always), |it| it.condition(token));
                is_uncertain |= matches!(condition, Some(Condition::Through(_)));
                rivals.reductions.extend(condition.map(|condition| (alt, condition)));
            }
            self.meter.step(rivals.size())?;
            if is_uncertain {
                self.add(state, rivals, group)?;
            }
        }
        Ok(())
    }

    fn add(&mut self, state: StateId, rivals: Rivals, tokens: &TokenSet) -> Result<(), TooLarge> {
        let (id, matter) = match self.rivals.get_full(&rivals) {
            Some((id, _, &matter)) => (id, matter),
            None => {
                self.meter.step(rivals.reductions.len().pow(2) / 8)?;
                let matter = rivals.matter(self.grammar);
                (self.rivals.insert_full(Rc::new(rivals), matter).0, matter)
            }
        };
        if !matter {
            return Ok(());
        }
        let count = self.traces.len();
        let entry = self.traces.entry((state, RivalsId::new(id)));
        let (id, none) = (TraceId::new(entry.index()), || self.grammar.no_tokens());
        let words = tokens.footprint();
        self.meter.step(if id.index() == count { 2 * words } else { words / WORDS_PER_STEP })?;
        let trace = entry.or_insert_with(|| Trace { all: none(), fresh: none() });
        let mut known = tokens.clone();
        known.intersect_with(&trace.all);
        if trace.all.union_with(tokens) {
            if trace.fresh.is_empty() {
                self.queue.push_back(id);
            }
            trace.fresh.union_with(&without(tokens, &known));
        }
        Ok(())
    }
}

impl Origin {
    /// That of `items`, which are in the closure of `state`.
    fn of(cores: &Cores<'_>, state: StateId, items: &[Item]) -> Self {
        let (flow, core) = (cores.flow(state), &cores.states[state]);
        let (mut always, mut through) = (cores.grammar.no_tokens(), IdSet::new(core.kernel.len()));
        for &item in items {
            match flow.source(cores.grammar, core, item) {
                Source::Kernel(nth) => _ = through.insert(nth),
                Source::Closure(spontaneous, inherited) => {
                    always.union_with(spontaneous);
                    through.union_with(inherited);
                }
            }
        }
        if through.is_empty() {
            Self { always, through: None }
        } else if state.index() < cores.grammar.starts().len() {
            // The one kernel item of a start state has the end of the input and nothing else.
            always.insert(TokenId::END);
            Self { always, through: None }
        } else {
            Self { always, through: Some(through.iter().collect()) }
        }
    }

    /// When one of the items has `token` in its lookahead; `None` if never.
    fn condition(&self, token: TokenId) -> Option<Condition> {
        match self.always.contains(token) {
            true => Some(Condition::Always),
            false => self.through.clone().map(Condition::Through),
        }
    }
}

/// What precedence and a preference say of one reduction.
type Verdict = (AltId, Option<Choice>, Option<Preference>);

/// What they say of each reduction; nothing where that cannot depend on the token.
fn verdicts(grammar: &Grammar, rivals: &Rivals) -> (bool, Vec<Verdict>) {
    let (mut verdicts, token) = (Vec::new(), rivals.like);
    let is_ranked = rivals.shift && grammar[token].precedence.is_some();
    for &(alt, _) in &rivals.reductions {
        if is_ranked || !grammar[alt].preferences_before.is_empty() {
            verdicts.push((
                alt,
                by_precedence(grammar, token, alt),
                grammar[alt].preference_before(token),
            ));
        }
    }
    (rivals.shift, verdicts)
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
