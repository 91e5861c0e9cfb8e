//! The five methods on random grammars. Canonical LR(1) is the oracle for IELR, and Earley's
//! parser for all of them.

use crate::support::random::{Case, Declarations, cases};
use crate::support::{earley, words};
use lr_core::automaton::{Choice, Method, State, StateId};
use lr_core::collections::Id;
use lr_core::grammar::{AltId, Grammar, TokenId};
use lr_core::table::{Action, Construction, Refusal, Step};
use rustc_hash::FxHashSet as HashSet;

fn construct(grammar: &Grammar, method: Method) -> Construction {
    Construction::new(grammar.clone(), method).unwrap()
}

/// The reductions, which determine the tree, or the index of the token that was refused.
fn parse(built: &Construction, nth: usize, input: &[TokenId]) -> Result<Vec<AltId>, usize> {
    let mut reductions = Vec::new();
    let outcome = built.interpreter(nth).parse(input, |step| {
        if let Step::Reduce(alt, _) = step {
            reductions.push(alt);
        }
    });
    outcome.map(|()| reductions).map_err(|(at, _): (usize, Refusal)| at)
}

/// The states that the same symbols lead to in two automata or tables of `grammar`.
fn pairs(grammar: &Grammar, ours: &[State], theirs: &[State]) -> HashSet<(StateId, StateId)> {
    let starts = (0..grammar.starts().len()).map(StateId::start);
    let mut pending: Vec<_> = starts.map(|start| (start, start)).collect();
    let mut pairs = HashSet::default();
    while let Some((our, their)) = pending.pop() {
        if pairs.insert((our, their)) {
            for (symbol, next) in ours[our.index()].transitions() {
                pending.extend(theirs[their.index()].goto(symbol).map(|theirs| (next, theirs)));
            }
        }
    }
    pairs
}

#[test]
fn ielr_parses_as_canonical_lr1_does() {
    let (mut accepted, mut lalr_differs) = (0, 0);
    for Case { text, grammar, mut random } in cases(1500, Declarations::Random) {
        let [lalr, ielr, lr1] =
            [Method::Lalr, Method::Ielr, Method::Lr1].map(|method| construct(&grammar, method));
        for _ in 0..20 {
            let nth = random.below(grammar.starts().len());
            let input = random.input(&grammar, grammar.starts()[nth]);
            let expected = parse(&lr1, nth, &input);
            assert_eq!(
                parse(&ielr, nth, &input),
                expected,
                "`{}` in\n{text}",
                words(&grammar, &input)
            );
            accepted += usize::from(expected.is_ok());
            lalr_differs += usize::from(parse(&lalr, nth, &input) != expected);
        }
    }
    assert!(accepted > 1000 && lalr_differs > 100, "the cases are too tame");
}

#[test]
fn ielr_has_every_action_of_canonical_lr1_and_no_conflict_of_its_own() {
    for Case { text, grammar, .. } in cases(1500, Declarations::Random) {
        let [ielr, lr1] = [Method::Ielr, Method::Lr1].map(|method| construct(&grammar, method));
        let reachable = pairs(&grammar, &ielr.table.rows, &lr1.table.rows);
        for &(our, their) in &reachable {
            for token in grammar.tokens().ids() {
                let ours = ielr.table.action(&grammar, our, token);
                let is_right = match (ours, lr1.table.action(&grammar, their, token)) {
                    (Action::Shift(_), Action::Shift(_)) => true,
                    // A merged state may reduce before it finds the error.
                    (Action::Reduce(_), Action::Error) => {
                        lr1.automaton.states[their].contenders(&grammar, token) == (false, vec![])
                    }
                    (ours, theirs) => ours == theirs,
                };
                assert!(is_right, "{our:?} on {} in\n{text}", grammar[token].name);
            }
        }
        let canonical: HashSet<_> =
            lr1.table.conflicts().map(|each| (each.state, each.token)).collect();
        let merged = pairs(&grammar, &ielr.automaton.states, &lr1.automaton.states);
        for conflict in ielr.table.conflicts() {
            let is_reachable = reachable.iter().any(|pair| pair.0 == conflict.state);
            let mut originals = merged.iter().filter(|pair| pair.0 == conflict.state);
            let is_real = originals.any(|pair| canonical.contains(&(pair.1, conflict.token)));
            assert!(is_real || !is_reachable, "{conflict:?} in\n{text}");
        }
    }
}

#[test]
fn lr0_slr_and_lalr_have_the_same_states_and_the_others_no_fewer() {
    for Case { text, grammar, .. } in cases(500, Declarations::Random) {
        let [lr0, slr, lalr, ielr, lr1] =
            Method::ALL.map(|method| construct(&grammar, method).table.rows.len());
        assert!(lr0 == slr && slr == lalr && lalr <= ielr && lalr <= lr1, "{text}");
    }
}

#[test]
fn tables_without_conflicts_agree_with_earley() {
    let mut tables = 0;
    for Case { text, grammar, mut random } in cases(1000, Declarations::None) {
        let all = Method::ALL.map(|method| construct(&grammar, method));
        let is_free = |built: &Construction| built.table.conflicts().next().is_none();
        assert!(all.is_sorted_by_key(is_free), "a stronger method has a conflict in\n{text}");
        let free: Vec<_> = all.iter().filter(|built| is_free(built)).collect();
        tables += free.len();
        for _ in 0..if free.is_empty() { 0 } else { 10 } {
            let nth = random.below(grammar.starts().len());
            let start = grammar.starts()[nth];
            let input = random.input(&grammar, start);
            let context = format!("`{}` in\n{text}", words(&grammar, &input));
            let expected = earley::recognise(&grammar, start, &input);
            assert!(earley::count_trees(&grammar, start, &input) < earley::MANY, "{context}");
            for built in &free {
                let method = built.automaton.method;
                assert_eq!(parse(built, nth, &input).map(drop), expected, "{method}: {context}");
            }
        }
    }
    assert!(tables > 1000, "the cases are too wild");
}

#[test]
fn a_contested_cell_holds_the_action_that_won() {
    for Case { text, grammar, mut random } in cases(300, Declarations::Random) {
        let built = construct(&grammar, random.pick(&Method::ALL));
        for contest in &built.table.contests {
            let held = match built.table.action(&grammar, contest.state, contest.token) {
                Action::Shift(_) | Action::Accept => Choice::Shift,
                Action::Reduce(alt) => Choice::Reduce(alt),
                Action::Error => Choice::Error,
            };
            assert_eq!(Some(held), contest.resolution.choice, "{contest:?} in\n{text}");
        }
    }
}
