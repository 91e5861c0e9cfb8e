//! Finds the two shapes of recursion that consume no token.

use super::Analysis;
use crate::collections::{IdVec, components};
use crate::grammar::{Grammar, RuleId, Symbol};

/// Whether some rule derives itself (`A ⇒ A`) or is left-recursive behind nullable symbols
/// (`A ⇒ B A x` with a nullable `B`). If not, no choice of actions reduces for ever.
pub fn may_reduce_for_ever(grammar: &Grammar, analysis: &Analysis) -> bool {
    let mut begins_with: IdVec<RuleId, _> = IdVec::filled(Vec::new(), grammar.rules().len());
    let mut becomes = begins_with.clone();
    let mut hidden = begins_with.clone();
    for (id, alternative) in grammar.useful_alternatives() {
        for (at, &symbol) in alternative.symbols.iter().enumerate() {
            let Symbol::Rule(rule) = symbol else { break };
            begins_with[alternative.rule].push(rule);
            if analysis.nullable_rest(grammar.item(id, at + 1)) {
                becomes[alternative.rule].push(rule);
            }
            if at > 0 {
                hidden[alternative.rule].push(rule);
            }
            if !analysis.nullable(symbol) {
                break;
            }
        }
    }
    lies_on_cycle(&becomes, &becomes) || lies_on_cycle(&hidden, &begins_with)
}

/// Whether one of `edges` lies on a cycle of `graph`, which includes them.
fn lies_on_cycle(edges: &IdVec<RuleId, Vec<RuleId>>, graph: &IdVec<RuleId, Vec<RuleId>>) -> bool {
    let mut head: IdVec<RuleId, RuleId> = graph.ids().collect();
    for component in components(graph) {
        for &member in &component {
            head[member] = component[0];
        }
    }
    edges.entries().any(|(from, targets)| targets.iter().any(|&to| head[from] == head[to]))
}
