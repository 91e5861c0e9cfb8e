//! Which values are read. In LALRPOP every symbol has one; here a literal gets one only if it must,
//! and a macro's parameter that only its tests look at is no symbol at all.

use super::types::Types;
use crate::cli::read::Message;
use crate::cli::read::lalrpop::Expansion;
use crate::cli::read::lalrpop::ast::{Action, Mark};
use crate::cli::read::lalrpop::nodes::{Kind, NodeId, Typed, Use, selected};
use crate::collections::{IdVec, IndexMap, IndexSet};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Need {
    #[default]
    Nothing,
    Symbol,
    Value,
}

#[derive(Default)]
pub(super) struct TokenUsage {
    pub is_read: bool,
    /// The `#[cfg]` around each use.
    pub conditions: IndexSet<Vec<String>>,
}

pub(super) struct Usage {
    /// For each instance of a macro, what it needs of its arguments.
    pub parameters: IdVec<NodeId, Vec<Need>>,
    /// The terminals that stand in some rule.
    pub tokens: IndexMap<NodeId, TokenUsage>,
    /// The items of which some list is read. All its lists are then written alike, since two rules
    /// for one list could conflict.
    lists: IndexSet<NodeId>,
    has_changed: bool,
}

/// Which of `symbols` the action reads, or else the rule's value, unless that `is_unit`.
pub(super) fn read(symbols: &[Use<'_>], action: Option<&Action<'_>>, is_unit: bool) -> Vec<bool> {
    let has_names = symbols.iter().any(|symbol| matches!(symbol.mark, Mark::Named(_)));
    let reads = action.map_or(!is_unit, |action| has_names || action.code.contains("<>"));
    selected(symbols).into_iter().map(|is_selected| is_selected && reads).collect()
}

impl Usage {
    pub fn new(expansion: &Expansion<'_>, types: &Types) -> Result<Self, Message> {
        let Expansion { syntax, nodes, .. } = expansion;
        let parameters = nodes.iter().map(|node| vec![Need::Nothing; node.inner.len()]).collect();
        let (tokens, lists) = Default::default();
        let mut usage = Self { parameters, tokens, lists, has_changed: true };
        while std::mem::take(&mut usage.has_changed) {
            // An instance tends to come after those that use it.
            for (owner, body) in
                nodes.ids().rev().flat_map(|id| nodes[id].bodies.iter().map(move |body| (id, body)))
            {
                for part in body.ty.iter().flatten() {
                    if let Typed::Of(Use { parameter: Some(nth), .. }) = part {
                        usage.need(owner, *nth, true);
                    }
                }
                let is_unit = types.of_body(expansion, body, &[]).is_none();
                for (written, symbols) in &body.alternatives {
                    let conditions = [&body.rule.conditions, &written.conditions]
                        .map(|each| &each.predicates[..])
                        .concat();
                    for (symbol, is_read) in
                        symbols.iter().zip(read(symbols, written.action.as_ref(), is_unit))
                    {
                        usage.visit(expansion, (owner, &conditions), symbol, is_read);
                    }
                }
            }
        }
        usage.tokens.sort_by_cached_key(|&id, _| nodes[id].span.start);
        let declared: IndexSet<_> =
            syntax.tokens.iter().filter_map(|line| line.terminal.as_ref()).collect();
        let is_missing = |id: &&NodeId| matches!(&nodes[**id].kind, Kind::Token(each) if !declared.contains(each));
        match usage.tokens.keys().find(is_missing).filter(|_| syntax.catch_all.is_none()) {
            Some(&id) => Err(expansion.undeclared(id)),
            None => Ok(usage),
        }
    }

    /// Whether the `item` of a repetition with this `sign` is read.
    pub fn reads_item(&self, item: NodeId, sign: char, is_read: bool) -> bool {
        if sign == '?' { is_read } else { self.lists.contains(&item) }
    }

    fn need(&mut self, owner: NodeId, nth: usize, is_read: bool) {
        let (known, need) =
            (&mut self.parameters[owner][nth], if is_read { Need::Value } else { Need::Symbol });
        self.has_changed |= need > *known;
        *known = need.max(*known);
    }

    fn visit(
        &mut self,
        expansion: &Expansion<'_>,
        place: (NodeId, &[String]),
        symbol: &Use<'_>,
        is_read: bool,
    ) {
        if let Some(nth) = symbol.parameter {
            return self.need(place.0, nth, is_read);
        }
        let inner = expansion.inner(symbol);
        match expansion.nodes[symbol.node].kind {
            Kind::Token(_) => {
                let token = self.tokens.entry(symbol.node).or_default();
                token.is_read |= is_read;
                token.conditions.insert(place.1.to_vec());
            }
            Kind::Group => {
                for (each, is_selected) in inner.iter().zip(selected(inner)) {
                    self.visit(expansion, place, each, is_read && is_selected);
                }
            }
            Kind::Repeat(sign) => {
                self.has_changed |= is_read && sign != '?' && self.lists.insert(inner[0].node);
                self.visit(
                    expansion,
                    place,
                    &inner[0],
                    self.reads_item(inner[0].node, sign, is_read),
                );
            }
            Kind::Rule(_) => {
                for (each, need) in inner.iter().zip(self.parameters[symbol.node].clone()) {
                    if need != Need::Nothing {
                        self.visit(expansion, place, each, need == Need::Value);
                    }
                }
            }
            Kind::Location(_) | Kind::Error => {}
        }
    }
}
