//! Sentences to try a cure on: some that use every alternative, and many like the examples of a
//! conflict. Each is an earlier one with one node derived anew.

use crate::analysis::LightestFirst;
use crate::collections::{IdSet, IdVec, IndexSet, Order};
use crate::explain::Reading;
use crate::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};
use std::ops::Range;

const MAX_WORDS: usize = 60;
/// The nodes that one change may add.
const MAX_NEW_NODES: usize = 400;
/// The nodes of an example that are changed, those nearest to the conflict.
const MAX_CHANGED_NODES: usize = 60;
/// The changes to the examples that are made in order, and then as many that are drawn by lot.
const CHANGES: usize = 300;
/// The nodes of an example for which each alternative is also tried within itself.
const NESTED: usize = 2;
const MAX_COVERING: usize = 5_000;

/// The index of a start symbol, and a sentence of it.
pub(super) type Sentence = (usize, Vec<TokenId>);

#[derive(Clone)]
struct Sample {
    sentence: Sentence,
    nodes: Vec<(RuleId, Range<usize>)>,
}

pub(super) struct Sampler<'a> {
    grammar: &'a Grammar,
    shortest: IdVec<RuleId, Option<AltId>>,
}

impl<'a> Sampler<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut lengths: IdVec<RuleId, usize> = IdVec::filled(0, grammar.rules().len());
        let (mut shortest, mut order) =
            (IdVec::filled(None, lengths.len()), LightestFirst::new(grammar));
        while let Some((length, alt)) = order.next(|alt| {
            let symbols = grammar[alt].symbols.iter().map(|&symbol| match symbol {
                Symbol::Rule(rule) => lengths[rule],
                Symbol::Token(token) if grammar.draft().error == Some(token) => MAX_WORDS,
                Symbol::Token(_) => 1,
            });
            symbols.fold(0, usize::saturating_add)
        }) {
            let rule = grammar[alt].rule;
            if shortest[rule].is_none() {
                (shortest[rule], lengths[rule]) = (Some(alt), length);
            }
        }
        Self { grammar, shortest }
    }

    /// A short sentence for each alternative.
    pub fn covering(&self) -> Vec<Sentence> {
        let starts = self.grammar.starts().iter().enumerate();
        let roots = starts
            .map(|(nth, &rule)| Sample { sentence: (nth, Vec::new()), nodes: vec![(rule, 0..0)] });
        let (mut all, mut done): (Vec<_>, _) = (roots.collect(), 0);
        let mut seen = IdSet::new(self.grammar.rules().len());
        while let Some(sample) = all.get(done).filter(|_| all.len() < MAX_COVERING).cloned() {
            for (nth, (rule, _)) in
                sample.nodes.iter().enumerate().filter(|node| seen.insert(node.1.0))
            {
                let alts = self.grammar.alternatives_of(*rule).iter();
                all.extend(alts.filter_map(|&alt| self.changed(&sample, nth, alt, None)));
            }
            done += 1;
        }
        shortest_first(all.drain(self.grammar.starts().len()..))
    }

    /// The sentences of `readings`, and others like them.
    pub fn around(&self, readings: &[Option<Reading>]) -> Vec<Sentence> {
        let mut all: Vec<Sample> =
            readings.iter().flatten().filter_map(|each| self.of_reading(each)).collect();
        let seeds = all.clone();
        let mut changes = Vec::new();
        for nth in 0..MAX_CHANGED_NODES {
            for (seed, node) in seeds.iter().filter_map(|seed| Some((seed, seed.nodes.get(nth)?))) {
                for &alt in self.grammar.alternatives_of(node.0).iter().take(CHANGES / 8) {
                    changes.extend(self.places(alt).into_iter().map(|kept| (seed, nth, alt, kept)));
                }
            }
        }
        all.extend(
            changes
                .into_iter()
                .take(CHANGES)
                .filter_map(|(seed, nth, alt, kept)| self.changed(seed, nth, alt, kept)),
        );
        // What dangles shows only where an alternative is nested in itself.
        for (seed, nth) in seeds
            .iter()
            .flat_map(|seed| (0..seed.nodes.len().min(NESTED)).map(move |nth| (seed, nth)))
        {
            for &alt in self.grammar.alternatives_of(seed.nodes[nth].0).iter().take(CHANGES / 8) {
                let Some(inner) = self.changed(seed, nth, alt, None) else { continue };
                let places = self.places(alt).into_iter().flatten();
                all.extend(places.filter_map(|at| self.changed(&inner, 0, alt, Some(at))));
            }
        }
        let mut lot = 1u64;
        let mut draw = |bound: usize| {
            lot = lot.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (lot >> 33) as usize % bound
        };
        for _ in (0..CHANGES).filter(|_| !seeds.is_empty()) {
            let sample = &all[draw(all.len())];
            let nth = draw(sample.nodes.len());
            let alts = self.grammar.alternatives_of(sample.nodes[nth].0);
            let alt = alts[draw(alts.len())];
            let places = self.places(alt);
            all.extend(self.changed(sample, nth, alt, places[draw(places.len())]));
        }
        shortest_first(all.into_iter())
    }

    /// Where a node can stay as it is within `alt` of its own rule, and `None` for nowhere.
    fn places(&self, alt: AltId) -> Vec<Option<usize>> {
        let (own, symbols) = (Symbol::Rule(self.grammar[alt].rule), &self.grammar[alt].symbols);
        (0..symbols.len()).filter(|&at| symbols[at] == own).map(Some).chain([None]).collect()
    }

    fn of_reading(&self, reading: &Reading) -> Option<Sample> {
        let root = reading.nodes[reading.root()].symbol;
        let start = self.grammar.starts().iter().position(|&start| Symbol::Rule(start) == root)?;
        let words = reading.tokens().filter(|words| {
            words.len() == reading.words.len() && words.iter().all(|&word| self.is_typed(word))
        })?;
        let mut nodes: Vec<_> = reading
            .nodes
            .iter()
            .filter_map(|node| Some((node.symbol.rule()?, node.span.clone())))
            .collect();
        nodes.order_by(|(_, span)| {
            span.start.saturating_sub(reading.point) + reading.point.saturating_sub(span.end)
        });
        nodes.truncate(MAX_CHANGED_NODES);
        Some(Sample { sentence: (start, words), nodes })
    }

    fn is_typed(&self, token: TokenId) -> bool {
        token != TokenId::END && self.grammar.draft().error != Some(token)
    }

    /// `sample` with `alt` for its `nth` node. The symbol at `kept` has the words that the node had.
    fn changed(
        &self,
        sample: &Sample,
        nth: usize,
        alt: AltId,
        kept: Option<usize>,
    ) -> Option<Sample> {
        enum Task {
            Derive(Symbol),
            Keep,
            /// The node at this index ends.
            End(usize),
        }
        let ((start, old), (rule, span)) = (&sample.sentence, sample.nodes[nth].clone());
        let (mut words, mut nodes) = (old[..span.start].to_vec(), vec![(rule, span.start..0)]);
        let symbols = self.grammar[alt].symbols.iter().enumerate().rev();
        let mut tasks = vec![Task::End(0)];
        tasks.extend(
            symbols.map(
                |(at, &symbol)| if kept == Some(at) { Task::Keep } else { Task::Derive(symbol) },
            ),
        );
        while let Some(task) = tasks.pop() {
            match task {
                Task::Derive(Symbol::Token(token)) => {
                    words.push(Some(token).filter(|&token| self.is_typed(token))?)
                }
                Task::Derive(Symbol::Rule(rule)) => {
                    tasks.push(Task::End(nodes.len()));
                    nodes.push((rule, words.len()..0));
                    tasks.extend(
                        self.grammar[self.shortest[rule]?]
                            .symbols
                            .iter()
                            .rev()
                            .copied()
                            .map(Task::Derive),
                    );
                }
                Task::Keep => words.extend(&old[span.clone()]),
                Task::End(node) => nodes[node].1.end = words.len(),
            }
            if words.len() > MAX_WORDS || nodes.len() > MAX_NEW_NODES {
                return None;
            }
        }
        // Of the old nodes, those stay that lie apart from the changed one, or around it.
        let end = words.len();
        let moved = |at: usize| at - span.end + end;
        nodes.extend(sample.nodes.iter().filter_map(|(rule, other)| match other {
            _ if other.end < span.start
                || (other.end == span.start && other.start < span.start && !span.is_empty()) =>
            {
                Some((*rule, other.clone()))
            }
            _ if other.start > span.end
                || (other.start == span.end && other.end > span.end && !span.is_empty()) =>
            {
                Some((*rule, moved(other.start)..moved(other.end)))
            }
            _ if !span.is_empty()
                && other.start <= span.start
                && span.end <= other.end
                && *other != span =>
            {
                Some((*rule, other.start..moved(other.end)))
            }
            _ => None,
        }));
        words.extend(&old[span.end..]);
        Some(Sample { sentence: (*start, words), nodes })
    }
}

fn shortest_first(samples: impl Iterator<Item = Sample>) -> Vec<Sentence> {
    let mut all: Vec<_> =
        samples.map(|sample| sample.sentence).collect::<IndexSet<_>>().into_iter().collect();
    all.order_by(|sentence| sentence.1.len());
    all
}
