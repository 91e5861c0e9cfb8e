//! The subset construction on the NFA of items against closure and goto.

use crate::lr::{assert_has, lr};
use crate::support::random::{Declarations, cases};
use lr_core::automaton::{Closure, Lookaheads, Method};
use lr_core::cli::nfa::Nfa;
use lr_core::table::Construction;
use std::collections::BTreeSet;

#[test]
fn subsets_are_the_states_of_closure_and_goto() {
    for case in cases(400, Declarations::None) {
        for method in [Method::Lr0, Method::Lr1] {
            let Construction { grammar, analysis, automaton, .. } =
                &Construction::new(case.grammar.clone(), method).unwrap();
            let nfa =
                if method == Method::Lr1 { Nfa::lr1(grammar, analysis) } else { Nfa::lr0(grammar) }
                    .unwrap();
            let subsets = nfa.subsets().unwrap();
            assert_eq!(subsets.len(), automaton.states.len(), "{}", case.text);
            let (lookaheads, mut closure) =
                (Lookaheads::new(grammar, analysis, automaton), Closure::new(grammar));
            for (id, state) in automaton.states.entries() {
                let mut items = BTreeSet::new();
                for &item in closure.closure(&state.kernel) {
                    match method {
                        Method::Lr1 => items.extend(
                            lookaheads.of(id, item).iter().map(|token| (item, Some(token))),
                        ),
                        _ => items.extend([(item, None)]),
                    }
                }
                let nodes = subsets[id]
                    .nodes
                    .iter()
                    .map(|&node| (nfa.nodes[node].item, nfa.nodes[node].lookahead));
                assert_eq!(BTreeSet::from_iter(nodes), items, "{}", case.text);
                let transitions = BTreeSet::from_iter(subsets[id].transitions.iter().copied());
                assert_eq!(transitions, state.transitions().collect(), "{}", case.text);
            }
        }
    }
}

#[test]
fn graph_draws_the_nfa_and_its_subsets() {
    let graph = |options| lr(&format!("graph {options}"), "S -> C C\nC -> c C | d").success();
    let nodes = |dot: &str| {
        dot.lines().filter(|line| line.contains("[label=") && !line.contains("->")).count()
    };
    let nfa = graph("--nfa");
    assert_eq!((nodes(&nfa), nfa.matches("ε").count()), (10, 7));
    assert_has(&nfa, "C → · d\\lin states 0, 2, 3");
    assert_has(&graph("--nfa --method lr1"), "C → c · C, d");
    assert_eq!(
        ["--nfa --subsets", "--nfa --subsets --method lr1", "--method lr1"]
            .map(|it| nodes(&graph(it))),
        [7, 10, 10]
    );
}
