//! Packed tables and both drivers, against the reference interpreter and Earley's recogniser.

use crate::machine::{Compiled, Event, Log};
use crate::support::random::{Case, Declarations, cases};
use crate::support::{earley, words};
use lr_core::analysis::may_reduce_for_ever;
use lr_core::automaton::Method;
use lr_core::collections::Id;
use lr_core::grammar::{AltId, TokenId};
use lr_core::table::{Construction, Step};
use lr_runtime::{Error, Repair, Span, Tokens};
use std::convert::Infallible;
use std::ops::Range;

/// The log, or where the parse stopped and what could have stood there.
pub type Outcome = Result<Log, (usize, Vec<String>)>;

/// Tokens with gaps between them, so that a span shows whether it takes in an empty part.
pub fn spanned(tokens: &[TokenId]) -> impl Iterator<Item = (TokenId, Range<usize>)> {
    tokens.iter().enumerate().map(|(nth, &token)| (token, 3 * nth + 1..3 * nth + 3))
}

fn by_interpreter(
    construction: &Construction,
    tokens: &[TokenId],
    has_code: impl Fn(AltId) -> bool,
) -> Outcome {
    let grammar = &construction.grammar;
    let mut interpreter = construction.interpreter(0);
    // The index of the first token of each symbol on the stack.
    let (mut log, mut firsts, mut shifted) = (Log::new(), Vec::new(), 0);
    let outcome = interpreter.parse(tokens, |step| match step {
        Step::Shift(token, _) => {
            log.push(Event::Shift(token));
            firsts.push(shifted);
            shifted += 1;
        }
        Step::Reduce(alt, _) => {
            let first = firsts
                .split_off(firsts.len() - grammar[alt].symbols.len())
                .first()
                .copied()
                .unwrap_or(shifted);
            firsts.push(first);
            let span = Span { start: (3 * first + 1).min(3 * shifted), end: 3 * shifted };
            log.extend(has_code(alt).then_some(Event::Reduce(alt, span)));
        }
        Step::Accept => {}
    });
    let mut expected: Vec<String> =
        interpreter.expected().into_iter().map(|token| grammar[token].name.clone()).collect();
    expected.sort();
    outcome.map(|()| log).map_err(|(at, _)| (at, expected))
}

pub fn outcome(result: Result<Log, Error<Infallible>>) -> Outcome {
    result.map_err(|error| {
        let mut expected: Vec<String> = error.expected().iter().map(|&name| name.into()).collect();
        expected.sort();
        (error.span().start / 3, expected)
    })
}

fn by_pushing(compiled: Compiled, tokens: &[TokenId]) -> Outcome {
    let mut parser = compiled.parser::<Tokens<TokenId>>().push();
    for token in spanned(tokens) {
        let expected = parser.expected();
        if let Err(error) = parser.feed(token) {
            assert_eq!((error.expected(), &parser.expected()), (expected.as_slice(), &expected));
            return outcome(Err(error));
        }
    }
    outcome(parser.finish())
}

/// Dense with new rows for skipped steps, dense without them where that is too large, and sparse.
pub const DENSE_LIMITS: [usize; 3] = [1 << 16, 150, 0];

#[test]
fn every_method_and_layout_parses_and_fails_as_canonical_lr1_and_earley_do() {
    let (mut accepted, mut rejected) = (0, 0);
    for Case { text, grammar, mut random } in cases(1_200, Declarations::None) {
        let canonical = Construction::new(grammar.clone(), Method::Lr1).unwrap();
        let inputs: Vec<_> = (0..6).map(|_| random.input(&grammar, grammar.starts()[0])).collect();
        for method in Method::ALL {
            let construction = Construction::new(grammar.clone(), method).unwrap();
            if construction.table.conflicts().next().is_some() {
                continue;
            }
            let mask = random.below(1 << 16) & random.below(1 << 16);
            let has_code = |alt: AltId| mask >> (alt.index() % 16) & 1 == 1;
            let compiled = Compiled::new(&construction, random.pick(&DENSE_LIMITS), has_code);
            for tokens in &inputs {
                let context = format!("{method} on `{}` of\n{text}", words(&grammar, tokens));
                let reference = by_interpreter(&canonical, tokens, has_code);
                let verdict = reference.as_ref().map(drop).map_err(|failure| failure.0);
                assert_eq!(
                    verdict,
                    earley::recognise(&grammar, grammar.starts()[0], tokens),
                    "{context}"
                );
                assert_eq!(
                    outcome(compiled.parser().parse_tokens(spanned(tokens))),
                    reference,
                    "{context}"
                );
                assert_eq!(by_pushing(compiled, tokens), reference, "{context}");
                *if verdict.is_ok() { &mut accepted } else { &mut rejected } += 1;
            }
        }
    }
    assert!(accepted > 2_000 && rejected > 1_000, "{accepted} accepted, {rejected} rejected");
}

#[test]
fn packing_keeps_what_precedence_and_preferences_decided() {
    let mut contested = 0;
    for Case { text, grammar, mut random } in cases(1_500, Declarations::Random) {
        let construction = Construction::new(grammar.clone(), Method::Ielr).unwrap();
        if may_reduce_for_ever(&grammar, &construction.analysis) {
            continue;
        }
        contested += usize::from(!construction.table.contests.is_empty());
        let canonical = Construction::new(grammar.clone(), Method::Lr1).unwrap();
        let has_code = |alt: AltId| alt.index().is_multiple_of(3);
        for limit in DENSE_LIMITS {
            let compiled = Compiled::new(&construction, limit, has_code);
            for tokens in (0..5).map(|_| random.input(&grammar, grammar.starts()[0])) {
                let reference = by_interpreter(&canonical, &tokens, has_code);
                let context = format!("`{}` of\n{text}", words(&grammar, &tokens));
                assert_eq!(
                    outcome(compiled.parser().parse_tokens(spanned(&tokens))),
                    reference,
                    "{context}"
                );
                assert_eq!(by_pushing(compiled, &tokens), reference, "{context}");
            }
        }
    }
    assert!(contested > 200, "{contested}");
}

#[test]
fn recovery_reports_the_first_error_exactly_and_repairs_to_a_sentence() {
    let mut repaired = 0;
    for Case { text, grammar, mut random } in cases(1_500, Declarations::None) {
        let construction = Construction::new(grammar.clone(), Method::Ielr).unwrap();
        if construction.table.conflicts().next().is_some() {
            continue;
        }
        let compiled = Compiled::new(&construction, random.pick(&DENSE_LIMITS), |_| false);
        for pieces in 1..4 {
            let tokens: Vec<_> =
                (0..pieces).flat_map(|_| random.input(&grammar, grammar.starts()[0])).collect();
            let context = format!("`{}` of\n{text}", words(&grammar, &tokens));
            let (log, mut errors) = compiled.parser().parse_tokens_recovering(spanned(&tokens));
            let log = log.unwrap_or_else(|| panic!("no value for {context}"));
            let repairs: Vec<Repair> = errors.iter().flat_map(Error::repairs).copied().collect();
            assert!(errors.iter().all(|error| !error.repairs().is_empty()), "{context}");
            if repairs.iter().all(|repair| !matches!(repair, Repair::Skipped(_))) {
                let shifted = log.iter().filter_map(|event| {
                    if let Event::Shift(token) = event { Some(*token) } else { None }
                });
                let shifted: Vec<TokenId> = shifted.collect();
                let deleted =
                    repairs.iter().filter(|repair| matches!(repair, Repair::Deleted(_))).count();
                assert_eq!(shifted.len() + 2 * deleted, tokens.len() + repairs.len(), "{context}");
                assert_eq!(
                    earley::recognise(&grammar, grammar.starts()[0], &shifted),
                    Ok(()),
                    "{context}"
                );
                repaired += usize::from(!errors.is_empty());
            }
            let first = if errors.is_empty() { Ok(log) } else { Err(errors.remove(0)) };
            assert_eq!(
                outcome(first),
                by_interpreter(&construction, &tokens, |_| false),
                "{context}"
            );
        }
    }
    assert!(repaired > 500, "{repaired}");
}

/// Only grammars with hundreds of tokens have templates in their sparse tables.
#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS")]
fn sparse_tables_of_real_grammars_act_as_the_interpreter() {
    for name in ["awk", "jq", "mruby", "php7", "plpgsql"] {
        let construction =
            Construction::new(crate::support::corpus_grammar(name), Method::Ielr).unwrap();
        let (grammar, mut random) = (&construction.grammar, crate::support::random::Random::new(0));
        let has_code = |alt: AltId| alt.index().is_multiple_of(4);
        let compiled = Compiled::new(&construction, 0, has_code);
        for _ in 0..300 {
            let tokens = random.input(grammar, grammar.starts()[0]);
            // The interpreter leaves `error` out of what it expects, and this machine has no such token.
            let without_error = |(at, mut names): (usize, Vec<String>)| {
                names.retain(|name| name != "error");
                (at, names)
            };
            let packed =
                outcome(compiled.parser().parse_tokens(spanned(&tokens))).map_err(without_error);
            assert_eq!(
                packed,
                by_interpreter(&construction, &tokens, has_code),
                "{name}: {}",
                words(grammar, &tokens)
            );
        }
    }
}
