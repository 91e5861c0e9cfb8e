//! The least k for which a grammar is LR(k), against Knuth's construction.

use crate::lr::{DANGLING_ELSE, EXPRESSIONS, assert_has, lr};
use crate::support::random::{Declarations, Random, cases};
use crate::support::{corpus_path, try_grammar};
use lr_core::automaton::Method;
use lr_core::cli::lookahead::{Lookahead, MAX_LOOKAHEAD_STEPS, lookahead};
use lr_core::cli::read;
use lr_core::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};
use lr_core::table::Construction;
use serde_json::json;
use std::collections::{BTreeMap, BTreeSet};

type Strings = BTreeSet<Vec<TokenId>>;
type Items = BTreeSet<(AltId, usize, Vec<TokenId>)>;

/// The canonical LR(k) automaton as the textbook builds it, for k ≥ 1.
struct Knuth<'g> {
    grammar: &'g Grammar,
    k: usize,
    first: BTreeMap<RuleId, Strings>,
}

impl<'g> Knuth<'g> {
    fn new(grammar: &'g Grammar, k: usize) -> Self {
        let first = grammar.rules().ids().map(|rule| (rule, Strings::new())).collect();
        let mut knuth = Self { grammar, k, first };
        loop {
            let before = knuth.first.clone();
            for (_, alternative) in grammar.useful_alternatives() {
                let found = knuth.first(&alternative.symbols, &[]);
                knuth.first.get_mut(&alternative.rule).unwrap().extend(found);
            }
            if knuth.first == before {
                return knuth;
            }
        }
    }

    fn first(&self, symbols: &[Symbol], after: &[TokenId]) -> Strings {
        let parts = symbols.iter().map(|symbol| match *symbol {
            Symbol::Token(token) => Strings::from([vec![token]]),
            Symbol::Rule(rule) => self.first[&rule].clone(),
        });
        let join = |left: &Vec<_>, right: &Vec<_>| {
            left.iter().chain(right).take(self.k).copied().collect()
        };
        parts.chain([Strings::from([after.to_vec()])]).fold(
            Strings::from([Vec::new()]),
            |all, part| {
                all.iter()
                    .flat_map(|left| part.iter().map(move |right| join(left, right)))
                    .collect()
            },
        )
    }

    fn closure(&self, mut items: Items) -> Items {
        let mut pending: Vec<_> = items.iter().cloned().collect();
        while let Some((alt, dot, after)) = pending.pop() {
            let [Symbol::Rule(rule), rest @ ..] = &self.grammar[alt].symbols[dot..] else {
                continue;
            };
            for string in self.first(rest, &after) {
                let alts = self.grammar.alternatives_of(*rule).iter();
                let added = alts.map(|&inner| (inner, 0, string.clone()));
                pending.extend(added.filter(|item| items.insert(item.clone())));
            }
        }
        items
    }

    /// The lookaheads before which some state has two actions.
    fn conflicts(&self) -> Strings {
        let start = |&alt: &AltId| Items::from([(alt, 0, vec![TokenId::END; self.k])]);
        let mut pending: Vec<_> = self.grammar.accepting().iter().map(start).collect();
        let (mut seen, mut conflicts) = (BTreeSet::new(), Strings::new());
        while let Some(kernel) = pending.pop() {
            let (mut gotos, mut actions) = (BTreeMap::<_, Items>::new(), BTreeMap::new());
            for (alt, dot, after) in self.closure(kernel) {
                let rest = &self.grammar[alt].symbols[dot..];
                let action = rest.is_empty().then_some(alt);
                if rest.first().is_none_or(|next| next.token().is_some()) {
                    for string in self.first(rest, &after) {
                        if *actions.entry(string.clone()).or_insert(action) != action {
                            conflicts.insert(string);
                        }
                    }
                }
                if let Some(&next) = rest.first() {
                    gotos.entry(next).or_default().insert((alt, dot + 1, after));
                }
            }
            pending.extend(gotos.into_values().filter(|kernel| seen.insert(kernel.clone())));
        }
        conflicts
    }
}

fn search(grammar: &Grammar, steps: usize) -> Lookahead {
    lookahead(&Construction::new(grammar.clone(), Method::Ielr).unwrap(), steps)
}

/// Two rules for the same text in short contexts, since few random grammars need just 2 or 3 tokens.
fn rivals(random: &mut Random) -> String {
    let mut some = |symbols: &[&'static str], least: usize| {
        let words: Vec<_> = (0..least + random.below(3)).map(|_| random.pick(symbols)).collect();
        words.join(" ") + " %empty"
    };
    let (outer, inner) = (["a", "a", "b", "C", "D"], ["a", "a", "b", "c", "D"]);
    let [s, t, u, v] = [1, 1, 0, 0].map(|least| some(&outer, least));
    let [c, d] = [0, 1].map(|least| some(&inner, least));
    let b = some(&["a", "C"], 0);
    format!(
        "S -> P {s} | Q {t} | c P {u} | c S {v}\nP -> A\nQ -> x {b}\nA -> x\nC -> {c} | b\nD -> {d} | ε"
    )
}

#[test]
fn the_least_k_is_that_of_the_canonical_automata() {
    let mut tally = [0; 5];
    for (nth, mut case) in cases(400, Declarations::None).enumerate() {
        let is_small = case.grammar.item_count() < 20;
        let text = if is_small && nth % 2 == 0 { case.text } else { rivals(&mut case.random) };
        let Some(grammar) = try_grammar(&text) else { continue };
        let conflicts = |k| Knuth::new(&grammar, k).conflicts();
        match search(&grammar, MAX_LOOKAHEAD_STEPS) {
            Lookahead::Least(k) => {
                assert!(conflicts(k.max(1)).is_empty(), "{k}: {text}");
                assert!(k < 2 || !conflicts(k - 1).is_empty(), "{k}: {text}");
                let lr0 = Construction::new(grammar.clone(), Method::Lr0).unwrap();
                assert_eq!(k == 0, lr0.table.contests.is_empty(), "{text}");
                tally[k] += 1;
            }
            Lookahead::More(tokens) => {
                assert!(conflicts(3).contains(&tokens[..]), "{text}");
                tally[4] += 1;
            }
            Lookahead::OutOfSteps(_) => panic!("{text}"),
        }
    }
    assert!(tally.iter().all(|&count| count >= 10), "{tally:?}");
}

#[test]
fn classify_names_the_least_k() {
    let behind = |count| format!("S -> A {0}y | B {0}z\nA -> a\nB -> a", "x ".repeat(count));
    for (grammar, k, outcome, words) in [
        ("S -> ( S ) | a".into(), Some(0), "found", "The grammar is LR(0)"),
        (EXPRESSIONS.into(), Some(1), "found", "The grammar is LR(1)"),
        ("%left +\nE -> E + E | n".into(), Some(1), "found", "With its precedence applied"),
        // Yacc's own rules, without their semicolons.
        ("G -> G R | R\nR -> id : L\nL -> L id | ε".into(), Some(2), "found", "is LR(2)"),
        // Merged states would confuse the two contexts at any k.
        (
            "S -> a A x y | a B x z | b A x z | b B x y\nA -> c\nB -> c".into(),
            Some(2),
            "found",
            "is LR(2)",
        ),
        (behind(2), Some(3), "found", "is LR(3)"),
        (behind(3), None, "none", "before these tokens\n  x x x"),
        ("S -> a S a | b S b | ε".into(), None, "none", "not LR(k) for any k up to 3"),
        ("S -> A S b | x\nA -> ε".into(), None, "none", "not LR(k) for any k up to 3"),
        (DANGLING_ELSE.into(), None, "ambiguous", "not LR(k) for any k."),
    ] {
        let json = lr("classify --format json", &grammar).json();
        let found = ["lr_k", "lr_k_outcome", "lr_k_by_precedence"].map(|key| json[key].clone());
        assert_eq!(found, [json!(k), json!(outcome), json!(grammar.starts_with('%'))], "{grammar}");
        assert_has(&lr("classify", &grammar).out, words);
    }
}

#[test]
fn too_few_steps_give_only_a_lower_bound() {
    let grammar = try_grammar("S -> A x x y | B x x z\nA -> a\nB -> a").unwrap();
    let mut outcomes: Vec<_> = (0..100).map(|nth| search(&grammar, 10 * nth)).collect();
    outcomes.dedup();
    assert_eq!(outcomes, [Lookahead::OutOfSteps(1), Lookahead::OutOfSteps(2), Lookahead::Least(3)]);
}

/// PostgreSQL's lexer looks ahead to tell `NULLS FIRST` from a name `nulls`.
#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS")]
fn postgresql_without_a_token_that_looks_ahead_is_lr2() {
    let text = std::fs::read_to_string(corpus_path("grammars/postgresql.y")).unwrap();
    let grammar = read::grammar(&text.replace("NULLS_LA", "NULLS_P")).unwrap();
    assert_eq!(search(&grammar, MAX_LOOKAHEAD_STEPS / 10), Lookahead::Least(2));
}
