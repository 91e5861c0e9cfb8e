//! Modes, guards, look-aheads and forks against the model, on random grammars and patterns.

use crate::machine::{Compiled, Event, Log};
use crate::model::{self, Branch, Look, Rule};
use crate::support::random::{Case, Declarations, Random, cases};
use lr_core::automaton::Method;
use lr_core::collections::{Id, IdVec};
use lr_core::grammar::TokenId;
use lr_core::lexer::{Example, Fault, Lexer, ModeId, Modes, Pattern, Setting};
use lr_core::table::Construction;
use lr_runtime::{ErrorKind, Span, Text};

pub const PIECES: [&str; 11] = ["a", "a", "b", "b", "c", "ab", "é", " ", " ", "\n", "\r\n"];

pub fn random_rule(random: &mut Random, token: Option<TokenId>, mode: Option<usize>) -> Rule {
    let bodies = [
        "a", "b", "c", "a+", "[ab]+", "[ab]c?", "ab?", "(ab)+", "[^a]", "[^ab]+", r"\w+", r"\s",
        "é|b", "a*c",
    ];
    let looks = ["a", "[ab]", "ab", "b|c", " |$", r"a\b", "[^c]{2}", "a?b"];
    let branch = |random: &mut Random| {
        let looks = (0..random.pick(&[0, 0, 0, 1, 1, 2])).map(|_| match random.below(5) {
            0 => Look::LineEnd,
            1 => Look::Boundary,
            kind => Look::ahead(random.pick(&looks), kind == 2),
        });
        let looks = looks.collect();
        Branch::new(random.one_in(8), random.pick(&bodies), looks)
    };
    let is_literal = token.is_some() && random.one_in(5);
    let branches = match token {
        _ if is_literal => {
            vec![Branch::new(false, random.pick(&["a", "b", "c", "ab", "aa"]), Vec::new())]
        }
        None if !random.one_in(4) => vec![Branch::new(false, r"\s+", Vec::new())],
        _ => (0..1 + random.below(2)).map(|_| branch(random)).collect(),
    };
    Rule {
        mode,
        is_literal,
        is_soft: token.is_some() && random.one_in(5),
        is_guarded: random.one_in(4),
        priority: if is_literal { 0 } else { random.below(4) as i64 },
        ..Rule::new(token, branches)
    }
}

pub fn pattern(rule: &Rule) -> Pattern {
    Pattern {
        is_literal: rule.is_literal,
        mode: rule.mode.map(ModeId::new),
        priority: rule.priority,
        is_soft: rule.is_soft,
        is_fork: rule.is_fork,
        is_guarded: rule.is_guarded,
        ..Pattern::new(crate::patterns::parse(&rule.source(), crate::TEXT).unwrap(), rule.token)
    }
}

/// `None` if the build would refuse the rules for two modes at once or for a tie.
fn lexer(rules: &[Rule], construction: &Construction) -> Option<Lexer> {
    let patterns: IdVec<_, _> = rules.iter().map(pattern).collect();
    let setting = Setting {
        companions: Modes::of(&patterns).companions(2, construction),
        ..Setting::default()
    };
    let lexer = Lexer::new(patterns, setting).unwrap();
    let is_tie = |(id, fault): &(_, Fault)| match fault {
        Fault::NeverWins { .. } => lexer.patterns[*id].is_literal,
        other => matches!(other, Fault::Collides { .. } | Fault::GuardsCollide { .. }),
    };
    let is_refused = !lexer.modes.clashes(construction).is_empty()
        || lexer.check(construction).iter().any(is_tie);
    (!is_refused).then_some(lexer)
}

fn tokens(log: Log) -> Vec<(TokenId, Span)> {
    let token =
        |event| if let Event::Text(token, span) = event { Some((token, span)) } else { None };
    log.into_iter().filter_map(token).collect()
}

#[test]
fn every_driver_lexes_as_the_model_does() {
    let [mut lexers, mut in_modes, mut guarded] = [0; 3];
    for Case { text: shown, grammar, mut random } in cases(300, Declarations::Random) {
        let construction = Construction::new(grammar, Method::Ielr).unwrap();
        if lr_core::analysis::may_reduce_for_ever(&construction.grammar, &construction.analysis) {
            continue;
        }
        let own = construction
            .grammar
            .tokens()
            .ids()
            .skip(1)
            .map(|token| (Some(token), random.pick(&[None, None, None, Some(0), Some(1)])));
        let places: Vec<_> = own.chain([(None, None), (None, Some(0))]).collect();
        let rules: Vec<_> =
            places.into_iter().map(|(token, mode)| random_rule(&mut random, token, mode)).collect();
        let Some(lexer) = lexer(&rules, &construction) else { continue };
        lexers += 1;
        let dense_limit = if random.one_in(2) { 0 } else { 1 << 16 };
        let compiled = Compiled::new(&construction, dense_limit, |alt| alt.index() % 3 != 0);
        let parser = compiled.with_lexer(&lexer, &construction, model::guard).parser::<Text>();
        let sources: Vec<_> =
            rules.iter().map(|rule| (rule.source(), rule.mode, rule.is_guarded)).collect();
        // Each text is an earlier one that was not refused before its end, and one more piece.
        let mut good = vec![String::new()];
        for _ in 0..40 {
            let text = good[good.len() - 1 - random.below(good.len().min(3))].clone()
                + random.pick(&PIECES);
            let wanted =
                model::parse(&rules, &construction, &text).unwrap().map(|mut all| all.remove(0));
            let case = format!("{text:?} with {sources:?} in\n{shown}");
            let fast = parser.parse(&text);
            let mut pushed = parser.push();
            let pushed = pushed.feed(&text).and_then(|()| pushed.finish());
            assert_eq!(pushed, fast, "{case}");
            // Most of these errors have no repair, and the search for one takes its whole budget.
            if fast.is_ok() || random.one_in(30) {
                let (log, errors) = parser.parse_recovering(&text);
                let first = errors.first().map(|error| (error.span(), error.expected()));
                let wanted = fast.as_ref().map_err(|error| (error.span(), error.expected()));
                assert_eq!(first.map_or_else(|| Ok(log.as_ref().unwrap()), Err), wanted, "{case}");
            }
            assert_eq!(fast.map(tokens).map_err(|error| error.span().start), wanted, "{case}");
            let may_parse =
                matches!(lexer.parse(construction.readings(0), &text), Example::Accepted);
            let has_guards = rules.iter().any(|rule| rule.is_guarded);
            assert!(may_parse == wanted.is_ok() || (may_parse && has_guards), "{case}");
            for (token, _) in wanted.iter().flatten() {
                in_modes += usize::from(rules[token.index() - 1].mode.is_some());
                guarded += usize::from(rules[token.index() - 1].is_guarded);
            }
            good.extend(wanted.err().is_none_or(|at| at == text.len()).then_some(text));
        }
    }
    assert!(lexers > 100 && in_modes > 150 && guarded > 150, "{lexers} {in_modes} {guarded}");
}

/// A literal, or one of a few patterns, which overlap so much that readings often lex differently.
pub fn overlapping_rule(random: &mut Random, token: TokenId) -> Rule {
    let bodies = ["a", "b", "ab", "aa", "ba", "a+", "[ab]", "[ab]b?", "a|bb"];
    let (nth, mode) = (random.below(bodies.len()), random.one_in(8).then_some(0));
    let is_soft = !random.one_in(4);
    Rule {
        mode,
        is_literal: nth < 5,
        is_soft,
        is_fork: is_soft && mode.is_none() && random.one_in(3),
        is_guarded: random.one_in(8),
        priority: if nth < 5 { 0 } else { token.index() as i64 },
        ..Rule::new(Some(token), vec![Branch::new(false, bodies[nth], Vec::new())])
    }
}

#[test]
fn each_reading_of_a_fork_lexes_as_the_model_does() {
    let [mut parsed, mut ambiguous, mut keywords] = [0; 3];
    for Case { text: shown, grammar, mut random } in cases(750, Declarations::None) {
        let built = Construction::new(grammar, Method::Glr).unwrap();
        if lr_core::analysis::may_reduce_for_ever(&built.grammar, &built.analysis) {
            continue;
        }
        let own =
            built.grammar.tokens().ids().skip(1).map(|token| overlapping_rule(&mut random, token));
        let rules: Vec<_> =
            own.chain([Rule::new(None, vec![Branch::new(false, " ", Vec::new())])]).collect();
        let Some(lexer) = lexer(&rules, &built) else { continue };
        let forking: Vec<_> =
            rules.iter().filter(|rule| rule.is_fork).filter_map(|rule| rule.token).collect();
        let compiled =
            Compiled::with_forking_tokens(&built, 1 << 16, |alt| alt.index() % 3 == 0, &forking);
        let parser = compiled.with_lexer(&lexer, &built, model::guard).parser::<Text>();
        let sources: Vec<_> = rules
            .iter()
            .map(|rule| (rule.source(), rule.mode, rule.is_soft, rule.is_fork, rule.is_guarded))
            .collect();
        let mut good = vec![String::new()];
        for _ in 0..16 {
            let text = random.pick(&good.iter().rev().take(2).collect::<Vec<_>>()).clone()
                + random.pick(&["a", "a", "b", "b", " "]);
            let Some(wanted) = model::parse(&rules, &built, &text) else { break };
            let case = format!("{text:?} with {sources:?} in\n{shown}");
            let (fast, mut pushed) = (parser.parse(&text), parser.push());
            assert_eq!(pushed.feed(&text).and_then(|()| pushed.finish()), fast, "{case}");
            if wanted.is_ok() || random.one_in(100) {
                let (log, errors) = parser.parse_recovering(&text);
                let first =
                    errors.first().map_or_else(|| Ok(log.unwrap()), |error| Err(error.span()));
                assert_eq!(first, fast.clone().map_err(|error| error.span()), "{case}");
            }
            let example = lexer.parse(built.readings(0), &text);
            let may_parse = matches!(example, Example::Accepted | Example::Ambiguous(_));
            assert!(
                may_parse == wanted.is_ok() || rules.iter().any(|rule| rule.is_guarded),
                "{case}"
            );
            match (fast.map(tokens), &wanted) {
                (Ok(tokens), _) => {
                    assert_eq!(Ok(vec![tokens.clone()]), wanted, "{case}");
                    keywords += tokens.iter().filter(|each| forking.contains(&each.0)).count();
                    parsed += 1;
                }
                (Err(error), Ok(all)) => {
                    assert!(*error.kind() == ErrorKind::Ambiguous && all.len() > 1, "{case}");
                    ambiguous += 1;
                }
                (Err(error), &Err(at)) => assert_eq!(error.span().start, at, "{case}"),
            }
            good.extend(
                (text.len() < 8 && wanted.err().is_none_or(|at| at == text.len())).then_some(text),
            );
        }
    }
    assert!(parsed > 250 && ambiguous > 40 && keywords > 80, "{parsed} {ambiguous} {keywords}");
}

lr_runtime::grammar! {
    parser Emitted;
    tokens {
        #[priority = 2] HEAD = r"^ab?";
        #[priority = 1] LAST = r"[ab]+$|c+(?=ab)";
        ODD = s:r"[ab]+" if model::guard(2, s);
        WORD = r"[ab]+\b|[ab]";
        SIGN = r"c(?!é)|é";
    }
    pub All: Vec<(TokenId, Span)> { Token* }
    Token: (TokenId, Span) { nth:Nth @ at => (TokenId::new(nth), at) }
    Nth: usize { HEAD => 1, LAST => 2, ODD => 3, WORD => 4, SIGN => 5 }
}

#[test]
fn the_emitted_fast_path_lexes_as_the_model_does() {
    let plain = |body| Branch::new(false, body, Vec::new());
    let looking = |body, look| Branch::new(false, body, vec![look]);
    let rule = |nth, branches| Rule::new(Some(TokenId::new(nth)), branches);
    let rules = [
        Rule { priority: 2, ..rule(1, vec![Branch::new(true, "ab?", Vec::new())]) },
        Rule {
            priority: 1,
            ..rule(2, vec![looking("[ab]+", Look::LineEnd), looking("c+", Look::ahead("ab", true))])
        },
        Rule { is_guarded: true, ..rule(3, vec![plain("[ab]+")]) },
        rule(4, vec![looking("[ab]+", Look::Boundary), plain("[ab]")]),
        rule(5, vec![looking("c", Look::ahead("é", false)), plain("é")]),
        Rule::new(None, vec![plain(r"\s+")]),
    ];
    let grammar = crate::support::grammar("S -> %empty | S a | S b | S c | S d | S e");
    let (construction, mut random) =
        (Construction::new(grammar, Method::Lalr).unwrap(), Random::new(4));
    for _ in 0..1_500 {
        let text: String = (0..random.below(12)).map(|_| random.pick(&PIECES)).collect();
        let ours = Emitted::all().parse(&text).map_err(|error| error.span().start);
        assert_eq!(
            ours.map(|tokens| vec![tokens]),
            model::parse(&rules, &construction, &text).unwrap(),
            "{text:?}"
        );
    }
}
