//! Finds the two shapes of recursion that consume no token.

use super::Analysis;
use crate::collections::{IdVec, components};
use crate::grammar::{Grammar, Item, RuleId, Symbol};

/// The items whose next symbol leads back to their own rule before any token is read.
#[derive(Clone, Debug, Default)]
pub struct EmptyRecursion {
    /// The rule derives itself and nothing else: `A ⇒ A`.
    pub cycles: Vec<Item>,
    /// It is left-recursive behind nullable symbols: `A ⇒ B A x` with a nullable `B`.
    pub hidden: Vec<Item>,
}

impl EmptyRecursion {
    /// Finds all such items of `grammar`.
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Self {
        let mut corners = Vec::new();
        for (id, alternative) in grammar.useful_alternatives() {
            for (at, &symbol) in alternative.symbols.iter().enumerate() {
                let Symbol::Rule(rule) = symbol else { break };
                corners.push((grammar.item(id, at), alternative.rule, rule));
                if !analysis.nullable(symbol) {
                    break;
                }
            }
        }
        let mut hidden = on_cycles(grammar, &corners);
        hidden.retain(|&item| grammar.dot(item) > 0);
        corners.retain(|corner| analysis.nullable_rest(corner.0.advanced()));
        Self { cycles: on_cycles(grammar, &corners), hidden }
    }
}

/// Whether the grammar has any [`EmptyRecursion`]. If not, no choice of actions reduces for ever.
pub fn may_reduce_for_ever(grammar: &Grammar, analysis: &Analysis) -> bool {
    let EmptyRecursion { cycles, hidden } = EmptyRecursion::new(grammar, analysis);
    !cycles.is_empty() || !hidden.is_empty()
}

/// The items of those `edges` that lie on a cycle.
fn on_cycles(grammar: &Grammar, edges: &[(Item, RuleId, RuleId)]) -> Vec<Item> {
    let mut graph: IdVec<RuleId, _> = IdVec::filled(Vec::new(), grammar.rules().len());
    for &(_, from, to) in edges {
        graph[from].push(to);
    }
    let mut head: IdVec<RuleId, RuleId> = graph.ids().collect();
    for component in components(&graph) {
        for &member in &component {
            head[member] = component[0];
        }
    }
    edges.iter().filter(|&&(_, from, to)| head[from] == head[to]).map(|edge| edge.0).collect()
}
