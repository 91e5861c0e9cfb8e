//! The build's search for an ambiguity among forks, against a count of trees.

use crate::support::random::{Case, Declarations, cases};
use crate::support::{earley, grammar, sentences};
use lr_core::automaton::Method;
use lr_core::explain::{Dialect, Lint, Options, check};
use lr_core::grammar::Grammar;
use lr_core::table::Construction;

fn is_called_ambiguous(grammar: &Grammar) -> bool {
    let built = Construction::new(grammar.clone(), Method::Glr).unwrap();
    let options = Options { allowed: &Lint::ALL, ..Options::new(Dialect::Macro) };
    check(&built, &options).iter().any(|error| error.headline.starts_with("ambiguous grammar"))
}

#[test]
fn the_same_grammars_are_refused_in_every_release() {
    let (mut refused, mut witnessed) = (Vec::new(), 0);
    for (nth, Case { grammar, .. }) in cases(80, Declarations::None).take(80).enumerate() {
        if is_called_ambiguous(&grammar) {
            refused.push(nth);
            let has_two_trees = |tokens: &Vec<_>| {
                grammar
                    .starts()
                    .iter()
                    .any(|&start| earley::count_trees(&grammar, start, tokens) > 1)
            };
            witnessed += usize::from(sentences(&grammar, 6).iter().any(has_two_trees));
        }
    }
    assert_eq!(
        refused,
        [
            4, 8, 10, 11, 20, 23, 24, 25, 29, 30, 33, 35, 36, 41, 42, 44, 46, 48, 49, 50, 51, 52,
            53, 56, 63, 65, 66, 70, 72, 77, 78
        ]
    );
    assert!(10 * witnessed >= 7 * refused.len(), "{witnessed}");
}

#[test]
fn more_lookahead_is_no_ambiguity_and_one_fork_can_be_one() {
    assert!(!is_called_ambiguous(&grammar("S -> a S a | b S b | %empty")));
    assert!(!is_called_ambiguous(&grammar("S -> A S b | x\nA -> %empty")));
    assert!(is_called_ambiguous(&grammar("E -> E + E | n")));
}
