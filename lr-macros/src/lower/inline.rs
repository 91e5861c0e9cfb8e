//! Substitutes inline definitions where they are used, which gives lr-core's alternatives, each
//! with the steps that make its value.
//!
//! Where that would multiply an alternative too far, its end becomes a *tail* rule. A tail is
//! never empty and always stands last, so nothing is reduced before the whole alternative has been
//! seen, and it makes no conflict that the alternatives written out would not have.

use super::defs::{Alt, DefId, DefKind, Part, Target};
use super::fragment::Fragment;
use super::nodes::Outline;
use super::resolve::Resolver;
use super::{Cut, Op, Operand, Ty};
use lr_core::collections::{IdVec, IndexMap, Order, components};
use lr_core::grammar::{AltId, Alternative, Draft, Rule, RuleId, RuleKind, Symbol, TokenId};
use lr_core::limits::{MAX_ITEMS, TooLarge};

/// How many variants of an alternative are written out before its end becomes a tail.
const MAX_VARIANTS: usize = 32;
/// More may follow the tail of an inline definition, so that one could make a conflict after all.
const MAX_INLINE_VARIANTS: usize = 256;
const MAX_VARIANTS_WITH_OPERATORS: usize = 1_024;

/// The grammar without inline definitions.
#[derive(Default)]
pub struct Flat {
    pub draft: Draft,
    /// The type of each rule, and the definition that it comes from.
    pub rules: IdVec<RuleId, (Ty, DefId)>,
    pub rule_of: IdVec<DefId, Option<RuleId>>,
    pub values: IdVec<AltId, Fragment>,
    /// The tokens that stand for what an error left unknown.
    pub stand_ins: Vec<TokenId>,
    pub cuts: IndexMap<RuleId, Cut>,
}

struct Inliner<'r, 'f, 'm> {
    resolver: &'r mut Resolver<'f, 'm>,
    flat: Flat,
    /// The variants of each inline definition that is done.
    variants: IdVec<DefId, Option<Vec<Fragment>>>,
    /// The size of all fragments made so far; `None` past the limit.
    size: Option<usize>,
    has_priorities: bool,
}

/// Flattens the definitions of `resolver`; those that are not `wanted` are left out.
pub fn flatten(resolver: &mut Resolver<'_, '_>, wanted: impl Fn(DefId) -> bool) -> Flat {
    let variants = IdVec::filled(None, resolver.defs.len());
    let mut written = resolver.file.rules.iter().flat_map(|rule| &rule.alternatives);
    let has_priorities = written.any(|alternative| alternative.priority != 0);
    let mut inliner =
        Inliner { resolver, flat: Flat::default(), variants, size: Some(0), has_priorities };
    for id in inliner.resolver.defs.ids() {
        let (kind, ty) = (inliner.resolver.defs[id].kind, inliner.resolver.defs[id].ty.clone());
        let rule_kind = if kind == DefKind::List { RuleKind::List } else { RuleKind::Written };
        let rule =
            (kind != DefKind::Inline && wanted(id)).then(|| inliner.add_rule(id, rule_kind, ty));
        inliner.flat.rule_of.push(rule);
    }
    for id in inliner.inline_order() {
        let alts = std::mem::take(&mut inliner.resolver.defs[id].alts);
        inliner.variants[id] =
            wanted(id).then(|| alts.iter().flat_map(|alt| inliner.expand(id, alt)).collect());
    }
    for id in inliner.resolver.defs.ids() {
        let Some(rule) = inliner.flat.rule_of[id] else { continue };
        for alt in std::mem::take(&mut inliner.resolver.defs[id].alts) {
            inliner
                .expand(id, &alt)
                .into_iter()
                .for_each(|variant| inliner.add_alternative(rule, variant, &alt));
        }
    }
    if has_priorities {
        inliner.flat.rank();
    }
    inliner.flat
}

impl Flat {
    /// Makes one number of the priorities of each alternative, in their order, with 0 for none.
    fn rank(&mut self) {
        let longest = self.values.iter().map(|value| value.priorities.len()).max().unwrap_or(0);
        let padded =
            |priorities: &[i64]| [priorities, &vec![0; longest - priorities.len()]].concat();
        let mut order: Vec<_> = self.values.iter().map(|value| padded(&value.priorities)).collect();
        order.push(padded(&[]));
        order.order();
        order.dedup();
        let place = |priorities| order.partition_point(|lower| *lower < padded(priorities)) as i64;
        for (alternative, value) in self.draft.alternatives.iter_mut().zip(self.values.iter()) {
            alternative.priority = place(&value.priorities) - place(&[]);
        }
    }
}

impl Inliner<'_, '_, '_> {
    /// The inline definitions, each after those that it uses.
    fn inline_order(&mut self) -> Vec<DefId> {
        let defs = &self.resolver.defs;
        let is_inline = |id: &DefId| defs[*id].kind == DefKind::Inline;
        let uses: IdVec<DefId, Vec<DefId>> = defs
            .ids()
            .map(|id| {
                if is_inline(&id) {
                    super::used_by(&defs[id]).filter(is_inline).collect()
                } else {
                    Vec::new()
                }
            })
            .collect();
        let mut order = Vec::new();
        for component in components(&uses) {
            if component.len() > 1 || uses[component[0]].contains(&component[0]) {
                let written = component.iter().filter(|&&id| defs[id].syntax.is_some()).min();
                let def = &defs[*written.expect("sugar alone makes no cycle")];
                let message = format!(
                    "`{}` is `#[inline]` but reaches itself, so substituting it would never end\nhelp: remove `#[inline]`",
                    def.name
                );
                self.resolver.messages.error(def.span, message);
            } else {
                order.extend(component.into_iter().filter(is_inline));
            }
        }
        order
    }

    fn add_rule(&mut self, def: DefId, kind: RuleKind, ty: Ty) -> RuleId {
        self.flat.rules.push((ty, def));
        self.flat.draft.rules.push(Rule { name: self.resolver.defs[def].name.clone(), kind })
    }

    fn add_alternative(&mut self, rule: RuleId, mut variant: Fragment, alt: &Alt) {
        variant.preferences.yield_to(&alt.prefer);
        self.flat.draft.alternatives.push(Alternative {
            rule,
            symbols: std::mem::take(&mut variant.symbols),
            precedence: alt.prec.or(variant.precedence),
            preference: variant.preferences.general,
            preferences_before: std::mem::take(&mut variant.preferences.before),
            is_fork: alt.is_fork || variant.is_fork,
            priority: 0,
            source: Some(alt.source),
        });
        self.flat.values.push(variant);
    }

    /// All ways to write `alt` out.
    fn expand(&mut self, def: DefId, alt: &Alt) -> Vec<Fragment> {
        // The choices for one stretch after another, with the types of their outputs.
        let mut factors: Vec<(Vec<Fragment>, Vec<Ty>)> = Vec::new();
        for &part in &alt.parts {
            let choices = self.choices(part, alt);
            if !self.charge(choices.iter().map(Fragment::size).sum::<usize>() / 8, alt) {
                return Vec::new();
            }
            let value = part.reads_value.then(|| self.resolver.type_of(part.target));
            let types = value.into_iter().chain(part.reads_span.then(Ty::span));
            match (factors.last_mut(), choices.as_slice()) {
                (Some((before, known)), [only]) if before.len() == 1 => {
                    before[0].append(only);
                    known.extend(types);
                }
                _ => factors.push((choices, types.collect())),
            }
        }
        let (mut endings, mut types) = (vec![Fragment::default()], Vec::new());
        while let Some((choices, own_types)) = factors.pop() {
            // A tail could not know which of several operators came before it.
            let is_ranked = |choice: &Fragment| {
                choice
                    .precedence
                    .is_some_and(|id| self.resolver.tokens.tokens[id].precedence.is_some())
            };
            let mut open = factors
                .iter()
                .map(|factor| &factor.0)
                .chain([&choices])
                .filter(|choices| choices.len() > 1);
            let needs_operator = alt.prec.is_none()
                && endings
                    .iter()
                    .any(|ending| !ending.symbols.is_empty() && ending.precedence.is_none())
                && open.any(|choices| choices.iter().any(is_ranked));
            let most = match self.resolver.defs[def].kind {
                _ if needs_operator => MAX_VARIANTS_WITH_OPERATORS,
                DefKind::Inline => MAX_INLINE_VARIANTS,
                DefKind::Rule | DefKind::List => MAX_VARIANTS,
            };
            if endings.len() > 2 && choices.len() > 1 && choices.len() * endings.len() > most {
                let certain = factors.iter().rev().filter(|factor| factor.0.len() == 1);
                let precedence = certain.filter_map(|factor| factor.0[0].precedence).next();
                let tail = self.flat.rules.next_id();
                endings = self.tail(def, alt, endings, &types, precedence);
                if most > MAX_VARIANTS && tail != self.flat.rules.next_id() {
                    let message = format!(
                        "this can be written out in more than {most} ways, and past that limit the parser cannot tell where it ends or how tightly it binds\n\
                         help: make a rule of some of its options{}",
                        if needs_operator {
                            ", or write one alternative for each operator"
                        } else {
                            ""
                        }
                    );
                    self.flat.cuts.insert(tail, Cut { source: alt.source, message });
                }
            }
            let total = |all: &[Fragment]| all.iter().map(Fragment::size).sum::<usize>();
            let size = total(&choices)
                .saturating_mul(endings.len())
                .saturating_add(total(&endings).saturating_mul(choices.len()));
            if !self.charge(size, alt) {
                return Vec::new();
            }
            let pairs = choices
                .iter()
                .flat_map(|choice| endings.iter().map(move |ending| (choice, ending)));
            let joined = pairs.map(|(choice, ending)| {
                let mut both = choice.clone();
                both.append(ending);
                both
            });
            endings = joined.collect();
            types.splice(..0, own_types);
        }
        let is_labelled = self.resolver.defs[def].syntax.is_some_and(|rule| rule.label.is_some());
        for variant in &mut endings {
            if alt.reads_span {
                let span = variant.span();
                variant.outputs.insert(0, span);
            }
            variant.conclude(alt.op);
            variant.outline.conclude(alt, &variant.symbols, &self.flat);
            variant.precedence = alt.prec.or(variant.precedence);
            variant.preferences.yield_to(&alt.prefer);
            variant.is_fork |= alt.is_fork;
            if self.has_priorities {
                variant.priorities.splice(..0, alt.priority);
            }
            variant.labelled.extend(is_labelled.then_some((def, 0..variant.symbols.len())));
        }
        endings
    }

    /// Counts `size`, and says whether there is room for it.
    fn charge(&mut self, size: usize, alt: &Alt) -> bool {
        let Some(before) = self.size else { return false };
        self.size = Some(before.saturating_add(size)).filter(|&size| size <= 8 * MAX_ITEMS);
        if self.size.is_none() {
            let message = format!("with inline rules and options written out, {}", TooLarge::Items);
            self.resolver.messages.error(self.resolver.sources[alt.source].extent, message);
            self.resolver.is_distorted = true;
        }
        self.size.is_some()
    }

    fn choices(&mut self, part: Part, alt: &Alt) -> Vec<Fragment> {
        let has_tree = self.resolver.has_tree();
        let one = |symbol, value| Fragment {
            outline: Outline::symbol(has_tree),
            symbols: vec![symbol],
            outputs: vec![value],
            ..Fragment::default()
        };
        let token = |id, value| Fragment { precedence: Some(id), ..one(Symbol::Token(id), value) };
        let value = if self.resolver.type_of(part.target).is_unit() {
            Operand::Unit
        } else {
            Operand::Symbol(0)
        };
        let known = match part.target {
            Target::Token(id) if Some(id) == self.resolver.tokens.error => {
                let mut error = token(id, value);
                error.outputs = vec![error.span()];
                Some(vec![error])
            }
            Target::Token(id) | Target::Literal(id) => Some(vec![token(id, value)]),
            Target::Def(id) => self.flat.rule_of[id]
                .map(|rule| vec![one(Symbol::Rule(rule), value)])
                .or_else(|| self.variants[id].clone()),
            Target::Unknown => None,
        };
        // What is unknown becomes a token of its own, so that the rest can still be checked.
        let mut choices = known.unwrap_or_else(|| {
            let id = self
                .resolver
                .tokens
                .add_unlexed("…", self.resolver.sources[alt.source].extent.first);
            self.flat.stand_ins.push(id);
            vec![token(id, Operand::Unit)]
        });
        for choice in &mut choices {
            choice.outline.cast(part.role);
            if let Target::Def(id) = part.target
                && self.flat.rule_of[id].is_none()
            {
                choice.parts = vec![(id, 0..choice.symbols.len())];
            }
            choice.outputs.truncate(usize::from(part.reads_value));
            if part.reads_span {
                let span = choice.span();
                choice.outputs.push(span);
            }
        }
        choices
    }

    /// Replaces the non-empty `endings`, whose outputs have `types`, with one rule. Those without
    /// a token of their own get `precedence`.
    fn tail(
        &mut self,
        def: DefId,
        alt: &Alt,
        endings: Vec<Fragment>,
        types: &[Ty],
        precedence: Option<TokenId>,
    ) -> Vec<Fragment> {
        let (mut empty, full): (Vec<_>, Vec<_>) =
            endings.into_iter().partition(|ending| ending.symbols.is_empty());
        if full.is_empty() {
            return empty;
        }
        let ty = Ty::sequence(types);
        let value = if ty.is_unit() { Operand::Unit } else { Operand::Symbol(0) };
        let rule = self.add_rule(def, RuleKind::Tail, ty);
        for mut ending in full {
            ending.conclude(Op::Tuple);
            ending.precedence = ending.precedence.or(precedence);
            self.add_alternative(rule, ending, alt);
        }
        let mut reference = Fragment { symbols: vec![Symbol::Rule(rule)], ..Fragment::default() };
        reference.outline = Outline::symbol(self.resolver.has_tree());
        reference.outputs = match types.len() {
            1 => vec![value],
            count => (0..count).map(|nth| reference.step(Op::Field(nth), vec![value])).collect(),
        };
        empty.insert(0, reference);
        empty
    }
}
