//! Chunks against `parse`, on random grammars with modes, look-aheads, guards, `with`, `layout` and forks.

use crate::context::{PIECES, overlapping_rule, pattern, random_rule};
use crate::machine::Compiled;
use crate::model;
use crate::support::random::{Case, Declarations, Random, cases};
use lr_core::automaton::Method;
use lr_core::collections::IdVec;
use lr_core::grammar::TokenId;
use lr_core::lexer::{Indentation, Lexer, Modes, Pattern, Setting};
use lr_core::table::Construction;
use lr_runtime::{ErrorKind, Text};

/// Ties between its patterns do not matter here: `parse` and chunks break them alike.
fn random_lexer(random: &mut Random, built: &Construction) -> (Lexer, String) {
    let mut tokens: Vec<TokenId> = built.grammar.tokens().ids().skip(1).collect();
    let indentation = (tokens.len() > 3 && random.one_in(2)).then(|| {
        let own = [0; 3].map(|_| tokens.swap_remove(random.below(tokens.len())));
        Indentation { tokens: own, pairs: Vec::from_iter(<[_; 2]>::try_from(&tokens[..]).ok()) }
    });
    let overlaps = random.one_in(3);
    let own = tokens.iter().map(|&token| match random.pick(&[None, None, None, Some(0)]) {
        _ if overlaps => overlapping_rule(random, token),
        mode => random_rule(random, Some(token), mode),
    });
    let mut rules: Vec<_> = own.collect();
    rules.extend([None, Some(0)].map(|mode| random_rule(random, None, mode)));
    let patterns = rules.iter().map(|rule| {
        let is_extended = random.one_in(6);
        Pattern { is_extended, is_extended_late: is_extended, ..pattern(rule) }
    });
    let patterns: IdVec<_, _> = patterns.collect();
    let shown = rules.iter().zip(patterns.iter()).map(|(rule, pattern)| {
        let flags = [rule.is_soft, rule.is_fork, rule.is_guarded, pattern.is_extended];
        format!("{:?} {:?} in {:?}, {flags:?}\n", rule.token, rule.source(), rule.mode)
    });
    let shown = shown.collect::<String>() + &format!("{indentation:?}");
    let companions = Modes::of(&patterns).companions(1, built);
    (Lexer::new(patterns, Setting { companions, indentation, reads_bytes: false }).unwrap(), shown)
}

#[test]
fn any_cuts_give_what_parse_gives() {
    let [mut parsed, mut with_layout, mut ambiguous] = [0; 3];
    for Case { text: shown, grammar, mut random } in cases(600, Declarations::None) {
        let method = random.pick(&[Method::Glr, Method::Ielr]);
        let built = Construction::new(grammar, method).unwrap();
        if lr_core::analysis::may_reduce_for_ever(&built.grammar, &built.analysis) {
            continue;
        }
        let (lexer, rules) = random_lexer(&mut random, &built);
        let forking =
            lexer.patterns.iter().filter(|each| each.is_fork).filter_map(|each| each.token);
        let compiled =
            Compiled::with_forking_tokens(&built, 1 << 16, |_| true, &Vec::from_iter(forking));
        let mut compiled = compiled.with_lexer(&lexer, &built, model::guard);
        compiled.sees_actions = true;
        let mut good = vec![String::from(random.pick(&["", "", "", "\u{feff}"]))];
        for _ in 0..30 {
            let text = good[good.len() - 1 - random.below(good.len().min(3))].clone()
                + random.pick(&PIECES);
            let whole = compiled.parser::<Text>().parse(&text);
            for longest in [1, 5] {
                let (mut parser, mut rest) = (compiled.parser::<Text>().push(), text.as_bytes());
                let mut chunks = std::iter::from_fn(|| {
                    let length = (1 + random.below(longest)).min(rest.len().max(1));
                    rest.split_off(..length)
                });
                let fed = chunks.try_for_each(|chunk| parser.feed_chunk(chunk));
                let cut = fed.and_then(|()| parser.finish());
                assert_eq!(cut, whole, "{text:?} by {method:?} with\n{rules}\nin\n{shown}");
            }
            parsed += usize::from(whole.is_ok());
            with_layout += usize::from(whole.is_ok() && lexer.indentation.is_some());
            let error = whole.err().filter(|error| {
                *error.kind() != ErrorKind::Ambiguous || {
                    ambiguous += 1;
                    false
                }
            });
            good.extend(error.is_none_or(|error| error.span().end == text.len()).then_some(text));
        }
    }
    assert!(
        parsed > 450 && with_layout > 40 && ambiguous > 20,
        "{parsed} {with_layout} {ambiguous}"
    );
}
