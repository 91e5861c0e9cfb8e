//! Makes as few templates of a macro's instances as will do.
//!
//! Instances are one template if they are written alike and use the same templates, so they are
//! split until that holds, as the states of an automaton are in minimising it.

use super::Writer;
use super::layout::Text;
use super::usage::Need;
use crate::cli::read::lalrpop::ast::Terminal;
use crate::cli::read::lalrpop::nodes::{Kind, NodeId};
use crate::collections::{IndexMap, IndexSet};
use crate::report::identifiers::spelled;

/// After so many rounds of splitting, each instance becomes a template of its own.
const MAX_ROUNDS: usize = 40;

impl Writer<'_, '_> {
    /// Names all rules and templates, and gives a node for each, by the file's rule that it is from.
    pub(super) fn variants(&mut self) -> Vec<Vec<NodeId>> {
        let nodes = &self.expansion.nodes;
        let own_name = |kind: &Kind<'_>| match kind {
            Kind::Rule(name) => self.names.rules[name].clone(),
            _ => String::new(),
        };
        self.callees = nodes.iter().map(|node| own_name(&node.kind)).collect();
        let is_instance =
            |id: &NodeId| !nodes[*id].bodies.is_empty() && !nodes[*id].inner.is_empty();
        let instances: Vec<_> = nodes.ids().filter(is_instance).collect();
        let wishes: Vec<_> = instances.iter().map(|&id| self.wish(id)).collect();
        let mut classes =
            numbered(instances.iter().map(|&id| nodes[id].bodies[0].nth).zip(&wishes));
        for round in 1.. {
            for (&id, class) in instances.iter().zip(&classes) {
                self.callees[id] = class.to_string();
            }
            let finer = numbered(instances.iter().map(|&id| {
                let mut text = Text::at_depth(0);
                nodes[id].bodies.iter().for_each(|body| self.rule(&mut text, id, body));
                text.finish()
            }));
            if finer == classes {
                break;
            }
            classes = if round < MAX_ROUNDS { finer } else { (0..instances.len()).collect() };
        }

        let (mut firsts, mut plain) = (IndexMap::default(), IndexSet::default());
        for ((&id, class), wish) in instances.iter().zip(classes).zip(wishes) {
            let own = &self.names.rules[self.syntax.rules[nodes[id].bodies[0].nth].name.as_str()];
            let name = || match *own == wish && plain.insert(own.clone()) {
                true => wish,
                false => self.names.symbols.fresh(&spelled(&wish, "_"), "rule"),
            };
            self.callees[id] = firsts.entry(class).or_insert_with(|| (id, name())).1.clone();
        }
        let mut variants = vec![Vec::new(); self.syntax.rules.len()];
        let rules = nodes.ids().filter(|&id| nodes[id].inner.is_empty());
        for id in rules.chain(firsts.values().map(|first| first.0)) {
            nodes[id].bodies.iter().for_each(|body| variants[body.nth].push(id));
        }
        variants
    }

    /// The name of an instance's macro, and the strings that only its tests look at.
    fn wish(&self, id: NodeId) -> String {
        let nodes = &self.expansion.nodes;
        let arguments = nodes[id].inner.iter().zip(&self.usage.parameters[id]);
        let tested = arguments.filter_map(|(argument, need)| match &nodes[argument.node].kind {
            Kind::Token(Terminal::Quoted(text)) if *need == Need::Nothing => {
                Some(spelled(text, "_-"))
            }
            _ => None,
        });
        [self.callees[id].clone()].into_iter().chain(tested).collect::<Vec<_>>().join("_")
    }
}

/// For each of `keys`, the number of different ones before its first occurrence.
fn numbered<K: Eq + std::hash::Hash>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut seen = IndexSet::default();
    keys.map(|key| seen.insert_full(key).0).collect()
}
