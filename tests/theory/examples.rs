//! Every example of a conflict is checked: by Earley's parser if it claims two trees, and by
//! replaying its tree on the table.

use crate::support::random::{Case, Declarations, cases};
use crate::support::{corpus_grammar, earley, words};
use lr_core::analysis::may_reduce_for_ever;
use lr_core::automaton::{Choice, Method, StateId};
use lr_core::explain::{Conflict, Examples, Reading, conflicts};
use lr_core::grammar::{AltId, Grammar, Symbol, TokenId};
use lr_core::table::{Action, Construction};
use rustc_hash::FxHashSet as HashSet;

fn construct(grammar: &Grammar, method: Method) -> Construction {
    Construction::new(grammar.clone(), method).unwrap()
}

/// The reductions that no declaration has ruled out.
fn reductions(built: &Construction, state: StateId, token: TokenId) -> Vec<AltId> {
    let mut conflicts = built.table.conflicts();
    match (
        conflicts.find(|each| (each.state, each.token) == (state, token)),
        built.table.action(&built.grammar, state, token),
    ) {
        (Some(conflict), _) => conflict.resolution.reductions.clone(),
        (None, Action::Reduce(alt)) => vec![alt],
        _ => Vec::new(),
    }
}

/// Builds the tree with moves that the table allows, and gives each as state, position and action.
fn replay(built: &Construction, reading: &Reading) -> Vec<(StateId, usize, Choice)> {
    let (grammar, tokens) = (&built.grammar, reading.tokens().unwrap());
    let root = reading.nodes[reading.root()].symbol;
    let nth = grammar.starts().iter().position(|&start| Symbol::Rule(start) == root).unwrap();
    let (mut stack, mut at, mut moves) = (vec![StateId::start(nth)], 0, Vec::new());
    for node in reading.nodes.iter() {
        let (state, next) =
            (stack[stack.len() - 1], tokens.get(at).copied().unwrap_or(TokenId::END));
        moves.push((state, at, node.alt.map_or(Choice::Shift, Choice::Reduce)));
        if let Some(alt) = node.alt {
            assert!(reductions(built, state, next).contains(&alt), "the reduction is allowed");
            stack.truncate(stack.len() - grammar[alt].symbols.len());
        } else {
            assert_eq!(node.symbol, Symbol::Token(next));
            at += 1;
        }
        stack.push(built.table.rows[stack[stack.len() - 1]].goto(node.symbol).unwrap());
    }
    assert_eq!(
        (at, built.table.action(grammar, stack[1], TokenId::END)),
        (tokens.len(), Action::Accept)
    );
    moves.push((stack[1], at, Choice::Shift));
    moves
}

fn verify(built: &Construction, conflict: &Conflict, examples: &Examples, name: &str) {
    for (reading, action) in examples.readings.iter().zip(conflict.actions) {
        let Some(reading) = reading else { continue };
        let tokens = reading.tokens().unwrap();
        let context = format!("`{}` for {conflict:?} in\n{name}", words(&built.grammar, &tokens));
        assert_eq!(
            tokens.get(reading.point).unwrap_or(&TokenId::END),
            &conflict.token,
            "{context}"
        );
        assert!(
            replay(built, reading).contains(&(conflict.state, reading.point, action)),
            "{context}"
        );
        let folded = reading.folded(&built.grammar);
        let leaves = folded.nodes.iter().filter(|node| node.alt.is_none());
        assert!(leaves.map(|leaf| &leaf.symbol).eq(&reading.words), "{context}");
        assert_eq!(folded.nodes[folded.focus].alt, reading.nodes[reading.focus].alt, "{context}");
    }
    if examples.ambiguous {
        let [Some(first), Some(second)] = &examples.readings else {
            panic!("two trees in\n{name}")
        };
        assert!(first.words == second.words && first.nodes != second.nodes, "{name}");
        let Symbol::Rule(start) = first.nodes[first.root()].symbol else {
            panic!("a rule is the root")
        };
        assert_eq!(
            earley::count_trees(&built.grammar, start, &first.tokens().unwrap()),
            earley::MANY,
            "{name}"
        );
    }
}

#[test]
fn examples_reach_their_conflicts_and_ambiguities_have_two_trees() {
    let (mut all, mut shown, mut ambiguous) = (0, 0, 0);
    for Case { text, grammar, mut random } in cases(60, Declarations::Random) {
        let built = construct(&grammar, random.pick(&Method::ALL));
        for (conflict, examples) in conflicts(&built) {
            verify(&built, &conflict, &examples, &text);
            all += 1;
            shown += usize::from(examples.sentence().is_some());
            ambiguous += usize::from(examples.ambiguous);
        }
    }
    // Random precedence leaves many conflicts that no sentence reaches.
    assert!(2 * shown > all && 10 * ambiguous > all, "{all}, {shown}, {ambiguous}");
}

#[test]
#[ignore = "slow"]
fn slow_without_declarations_both_actions_of_a_canonical_conflict_have_the_same_beginning() {
    let (mut all, mut ambiguous) = (0, 0);
    for Case { text, grammar, .. } in cases(200, Declarations::None) {
        let built = construct(&grammar, Method::Lr1);
        // With infinitely many ways to derive nothing, a search may run out of steps.
        if may_reduce_for_ever(&grammar, &built.analysis) {
            continue;
        }
        let found = conflicts(&built);
        let counts = built.table.conflict_counts();
        assert_eq!(found.len(), counts.shift_reduce + counts.reduce_reduce);
        for (conflict, examples) in found.iter().filter(|_| found.len() < 300) {
            verify(&built, conflict, examples, &text);
            all += 1;
            ambiguous += usize::from(examples.ambiguous);
            let beginning = |reading: &Option<Reading>| {
                reading.as_ref().map(|reading| reading.words[..reading.point].to_vec())
            };
            let beginnings: HashSet<_> = examples.readings.iter().map(beginning).collect();
            assert!(
                beginnings.len() == 1 && !beginnings.contains(&None),
                "{beginnings:?}: {conflict:?} in\n{text}"
            );
        }
    }
    assert!(2 * ambiguous > all && ambiguous < all, "{ambiguous} of {all}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS")]
fn every_conflict_of_real_grammars_has_an_example() {
    for (name, count, proved) in [("lua53", 2, 2), ("php7", 2, 2), ("awk", 131, 118)] {
        let built = construct(&corpus_grammar(name), Method::Ielr);
        let found = conflicts(&built);
        assert_eq!(found.len(), count);
        for (conflict, examples) in &found {
            verify(&built, conflict, examples, name);
            assert!(examples.sentence().is_some(), "{conflict:?} of {name}");
        }
        assert_eq!(found.iter().filter(|each| each.1.ambiguous).count(), proved, "{name}");
    }
}
