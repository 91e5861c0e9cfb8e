//! What `check` claims, against what parsers do. The wording is in the snapshots of `tests/ui`.

use crate::support::random::{Case, Declarations, cases};
use crate::support::{corpus_grammar, grammar};
use lr_core::automaton::Method;
use lr_core::collections::Id;
use lr_core::explain::budget::MAX_ERRORS;
use lr_core::explain::{Diagnostic, Dialect, Lint, Options, Place, Severity, check, conflicts};
use lr_core::grammar::{AltId, Grammar, TokenId};
use lr_core::table::{ConflictCounts, Construction, Refusal, Step};
use rustc_hash::FxHashSet as HashSet;

fn construct(grammar: &Grammar) -> Construction {
    Construction::new(grammar.clone(), Method::Ielr).unwrap()
}

fn errors(built: &Construction, options: &Options<'_>) -> Vec<Diagnostic> {
    check(built, options).into_iter().filter(Diagnostic::is_error).collect()
}

fn messages(text: &str, dialect: Dialect) -> Vec<String> {
    let options = Options::new(dialect);
    check(&construct(&grammar(text)), &options).iter().map(|each| each.render(&options)).collect()
}

fn accepting_all(built: &Construction) -> Options<'static> {
    Options { accepted: Some(built.table.conflict_counts()), ..Options::new(Dialect::Macro) }
}

fn has_barren_rule(grammar: &Grammar) -> bool {
    grammar.draft().rules.ids().any(|rule| !grammar.is_productive(rule))
}

/// All inputs of up to four tokens.
fn short_inputs(grammar: &Grammar) -> Vec<Vec<TokenId>> {
    let (mut inputs, mut done) = (vec![Vec::new()], 0);
    while let Some(input) = inputs.get(done).filter(|input| input.len() < 4).cloned() {
        inputs.extend(grammar.tokens().ids().skip(1).map(|token| [&input[..], &[token]].concat()));
        done += 1;
    }
    inputs
}

#[test]
fn a_grammar_with_conflicts_gets_errors_with_help_and_always_the_same() {
    for Case { text, grammar, mut random } in cases(50, Declarations::Random) {
        let built = Construction::new(grammar.clone(), random.pick(&Method::ALL)).unwrap();
        let options = Options::new(random.pick(&[Dialect::Macro, Dialect::Yacc]));
        let found = errors(&built, &options);
        let is_sound = errors(&built, &accepting_all(&built)).is_empty();
        assert_eq!(found.is_empty(), is_sound && built.table.conflicts().count() == 0, "{text}");
        assert!(
            found.len() <= MAX_ERRORS + 1 && found.iter().all(|each| !each.help.is_empty()),
            "{text}"
        );
        assert_eq!(found, errors(&built, &options), "{text}");
    }
}

#[test]
fn a_parser_that_builds_always_ends() {
    let (mut refused, mut looped) = (0, 0);
    for Case { text, grammar, mut random } in cases(400, Declarations::Random) {
        let built = Construction::new(grammar.clone(), random.pick(&Method::ALL)).unwrap();
        let builds = errors(&built, &accepting_all(&built)).is_empty();
        let loops = short_inputs(&grammar).iter().any(|input| {
            let mut outcomes =
                (0..grammar.starts().len()).map(|nth| built.interpreter(nth).parse(input, |_| {}));
            outcomes.any(|outcome| matches!(outcome, Err((_, Refusal::Endless(_)))))
        });
        assert!(!(builds && loops), "{text}");
        if !has_barren_rule(&grammar) {
            refused += usize::from(!builds);
            looped += usize::from(loops);
        }
    }
    // The others loop on longer inputs, or in states that only error recovery could enter.
    assert!(looped > 10 && 2 * looped > refused, "{looped} of {refused}");
}

#[test]
fn what_is_said_to_be_idle_can_go_and_what_is_said_never_to_match_does_not() {
    let (mut idle, mut dead) = (0, 0);
    for Case { text, grammar, mut random } in cases(600, Declarations::Random) {
        let built = construct(&grammar);
        let (mut draft, mut unreachable) = (grammar.draft().clone(), HashSet::default());
        for Diagnostic { severity, place, .. } in check(&built, &accepting_all(&built)) {
            match (severity, place) {
                (_, Place::Precedence(token)) => draft.tokens[token].precedence = None,
                (_, Place::Prefer(source)) => {
                    draft.alternatives[AltId::new(source.index())].preference = None
                }
                (Severity::Warning(Lint::UnreachableAlternatives), Place::Source(source)) => {
                    _ = unreachable.insert(Some(source))
                }
                _ => {}
            }
        }
        idle += usize::from(draft != *grammar.draft());
        dead += unreachable.len();
        let tidied = construct(&Grammar::new(draft).unwrap());
        for _ in 0..20 {
            let nth = random.below(grammar.starts().len());
            let input = random.input(&grammar, grammar.starts()[nth]);
            let [before, after] = [&built, &tidied].map(|built| {
                let mut reduced = Vec::new();
                let outcome = built.interpreter(nth).parse(&input, |step| {
                    if let Step::Reduce(alt, _) = step {
                        reduced.push(grammar[alt].source);
                    }
                });
                outcome.map(|()| reduced).map_err(|(at, _)| at)
            });
            assert_eq!(before, after, "{text}");
            assert!(!before.iter().flatten().any(|source| unreachable.contains(source)), "{text}");
        }
    }
    assert!(idle > 100 && dead > 50, "{idle}, {dead}");
}

#[test]
fn a_preference_that_would_leave_an_alternative_no_input_is_not_offered() {
    let [message] = &messages("S -> A | B\nA -> x\nB -> x", Dialect::Macro)[..] else {
        panic!("one error")
    };
    assert!(
        message.starts_with("ambiguous grammar: `x`") && !message.contains("prefer"),
        "{message}"
    );
}

#[test]
fn declarations_that_are_offered_for_yacc_cure_the_grammar() {
    let dangling = "S -> if c S | if c S else S | go";
    let operators = "E -> E + E | E * E | E ? E : E | E [ E ] | ! E | n";
    for (text, cured) in
        [(dangling, dangling.replacen(" |", " %prec READ_ON |", 1)), (operators, operators.into())]
    {
        let [message] = &messages(text, Dialect::Yacc)[..] else { panic!("one error for {text}") };
        let lines = message.lines().map(str::trim).filter(|line| line.starts_with('%'));
        let cured = format!("{}\n{cured}", lines.collect::<Vec<_>>().join("\n"));
        assert_eq!(messages(&cured, Dialect::Yacc), [""; 0], "{cured}");
    }
}

#[test]
fn only_the_exact_numbers_of_conflicts_are_accepted() {
    let built = construct(&grammar("E -> E + E | - E | n"));
    for (shift_reduce, reduce_reduce, count) in [(2, 0, 0), (3, 0, 1), (2, 1, 1), (1, 0, 2)] {
        let accepted = Some(ConflictCounts { shift_reduce, reduce_reduce });
        let found = errors(&built, &Options { accepted, ..Options::new(Dialect::Yacc) });
        assert_eq!(found.len(), count, "{found:?}");
        assert!(
            found.iter().take(1).all(|error| error.headline.contains("has 2 shift/reduce and 0"))
        );
    }
}

#[test]
fn each_lint_can_be_allowed() {
    let built = construct(&grammar(
        "%token spare\n%left c\nS -> A b c | a b d %shift\nA -> a %reduce\nB -> b",
    ));
    let lints = |allowed: &[Lint]| {
        let found = check(&built, &Options { allowed, ..Options::new(Dialect::Macro) });
        Vec::from_iter(found.into_iter().map(|each| each.severity))
    };
    assert_eq!(lints(&[]), Lint::ALL.map(Severity::Warning));
    for lint in Lint::ALL {
        assert_eq!(Lint::from_name(lint.name()), Some(lint));
        assert!(lints(&[lint]).len() == 4 && !lints(&[lint]).contains(&Severity::Warning(lint)));
    }
}

#[test]
fn past_ten_errors_the_rest_are_counted() {
    let text: String = (0..13)
        .map(|nth| format!("S -> k{nth} P{nth} x y | k{nth} a x z\nP{nth} -> a\n"))
        .collect();
    let found = messages(&text, Dialect::Macro);
    assert_eq!(found.len(), 10);
    assert!(
        found[9].contains("3 more conflicts") && found[9].contains("LR_REPORT"),
        "{}",
        found[9]
    );
}

#[test]
fn huge_grammars_get_short_messages() {
    let chain = |length: usize, body: &str| -> String {
        (0..length)
            .map(|nth| format!("A{nth} -> {}\n", body.replace('@', &format!("A{}", nth + 1))))
            .collect()
    };
    let long = "t ".repeat(1000);
    let operators: String = (0..50).map(|nth| format!(" | E o{nth} E")).collect();
    for (text, headline) in [
        (format!("S -> A0 | x\n{}A10000 -> x", chain(10_000, "@")), "`x` can be read in two ways"),
        (
            format!("{}A10000 -> A10000 + A10000 | n", chain(10_000, "t @")),
            "`n + n + n` can be read",
        ),
        (format!("{}A10000 -> A0 | x", chain(10_000, "@")), "`A0` can consist of nothing but"),
        (format!("S -> x | A0\n{}A10000 -> A0", chain(10_000, "t @")), "`A0` derives no sentence"),
        (format!("S -> {long}S | {long}S else S | go"), "t t go else go` can be read"),
        (format!("E -> n{operators}"), "`n o0 n o1 n` can be read"),
        (format!("S -> a b{}", " | a b".repeat(3000)), "`a b` can be read"),
        (format!("S -> S + S | A0\n{}A200 -> x", chain(200, "@ @")), "`S + S + S` can be read"),
    ] {
        let [message] = &messages(&text, Dialect::Macro)[..] else {
            panic!("one error for {headline}")
        };
        assert!(message.contains(headline) && message.len() < 1000, "{message}");
    }
}

#[test]
fn a_sentence_of_exponential_length_is_no_example() {
    let chain: String = (0..100).map(|nth| format!("A{nth} -> A{0} A{0}\n", nth + 1)).collect();
    let found = conflicts(&construct(&grammar(&format!("S -> S + S | A0\n{chain}A100 -> x"))));
    assert!(
        matches!(&found[..], [(_, examples)] if examples.ambiguous && examples.sentence().is_none())
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS")]
fn real_grammars_get_one_error_for_each_cause() {
    for (name, causes) in [
        ("lua53", vec!["run together"]),
        ("php7", vec!["dangles"]),
        ("mruby", vec![]),
        ("postgresql", vec![]),
    ] {
        let found = check(&construct(&corpus_grammar(name)), &Options::new(Dialect::Yacc));
        let errors: Vec<_> = found.iter().filter(|each| each.is_error()).collect();
        assert_eq!(errors.len(), causes.len(), "{name}");
        for (error, cause) in errors.iter().zip(causes) {
            assert!(
                error.headline.starts_with("ambiguous grammar") && error.notes[0].contains(cause),
                "{error:?}"
            );
        }
    }
}
