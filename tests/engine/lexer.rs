//! The built-in lexer against the regex crate.

use crate::machine::{Compiled, Event};
use crate::support::random::Random;
use lr_core::automaton::Method;
use lr_core::collections::Id;
use lr_core::lexer::{DfaStateId, Lexer, Pattern, Setting};
use lr_core::table::Construction;
use lr_runtime::{Span, Text};
use regex::Regex;

/// The number of the pattern and the span of each token, or where no pattern matches.
type Lexed = Result<Vec<(usize, Span)>, usize>;

fn whole(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).unwrap()
}

/// The longest match, and of those the first pattern.
fn by_regex(patterns: &[Regex], text: &str) -> Lexed {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let mut ends = (start + 1..=text.len()).rev().filter(|&end| text.is_char_boundary(end));
        let found = ends.find_map(|end| {
            Some((patterns.iter().position(|each| each.is_match(&text[start..end]))?, end))
        });
        let (nth, end) = found.ok_or(start)?;
        tokens.push((nth, Span { start, end }));
        start = end;
    }
    Ok(tokens)
}

fn random_regex(random: &mut Random, depth: usize) -> String {
    let inner = |random: &mut Random| random_regex(random, depth - 1);
    match if depth == 0 { 0 } else { random.below(7) } {
        0 | 1 => random.pick(&["a", "b", "é", "[ab]", "[^a]", r"\p{Greek}", "(?i:λ)", "."]).into(),
        2 | 3 => inner(random) + &inner(random),
        4 => format!("({}|{})", inner(random), inner(random)),
        _ => format!("({}){}", inner(random), random.pick(&["*", "+", "?", "{2}", "{1,3}"])),
    }
}

fn random_text(random: &mut Random, pieces: &[&str], most: usize) -> String {
    (0..random.below(most))
        .map(|_| random.pick(pieces).repeat(if random.one_in(12) { 40 } else { 1 }))
        .collect()
}

#[test]
fn random_patterns_match_what_the_regex_crate_does() {
    let grammar = crate::support::grammar("S -> %empty | S x | S y | S z");
    let construction = Construction::new(grammar, Method::Lalr).unwrap();
    let compiled = Compiled::new(&construction, 1 << 16, |_| false);
    let (mut random, mut tokens_seen) = (Random::new(1), 0);
    for _ in 0..150 {
        let sources: Vec<String> = (0..3).map(|_| random_regex(&mut random, 3)).collect();
        let regexes: Vec<Regex> = sources.iter().map(|source| whole(source)).collect();
        let patterns = sources.iter().zip(1..).map(|(source, nth)| {
            let pattern =
                Pattern::new(crate::patterns::parse(source, crate::TEXT).ok()?, Some(Id::new(nth)));
            Some(Pattern { priority: -(nth as i64), ..pattern })
        });
        let lexer =
            patterns.collect::<Option<_>>().map(|all| Lexer::new(all, Setting::default()).unwrap());
        assert_eq!(lexer.is_none(), regexes.iter().any(|regex| regex.is_match("")), "{sources:?}");
        let Some(lexer) = lexer else { continue };
        let compiled = compiled.with_lexer(&lexer, &construction, |_, _| true);
        for _ in 0..12 {
            let text = random_text(&mut random, &["a", "a", "b", "é", "λ", "Λ"], 8);
            let token = |event| {
                if let Event::Text(token, span) = event {
                    (token.index() - 1, span)
                } else {
                    panic!("{event:?}")
                }
            };
            let ours: Lexed = match compiled.parser::<Text>().parse(&text) {
                Ok(log) => Ok(log.into_iter().map(token).collect()),
                Err(error) => Err(error.span().start),
            };
            assert_eq!(ours, by_regex(&regexes, &text), "{sources:?} on {text:?}");
            tokens_seen += ours.map_or(0, |tokens| tokens.len());
        }
    }
    assert!(tokens_seen > 1_000, "{tokens_seen}");
}

macro_rules! lexer {
    ($parser:ident $patterns:ident: $($nth:literal $name:ident $pattern:literal,)*) => {
        const $patterns: &[&str] = &[$($pattern),*];
        lr_runtime::grammar! {
            parser $parser;
            tokens { skip none; $($name = $pattern;)* }
            pub All: Vec<(usize, Span)> { Token* }
            Token: (usize, Span) { $($name @ at => ($nth, at),)* }
        }
    };
}

// Tokens that make the emitted fast path loop, share states, back up and leave ASCII.
lexer! { Tricky TRICKY:
    0 IF "if",
    1 IN "in",
    2 INT "int",
    3 NAME r"\p{Alphabetic}\w*",
    4 NUMBER r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?",
    5 DOTS r"\.{1,3}",
    6 STRING r#""([^"\\]|\\.)*""#,
    7 COMMENT r"/\*([^*]|\*+[^*/])*\*+/",
    8 SIGN r"[-+*/\\]",
    9 SPACE r"\s+",
    10 PAIRS r"(<>|<=>)+",
}

// Words that it compares at once: inside names, with a letter that no name has, and on their own.
lexer! { Keywords KEYWORDS:
    0 ELSE "else",
    1 ELSEIF "elseif",
    2 ELSE_IF "else-if",
    3 SELF "self!",
    4 NAME r"[a-z][a-z0-9]*",
    5 INCLUDE "#include",
    6 IF "#if",
    7 SIGN r"[-! ]",
}

fn agrees_with_regex(
    patterns: &[&str],
    pieces: &[&str],
    lex: impl Fn(&str) -> Result<Vec<(usize, Span)>, lr_runtime::Error>,
) {
    let regexes: Vec<Regex> = patterns.iter().map(|pattern| whole(pattern)).collect();
    let (mut random, mut accepted) = (Random::new(2), 0);
    for _ in 0..1_500 {
        let text = random_text(&mut random, pieces, 9);
        let ours = lex(&text).map_err(|error| error.span().start);
        let theirs = by_regex(&regexes, &text);
        // An error in a comment that is never closed is put down to the comment.
        let is_open = |at: usize| text[at..].starts_with("/*") && !text[at + 2..].contains("*/");
        if !matches!((&ours, &theirs), (Err(at), Err(later)) if at < later && is_open(*at)) {
            assert_eq!(ours, theirs, "{text:?}");
        }
        accepted += usize::from(ours.is_ok());
    }
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn the_emitted_fast_path_matches_what_the_regex_crate_does() {
    let pieces = [
        "i", "f", "n", "t", "e", "1", ".", "+", "\"", "\"", "\\", "/*", "*/", "*", " ", "\u{a0}",
        "é", "<>", "<=>", "<",
    ];
    agrees_with_regex(TRICKY, &pieces, |text| Tricky::all().parse(text));
    let pieces = [
        "else", "els", "e", "if", "i", "-", "-i", "self", "sel", "!", " ", " ", "1", "#if",
        "#include", "#inc",
    ];
    agrees_with_regex(KEYWORDS, &pieces, |text| Keywords::all().parse(text));
}

#[test]
fn a_lazy_pattern_ends_where_the_regex_crate_does() {
    fn lazy(random: &mut Random, depth: usize) -> String {
        let inner = |random: &mut Random| lazy(random, depth - 1);
        match if depth == 0 { 0 } else { random.below(7) } {
            0 => random.pick(&["a", "b", "[ab]", ""]).into(),
            1 | 2 => inner(random) + &inner(random),
            3 => format!("(?:{}|{})", inner(random), inner(random)),
            _ => format!(
                "(?:{}){}",
                inner(random),
                random.pick(&["*", "*?", "+", "+?", "??", "{0,2}?", "{2,}"])
            ),
        }
    }
    let (mut random, mut compared) = (Random::new(3), 0);
    let random_sources = (0..600).map(|_| format!(".{}", lazy(&mut random, 4))).collect::<Vec<_>>();
    for source in random_sources.into_iter().chain([".(?:(?:.[ab])*?)*".into()]) {
        let regex = crate::patterns::parse(&source, crate::TEXT).unwrap();
        if !regex.is_lazy() {
            continue;
        }
        let lexer =
            Lexer::new(vec![Pattern::new(regex, Some(Id::new(1)))].into(), Setting::default())
                .unwrap();
        let oracle = Regex::new(&format!("^(?:{source})")).unwrap();
        for text in
            (0..10).map(|_| random_text(&mut random, &["a", "b"], 8)).chain(["baaaaa".into()])
        {
            let ours = lexer
                .longest_match(DfaStateId::START, &text, &|_| true, &[])
                .map(|found| found.length);
            assert_eq!(ours, oracle.find(&text).map(|found| found.end()), "{source} on {text}");
            compared += usize::from(ours.is_some());
        }
    }
    assert!(compared > 2_000, "{compared}");
}
