//! Forks on random grammars: both drivers and the reference, against Earley's recogniser and a
//! search of all trees.

use crate::driver::{DENSE_LIMITS, spanned};
use crate::machine::{Compiled, Event, Log};
use crate::support::random::{Case, Declarations, Random, cases};
use crate::support::{earley, words};
use crate::trees;
use lr_core::analysis::EmptyRecursion;
use lr_core::automaton::Method;
use lr_core::collections::Id;
use lr_core::explain::{self, Dialect, Options};
use lr_core::grammar::{AltId, Grammar, TokenId};
use lr_core::table::{Construction, ParseNode};
use lr_runtime::{Error, ErrorKind, Repair, Span, Tokens};
use std::convert::Infallible;
use std::ops::Range;

#[derive(Debug, PartialEq)]
enum Outcome {
    Parsed(Log),
    Ambiguous,
    /// The index of the token, and what could have stood there.
    Refused(usize, Vec<String>),
}

fn outcome(result: Result<Log, Error<Infallible>>) -> Outcome {
    match result {
        Ok(log) => Outcome::Parsed(log),
        Err(error) if *error.kind() == ErrorKind::Ambiguous => Outcome::Ambiguous,
        Err(error) => {
            assert_ne!(*error.kind(), ErrorKind::TooManyReadings);
            let (at, expected) = crate::driver::outcome(Err(error)).unwrap_err();
            Outcome::Refused(at, expected)
        }
    }
}

fn by_pushing(compiled: Compiled, tokens: &[TokenId]) -> Outcome {
    let mut parser = compiled.parser::<Tokens<TokenId>>().push();
    for token in spanned(tokens) {
        if let Err(error) = parser.feed(token) {
            assert_eq!(error.expected(), parser.expected());
            return outcome(Err(error));
        }
    }
    let is_complete = parser.is_complete();
    let finished = outcome(parser.finish());
    assert_eq!(is_complete, !matches!(finished, Outcome::Refused(..)));
    finished
}

/// The log of a parse that makes these `nodes`.
fn log_of(grammar: &Grammar, nodes: &[ParseNode], has_code: impl Fn(AltId) -> bool) -> Log {
    let (mut log, mut firsts, mut shifted) = (Log::new(), Vec::new(), 0);
    for &node in nodes {
        match node {
            ParseNode::Shift(token) => {
                log.push(Event::Shift(token));
                firsts.push(shifted);
                shifted += 1;
            }
            ParseNode::Reduce(alt) => {
                let below = firsts.len() - grammar[alt].symbols.len();
                let first = firsts.split_off(below).first().copied().unwrap_or(shifted);
                firsts.push(first);
                let span = Span { start: (3 * first + 1).min(3 * shifted), end: 3 * shifted };
                log.extend(has_code(alt).then_some(Event::Reduce(alt, span)));
            }
        }
    }
    log
}

fn by_reference(
    built: &Construction,
    tokens: &[TokenId],
    has_code: impl Fn(AltId) -> bool,
) -> Outcome {
    let (grammar, mut readings) = (&built.grammar, built.readings(0).with_trees());
    match (readings.parse(tokens), readings.winner()) {
        (Ok(()), Some(parse)) if parse.tie.is_none() => {
            Outcome::Parsed(log_of(grammar, &parse.nodes, has_code))
        }
        (Ok(()), _) => Outcome::Ambiguous,
        (Err((at, _)), _) => {
            let mut names: Vec<_> =
                readings.expected().iter().map(|&id| grammar[id].name.clone()).collect();
            names.sort();
            Outcome::Refused(at, names)
        }
    }
}

/// The table of `grammar` under GLR, unless it has a cycle or no fork.
fn forked(grammar: Grammar) -> Option<Construction> {
    let built = Construction::new(grammar, Method::Glr).unwrap();
    let has_cycle = !EmptyRecursion::new(&built.grammar, &built.analysis).cycles.is_empty();
    (!has_cycle && built.table.forks().next().is_some()).then_some(built)
}

fn with_priorities(grammar: &Grammar, random: &mut Random) -> Grammar {
    let mut draft = grammar.draft().clone();
    draft
        .alternatives
        .iter_mut()
        .for_each(|each| each.priority = random.pick(&[0, 0, 0, 1, 2, -1]));
    Grammar::new(draft).unwrap()
}

fn short_input(random: &mut Random, grammar: &Grammar) -> Vec<TokenId> {
    let mut tokens = random.input(grammar, grammar.starts()[0]);
    tokens.truncate(12);
    tokens
}

/// A random half of the alternatives, or fewer.
fn some_alternatives(random: &mut Random) -> impl Fn(AltId) -> bool + Copy + use<> {
    let mask = random.below(1 << 16) & random.below(1 << 16);
    move |alt: AltId| mask >> (alt.index() % 16) & 1 == 1
}

/// Says what all three ways to parse say, which must be what the reference does.
fn by_all(
    built: &Construction,
    compiled: Compiled,
    tokens: &[TokenId],
    has_code: impl Fn(AltId) -> bool,
    context: &str,
) -> Outcome {
    let reference = by_reference(built, tokens, has_code);
    assert_eq!(outcome(compiled.parser().parse_tokens(spanned(tokens))), reference, "{context}");
    assert_eq!(by_pushing(compiled, tokens), reference, "{context}");
    // Repair takes long, and has a test of its own.
    if !matches!(reference, Outcome::Refused(..)) {
        let (log, mut errors) = compiled.parser().parse_tokens_recovering(spanned(tokens));
        assert_eq!(
            outcome(errors.pop().map_or_else(|| Ok(log.unwrap()), Err)),
            reference,
            "{context}"
        );
    }
    reference
}

#[test]
fn verdicts_positions_and_ambiguities_are_those_of_earley() {
    let (mut grammars, mut hidden, mut counts) = (0, 0, [0; 3]);
    for Case { text, grammar, mut random } in cases(4_500, Declarations::None) {
        let Some(built) = forked(grammar.clone()) else { continue };
        grammars += 1;
        hidden += usize::from(!EmptyRecursion::new(&grammar, &built.analysis).hidden.is_empty());
        let (start, has_code) = (grammar.starts()[0], some_alternatives(&mut random));
        let compiled = Compiled::new(&built, random.pick(&DENSE_LIMITS), has_code);
        for tokens in (0..3).map(|_| short_input(&mut random, &grammar)) {
            let context = format!("`{}` of\n{text}", words(&grammar, &tokens));
            let trees = match by_all(&built, compiled, &tokens, has_code, &context) {
                Outcome::Parsed(_) => Ok(1),
                Outcome::Ambiguous => Ok(earley::MANY),
                Outcome::Refused(at, _) => Err(at),
            };
            assert_eq!(trees, earley::parse(&grammar, start, &tokens), "{context}");
            counts[trees.unwrap_or(0)] += 1;
        }
    }
    assert!(
        grammars > 1_000 && hidden > 100,
        "{grammars} grammars, {hidden} with hidden recursion"
    );
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}

#[test]
fn what_is_expected_is_what_earley_could_go_on_with() {
    let mut refused = 0;
    for Case { text, grammar, mut random } in cases(800, Declarations::None) {
        let Some(built) = forked(grammar.clone()) else { continue };
        let (compiled, start) = (Compiled::new(&built, 1 << 16, |_| false), grammar.starts()[0]);
        let tokens = [0; 2].map(|_| short_input(&mut random, &grammar)).concat();
        let Outcome::Refused(at, names) = outcome(compiled.parser().parse_tokens(spanned(&tokens)))
        else {
            continue;
        };
        for (id, token) in grammar.tokens().entries() {
            let goes_on = match id {
                TokenId::END => earley::recognise(&grammar, start, &tokens[..at]).is_ok(),
                _ => {
                    earley::recognise(&grammar, start, &[&tokens[..at], &[id]].concat()) != Err(at)
                }
            };
            assert_eq!(
                names.contains(&token.name),
                goes_on,
                "`{}` of\n{text}",
                words(&grammar, &tokens)
            );
        }
        refused += 1;
    }
    assert!(refused > 100, "{refused}");
}

#[test]
fn priorities_choose_the_tree_that_a_search_of_all_trees_does() {
    let (mut settled, mut tied) = (0, 0);
    for Case { text, grammar, mut random } in cases(1_500, Declarations::None) {
        let Some(built) = forked(with_priorities(&grammar, &mut random)) else { continue };
        let (grammar, has_code) = (&built.grammar, some_alternatives(&mut random));
        let compiled = Compiled::new(&built, random.pick(&DENSE_LIMITS), has_code);
        let priorities: Vec<_> = grammar.alternatives().iter().map(|each| each.priority).collect();
        for tokens in (0..3).map(|_| short_input(&mut random, grammar)) {
            let context = format!("`{}` of\n{text}{priorities:?}", words(grammar, &tokens));
            match (
                by_all(&built, compiled, &tokens, has_code, &context),
                trees::winner(grammar, &tokens),
            ) {
                (Outcome::Refused(..), None) => {}
                (Outcome::Parsed(log), Some(winner)) if winner.ties.is_empty() => {
                    let nodes = winner.nodes.into_iter().filter(|node| has_code(node.0));
                    let reduced = log.into_iter().filter_map(|event| match event {
                        Event::Reduce(alt, span) => Some((alt, span.start / 3..span.end / 3)),
                        _ => None,
                    });
                    assert!(reduced.eq(nodes), "{context}");
                    settled +=
                        usize::from(earley::count_trees(grammar, grammar.starts()[0], &tokens) > 1);
                }
                (Outcome::Ambiguous, Some(winner)) if !winner.ties.is_empty() => {
                    let span = compiled.parser().parse_tokens(spanned(&tokens)).unwrap_err().span();
                    let holds =
                        |tie: &Range<usize>| tie.start <= span.start / 3 && span.end / 3 <= tie.end;
                    assert!(winner.ties.iter().any(holds), "{span:?} for {context}");
                    tied += 1;
                }
                both => panic!("{both:?} for {context}"),
            }
        }
    }
    assert!(settled > 40 && tied > 40, "{settled} settled, {tied} tied");
}

#[test]
fn precedence_and_preferences_hold_within_forks_as_under_canonical_lr1() {
    let mut contested = 0;
    for Case { text, grammar, mut random } in cases(2_000, Declarations::Random) {
        let Some(built) = forked(grammar.clone()) else { continue };
        let options = Options {
            allows_ambiguity: true,
            allowed: &explain::Lint::ALL,
            ..Options::new(Dialect::Macro)
        };
        if !explain::check(&built, &options).is_empty() {
            continue;
        }
        contested += usize::from(built.table.contests.iter().any(|each| !each.is_fork));
        let mut draft = grammar.draft().clone();
        draft.alternatives.iter_mut().for_each(|each| each.is_fork = true);
        let canonical = Construction::new(Grammar::new(draft).unwrap(), Method::Lr1).unwrap();
        let has_code = some_alternatives(&mut random);
        let compiled = Compiled::new(&built, random.pick(&DENSE_LIMITS), has_code);
        for tokens in (0..3).map(|_| short_input(&mut random, &grammar)) {
            let context = format!("`{}` of\n{text}", words(&grammar, &tokens));
            let found = by_all(&built, compiled, &tokens, has_code, &context);
            assert_eq!(found, by_reference(&canonical, &tokens, has_code), "{context}");
        }
    }
    assert!(contested > 100, "{contested}");
}

#[test]
fn repair_within_forks_gives_a_sentence() {
    let mut repaired = 0;
    for Case { text, grammar, mut random } in cases(300, Declarations::None) {
        let Some(built) = forked(grammar.clone()) else { continue };
        let compiled = Compiled::new(&built, random.pick(&DENSE_LIMITS), |_| false);
        let tokens = [0; 2].map(|_| short_input(&mut random, &grammar)).concat();
        let context = format!("`{}` of\n{text}", words(&grammar, &tokens));
        let (log, errors) = compiled.parser().parse_tokens_recovering(spanned(&tokens));
        let Some(log) = log else {
            assert!(
                matches!(&errors[..], [only] if *only.kind() == ErrorKind::Ambiguous),
                "{context}"
            );
            continue;
        };
        if let Some(first) = errors.first() {
            assert_eq!(
                outcome(Err(first.clone())),
                by_reference(&built, &tokens, |_| false),
                "{context}"
            );
        }
        let repairs: Vec<Repair> = errors.iter().flat_map(Error::repairs).copied().collect();
        // When the budget is spent, symbols are dropped that an earlier repair has inserted.
        if repairs.len() < 12 && repairs.iter().all(|repair| !matches!(repair, Repair::Skipped(_)))
        {
            let token =
                |event: &Event| if let Event::Shift(token) = event { Some(*token) } else { None };
            let shifted: Vec<_> = log.iter().filter_map(token).collect();
            let deleted = repairs.iter().filter(|each| matches!(each, Repair::Deleted(_))).count();
            assert_eq!(shifted.len() + 2 * deleted, tokens.len() + repairs.len(), "{context}");
            assert_eq!(
                earley::recognise(&grammar, grammar.starts()[0], &shifted),
                Ok(()),
                "{context}"
            );
            repaired += usize::from(!errors.is_empty());
        }
    }
    assert!(repaired > 50, "{repaired}");
}

/// Deep stacks are what the driver takes shortcuts through, and the reference does not.
#[test]
fn long_sentences_parse_as_in_the_reference() {
    let mut long = 0;
    for Case { text, grammar, mut random } in cases(1_500, Declarations::None) {
        let Some(built) = forked(with_priorities(&grammar, &mut random)) else { continue };
        let (grammar, has_code) = (&built.grammar, some_alternatives(&mut random));
        let short = short_input(&mut random, grammar);
        let start = random.below(short.len() + 1);
        let end = short.len().min(start + 1 + random.below(2));
        let tokens = [&short[..start], &short[start..end].repeat(40), &short[end..]].concat();
        let (mut readings, mut events) = (built.readings(0), Vec::new());
        if tokens.len() < 40
            || tokens
                .iter()
                .any(|&token| readings.feed(token, &mut events).is_err() || events.len() > 4_000)
        {
            continue;
        }
        let compiled = Compiled::new(&built, random.pick(&DENSE_LIMITS), has_code);
        by_all(
            &built,
            compiled,
            &tokens,
            has_code,
            &format!("`{}` of\n{text}", words(grammar, &tokens)),
        );
        long += 1;
    }
    assert!(long > 50, "{long}");
}
