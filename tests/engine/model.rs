//! A slow and obvious lexer, written from the manual's rules for modes, guards and look-aheads.

use lr_core::grammar::TokenId;
use lr_core::table::Interpreter;
use lr_runtime::Span;
use regex::Regex;

/// What a branch asks of the text after it.
pub enum Look {
    LineEnd,
    Boundary,
    Ahead(String, Regex, bool),
}

pub struct Branch {
    pub begins_line: bool,
    pub body: (String, Regex),
    pub looks: Vec<Look>,
}

pub struct Rule {
    pub token: Option<TokenId>,
    pub mode: Option<usize>,
    pub branches: Vec<Branch>,
    pub is_literal: bool,
    pub is_soft: bool,
    pub is_guarded: bool,
    pub priority: i64,
}

/// The guard of the rule at this index.
pub fn guard(nth: usize, text: &str) -> bool {
    !(nth + text.bytes().map(usize::from).sum::<usize>()).is_multiple_of(3)
}

impl Look {
    pub fn ahead(source: &str, holds: bool) -> Self {
        let regex = Regex::new(&format!("^(?:{})", source.replace('$', r"(?:\r?\n|\z)")));
        Self::Ahead(source.into(), regex.unwrap(), holds)
    }

    fn holds(&self, matched: &str, rest: &str) -> bool {
        match self {
            Self::LineEnd => rest.is_empty() || rest.starts_with('\n') || rest.starts_with("\r\n"),
            Self::Boundary => {
                matched.ends_with(char::is_alphanumeric) != rest.starts_with(char::is_alphanumeric)
            }
            Self::Ahead(_, regex, holds) => regex.is_match(rest) == *holds,
        }
    }
}

impl Branch {
    pub fn new(begins_line: bool, body: &str, looks: Vec<Look>) -> Self {
        Self {
            begins_line,
            body: (body.into(), Regex::new(&format!("^(?:{body})$")).unwrap()),
            looks,
        }
    }
}

impl Rule {
    pub fn new(token: Option<TokenId>, branches: Vec<Branch>) -> Self {
        Self {
            token,
            mode: None,
            branches,
            is_literal: false,
            is_soft: false,
            is_guarded: false,
            priority: 0,
        }
    }

    pub fn source(&self) -> String {
        let branches = self.branches.iter().map(|branch| {
            let looks = branch.looks.iter().map(|look| match look {
                Look::LineEnd => "$".to_owned(),
                Look::Boundary => r"\b".to_owned(),
                Look::Ahead(source, _, holds) => {
                    format!("(?{}{source})", if *holds { '=' } else { '!' })
                }
            });
            format!(
                "{}(?:{}){}",
                if branch.begins_line { "^" } else { "" },
                branch.body.0,
                looks.collect::<String>()
            )
        });
        branches.collect::<Vec<_>>().join("|")
    }

    fn longest(&self, text: &str, start: usize) -> Option<usize> {
        let begins_line = start == 0 || text[..start].ends_with('\n');
        (start + 1..=text.len()).rev().filter(|&end| text.is_char_boundary(end)).find(|&end| {
            let (matched, rest) = (&text[start..end], &text[end..]);
            self.branches.iter().any(|branch| {
                (begins_line || !branch.begins_line)
                    && branch.body.1.is_match(matched)
                    && branch.looks.iter().all(|look| look.holds(matched, rest))
            })
        })
    }
}

/// The tokens of `text`, or where `parser` refuses it. The rules must have passed the build's
/// checks, so two modes at once or a tie that is left open is a failure of those.
pub fn lex(
    rules: &[Rule],
    mut parser: Interpreter<'_>,
    text: &str,
) -> Result<Vec<(TokenId, Span)>, usize> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let fits = |rule: &Rule| rule.token.is_none_or(|token| parser.accepts(token));
        let mut modes = rules
            .iter()
            .filter(|rule| rule.token.is_some() && fits(rule))
            .filter_map(|rule| rule.mode);
        let mode = modes.next();
        assert!(modes.all(|other| Some(other) == mode), "two modes hold at {start}");
        let exists = |rule: &Rule| match (mode, rule.token) {
            (Some(_), Some(_)) => fits(rule),
            _ => rule.mode == mode && (!rule.is_soft || fits(rule)),
        };
        let mut matches: Vec<_> = (rules.iter().enumerate().filter(|(_, rule)| exists(rule)))
            .filter_map(|(nth, rule)| {
                let end = rule.longest(text, start)?;
                let rank = (
                    end,
                    rule.is_literal,
                    rule.is_literal || fits(rule),
                    rule.priority,
                    rule.is_guarded,
                );
                (!rule.is_guarded || guard(nth, &text[start..end])).then_some((rank, rule.token))
            })
            .collect();
        matches.sort();
        let (rank, token) = matches.pop().ok_or(start)?;
        assert!(
            !rank.2 || matches.iter().all(|other| other.0 != rank || other.1 == token),
            "a tie at {start}"
        );
        if let Some(token) = token {
            parser.feed(token, |_| {}).map_err(|_| start)?;
            tokens.push((token, Span { start, end: rank.0 }));
        }
        start = rank.0;
    }
    if parser.accepts(TokenId::END) { Ok(tokens) } else { Err(start) }
}
