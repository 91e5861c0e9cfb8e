//! Every cure that is offered on random grammars is applied, and what the help says of it is checked
//! on all short sentences.

use crate::support::random::{Case, Declarations, cases};
use crate::support::{earley, grammar, sentences, words};
use lr_core::automaton::{Method, StateId};
use lr_core::explain::{Diagnostic, Dialect, Lint, Loss, Options, Remedy, Severity, check};
use lr_core::grammar::{Grammar, Preference, TokenId};
use lr_core::table::{Construction, Readings, Table};

fn errors(built: &Construction, options: &Options<'_>) -> Vec<Diagnostic> {
    check(built, &Options { allowed: &Lint::ALL, ..*options })
}

/// A table in which the conflicts that are still open lose nothing.
struct Lenient<'a>(&'a Grammar, Table);

impl<'a> Lenient<'a> {
    fn of(built: &'a Construction) -> Self {
        Self(&built.grammar, built.table.forked(&built.grammar, &|_| true))
    }

    /// For each start symbol, whether `tokens` parse.
    fn verdicts(&self, tokens: &[TokenId]) -> Vec<bool> {
        let parses =
            |nth| Readings::new(self.0, &self.1, StateId::start(nth)).parse(tokens).is_ok();
        (0..self.0.starts().len()).map(parses).collect()
    }
}

fn trees(grammar: &Grammar, tokens: &[TokenId]) -> usize {
    grammar.starts().iter().map(|&start| earley::count_trees(grammar, start, tokens)).max().unwrap()
}

/// Whether the attributes that `help` names are those that `remedy` has added.
fn says_what_was_tried(help: &str, base: &Grammar, remedy: &Remedy) -> bool {
    let pairs = || base.draft().alternatives.iter().zip(remedy.draft.alternatives.iter());
    let prefers = |wanted| {
        pairs().any(|(old, new)| {
            base.tokens().ids().any(|token| {
                new.preference_before(token) == Some(wanted)
                    && old.preference_before(token) != Some(wanted)
            })
        })
    };
    base.draft().alternatives.len() != remedy.draft.alternatives.len()
        || help.contains("#[inline]")
        || [
            ("#[prefer(shift", prefers(Preference::Shift)),
            ("#[prefer(reduce", prefers(Preference::Reduce)),
            ("#[fork]", pairs().any(|(_, new)| new.is_fork)),
            ("#[priority", pairs().any(|(_, new)| new.priority != 0)),
        ]
        .iter()
        .all(|&(attribute, is_added)| help.contains(attribute) == is_added)
}

#[test]
fn each_cure_builds_and_loses_what_its_help_says() {
    let [mut last, mut sure, mut unsure, mut missed, mut lossy] = [0; 5];
    for Case { text, grammar, mut random } in
        cases(110, Declarations::None).chain(cases(50, Declarations::Random))
    {
        let built = Construction::new(grammar.clone(), Method::Ielr).unwrap();
        let options = Options::new(random.pick(&[Dialect::Macro, Dialect::Macro, Dialect::Yacc]));
        let (found, before) = (errors(&built, &options), Lenient::of(&built));
        if found.iter().all(|error| error.remedies.is_empty()) {
            continue;
        }
        let mut all = sentences(&grammar, 5);
        all.sort_by_key(Vec::len);
        all.truncate(40);
        let verdicts: Vec<_> = all.iter().map(|tokens| before.verdicts(tokens)).collect();
        for (help, remedy) in found.iter().flat_map(|error| error.help.iter().zip(&error.remedies))
        {
            let context = format!("{help}\nin\n{text}");
            let cured =
                Construction::new(Grammar::new(remedy.draft.clone()).unwrap(), remedy.method)
                    .unwrap();
            assert!(
                options.dialect == Dialect::Yacc || says_what_was_tried(help, &grammar, remedy),
                "{context}"
            );
            if found.len() == 1 && !help.contains("remain") {
                let allows_ambiguity = help.contains("#[allow(ambiguity)]");
                let left = check(&cured, &Options { allows_ambiguity, ..options });
                assert!(!left.iter().any(Diagnostic::is_error), "{left:?} after {context}");
                let is_dead = |each: &Diagnostic| {
                    each.severity == Severity::Warning(Lint::UnreachableAlternatives)
                };
                assert!(
                    text.contains('%') || !left.iter().any(is_dead),
                    "{left:?} after {context}"
                );
                last += 1;
            }
            let after = Lenient::of(&cured);
            let loses = |tokens: &[TokenId], had: &[bool]| {
                had.iter().zip(after.verdicts(tokens)).any(|(&had, has)| had && !has)
            };
            let lost = || {
                all.iter()
                    .zip(&verdicts)
                    .find(|(tokens, had)| loses(tokens, had))
                    .map(|each| words(&grammar, each.0))
            };
            match &remedy.loss {
                Loss::Nothing => {
                    assert!(
                        help.contains("loses nothing") && lost().is_none(),
                        "{:?} by {context}",
                        lost()
                    );
                    sure += 1;
                }
                Loss::NoneFound => {
                    assert!(help.contains("no loss was found"), "{context}");
                    unsure += 1;
                    missed += usize::from(lost().is_some());
                }
                Loss::Refuses(tokens) => {
                    assert!(
                        trees(&grammar, tokens) > 0 && loses(tokens, &before.verdicts(tokens)),
                        "{context}"
                    );
                    assert!(
                        tokens.len() > 25 || help.contains(&words(&grammar, tokens)),
                        "{context}"
                    );
                    lossy += 1;
                }
                Loss::Rereads(tokens) | Loss::Ties(tokens) => {
                    assert_eq!(trees(&grammar, tokens), earley::MANY, "{context}")
                }
            }
        }
    }
    let counts = format!("{last} last, {sure} sure, {missed} of {unsure} missed, {lossy} lossy");
    assert!(
        last > 15 && sure > 15 && lossy > 15 && unsure > 15 && 20 * missed <= unsure,
        "{counts}"
    );
    println!("{counts}");
}

fn messages(text: &str) -> Vec<Diagnostic> {
    errors(&Construction::new(grammar(text), Method::Ielr).unwrap(), &Options::new(Dialect::Macro))
}

#[test]
fn one_alternative_can_have_two_causes_and_one_cause_many_places() {
    let found = messages("S -> if E T | E ;\nT -> { } | ( )\nE -> n | n ( ) | n { } | [ E ]");
    let limited = |error: &Diagnostic, token| {
        error.help.iter().any(|help| help.contains(&format!("before({token})")))
    };
    assert!(
        matches!(&found[..], [one, other] if (limited(one, "(") && limited(other, "{")) || (limited(one, "{") && limited(other, "("))),
        "{found:?}"
    );
    assert_eq!(
        messages("B -> %empty | L\nL -> N | L N\nN -> n | < if > B < fi > | < do > B < od >").len(),
        2
    );
}

#[test]
fn the_two_readings_of_an_ambiguity_never_look_the_same() {
    let mut shown = 0;
    for Case { text, .. } in cases(50, Declarations::None) {
        for error in messages(&text).iter().filter(|error| error.headline.starts_with("ambiguous"))
        {
            let lines = error.body.iter().step_by(error.body.len() / 2);
            let readings: Vec<_> = lines.map(|line| line.split("    ").next()).collect();
            assert_ne!(readings[0], readings[1], "{text}");
            shown += 1;
        }
    }
    assert!(shown > 50, "{shown}");
}

#[test]
fn an_operator_is_no_list() {
    for text in [
        "S -> E E\nE -> n | E . n | . n",
        "E -> n | E E",
        "S -> E - n\nE -> T | E - T\nT -> n | n - n",
    ] {
        let all = format!(
            "{:?}",
            messages(text).iter().map(|error| (&error.notes, &error.help)).collect::<Vec<_>>()
        );
        assert!(
            all.contains("write") && !all.contains("list") && !all.contains("such as `\\\";"),
            "{all}"
        );
    }
}
