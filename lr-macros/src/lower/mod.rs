//! Lowers a [`File`] to a [`Program`]: resolves names, instantiates templates, writes sugar and
//! inline rules out, and assigns values to stacks. It always gives a program; what an error left
//! unknown is stood in for.

mod actions;
mod defs;
mod fragment;
mod inline;
mod instances;
mod literals;
mod model;
mod nodes;
mod prefer;
mod resolve;
mod sketch;
mod starts;
mod sugar;
mod tokens;
mod types;
mod values;

pub use model::*;
pub use nodes::{Child, KindId, Nodes, PlanId};
pub use sketch::sketches;
pub use types::{Ty, input_lifetime, name_elided};

use crate::messages::Messages;
use crate::syntax::{File, Rule};
use defs::{Def, DefId, DefKind, Target};
use lr_core::collections::{IdSet, IndexSet};
use lr_core::explain::Lint;
use resolve::Resolver;

pub fn lower<'f>(file: &'f File, messages: &mut Messages) -> Program<'f> {
    let mut resolver = Resolver::run(file, messages);
    // What a parser leaves unused of a part stays out of its tables.
    let is_kept =
        |rule: &Rule| rule.parameters.is_empty() && (!rule.is_of_part || rule.visibility.is_some());
    let is_plain_rule =
        |def: &Def<'_>| def.kind == DefKind::Rule && def.syntax.is_some_and(is_kept);
    let wanted = reached(&resolver, is_plain_rule);
    warn_of_unused(&mut resolver, is_plain_rule);
    let mut flat = inline::flatten(&mut resolver, |def| wanted.contains(def));
    let starts = starts::starts(&mut resolver, &flat);
    flat.draft.starts = starts.iter().map(|start| start.rule).collect();
    let labels = labels(&resolver, &flat);
    let nodes = nodes::nodes(&mut resolver, &flat);

    let Resolver { tokens: mut table, defs, sources, actions, casts, is_distorted, .. } = resolver;
    let values::Values { stacks, of_rule, codes, semantics } =
        values::assign(&flat, &mut table.infos);
    let rules = flat
        .rules
        .entries()
        .map(|(id, &(_, def))| RuleInfo {
            span: defs[def].span,
            lints: defs[def].syntax.map_or(&[], |rule| &rule.lints.ours),
            stack: of_rule[id],
        })
        .collect();
    let names = defs.into_iter().map(|def| def.name).collect();
    let sugar = Sugar { names, parts: flat.values.into_iter().map(|value| value.parts).collect() };
    let mut draft = flat.draft;
    (draft.tokens, draft.error) = (table.tokens, table.error);
    // An alternative with an unknown part is that part alone, since even its precedence is unknown.
    let stand_ins = IdSet::of(draft.tokens.len(), flat.stand_ins);
    for alternative in draft.alternatives.iter_mut() {
        let is_stand_in = |symbol: &&_| matches!(symbol, lr_core::grammar::Symbol::Token(id) if stand_ins.contains(*id));
        if let Some(&stand_in) = alternative.symbols.iter().find(is_stand_in) {
            alternative.symbols = vec![stand_in];
        }
    }
    table.indentation.iter_mut().for_each(|layout| layout.add_longer_openers(&draft));
    Program {
        indentation: table.indentation,
        draft,
        is_distorted,
        tokens: table.infos,
        rules,
        sources,
        starts,
        labels,
        sugar,
        cuts: flat.cuts,
        actions,
        casts,
        stacks,
        codes,
        semantics,
        nodes,
    }
}

fn used_by<'a>(def: &'a Def<'_>) -> impl Iterator<Item = DefId> + 'a {
    def.alts.iter().flat_map(|alt| &alt.parts).filter_map(|part| match part.target {
        Target::Def(id) => Some(id),
        _ => None,
    })
}

/// The definitions for which `is_root` holds, and all that they use.
fn reached(resolver: &Resolver<'_, '_>, is_root: impl Fn(&Def<'_>) -> bool) -> IdSet<DefId> {
    let mut pending =
        resolver.defs.ids().filter(|&id| is_root(&resolver.defs[id])).collect::<Vec<_>>();
    let mut reached = IdSet::new(resolver.defs.len());
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            pending.extend(used_by(&resolver.defs[id]));
        }
    }
    reached
}

/// Warns of inline rules and templates that nothing uses; lr-core does so for the others.
fn warn_of_unused(resolver: &mut Resolver<'_, '_>, is_plain_rule: impl Fn(&Def<'_>) -> bool) {
    let reached = reached(resolver, is_plain_rule);
    let used: IndexSet<&str> = reached
        .iter()
        .filter_map(|id| Some(resolver.defs[id].syntax?.name.text.as_str()))
        .collect();
    let unused = resolver.file.rules.iter().filter(|rule| !used.contains(rule.name.text.as_str()));
    for rule in unused {
        let message = format!(
            "the rule `{}` is never used\nhelp: remove it, or write `#[allow({})]` on the header",
            rule.name,
            Lint::UnusedRules.name()
        );
        resolver.messages.warn(Lint::UnusedRules, &rule.lints.ours, rule.name.span, message);
    }
}

fn labels(resolver: &Resolver<'_, '_>, flat: &inline::Flat) -> Vec<Label> {
    let names = resolver.file.rules.iter().filter_map(|rule| rule.label.as_ref());
    let mut labels: Vec<Label> = Vec::new();
    for name in names {
        if labels.iter().all(|known| known.name != *name) {
            labels.push(Label { name: name.clone(), stretches: Vec::new() });
        }
    }
    for (alt, value) in flat.values.entries() {
        for (def, range) in &value.labelled {
            let name = resolver.defs[*def].syntax.and_then(|rule| rule.label.as_ref());
            if let Some(label) = labels.iter_mut().find(|label| Some(&label.name) == name) {
                label.stretches.push((alt, range.clone()));
            }
        }
    }
    labels
}
