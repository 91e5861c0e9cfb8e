//! The oracle itself, on grammars whose answers are known.

use crate::support::earley::{MANY, count_trees, recognise};
use crate::support::grammar;
use lr_core::grammar::{Grammar, TokenId};

fn tokens(grammar: &Grammar, text: &str) -> Vec<TokenId> {
    let find = |word| grammar.tokens().entries().find(|(_, token)| token.name == word).unwrap().0;
    text.split_whitespace().map(find).collect()
}

#[test]
fn counts_trees() {
    for (text, input, trees) in [
        ("E -> E + E | n", "n + n", 1),
        ("E -> E + E | n", "n + n + n", MANY),
        ("E -> E + E | n", "n +", 0),
        ("S -> A A\nA -> a | %empty", "", 1),
        ("S -> A A\nA -> a | %empty", "a", MANY),
        ("S -> A A\nA -> a | %empty", "a a", 1),
        ("S -> a | a", "a", MANY),
        ("S -> S | a", "a", MANY),
        ("S -> A S b | c\nA -> %empty", "c b b", 1),
    ] {
        let grammar = grammar(text);
        let found = count_trees(&grammar, grammar.starts()[0], &tokens(&grammar, input));
        assert_eq!(found, trees, "`{input}` in {text}");
    }
}

#[test]
fn finds_the_first_bad_token() {
    let grammar = grammar("S -> a b | a c Never\nNever -> c Never");
    for (input, outcome) in [("a b", Ok(())), ("a", Err(1)), ("a c c", Err(1)), ("a b b", Err(2))] {
        assert_eq!(recognise(&grammar, grammar.starts()[0], &tokens(&grammar, input)), outcome);
    }
}
