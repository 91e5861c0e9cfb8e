//! A slow and obvious lexer, written from the manual's rules for modes, guards and look-aheads,
//! under a parser that follows each reading of a fork by itself.

use lr_core::automaton::StateId;
use lr_core::grammar::TokenId;
use lr_core::table::{Action, Construction};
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
    pub is_fork: bool,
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
            is_fork: false,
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

pub type Tokens = Vec<(TokenId, Span)>;

/// The stacks that `stack` becomes by taking `token`.
fn after(built: &Construction, stack: &[StateId], token: TokenId) -> Vec<Vec<StateId>> {
    let Construction { grammar, table, .. } = built;
    let actions = table.actions(grammar, stack[stack.len() - 1], token).into_iter();
    let stacks = actions.flat_map(|action| match action {
        Action::Shift(state) => vec![[stack, &[state]].concat()],
        Action::Reduce(alt) => {
            let below = &stack[..stack.len() - grammar[alt].symbols.len()];
            let state = table.goto(below[below.len() - 1], grammar[alt].rule).unwrap();
            after(built, &[below, &[state]].concat(), token)
        }
        Action::Accept | Action::Error => vec![Vec::new()],
    });
    stacks.collect()
}

/// The tokens of each of the best parses of `text`, or where the last reading dies. `None` if there
/// are too many readings to follow one by one. The rules must have passed the build's checks, and
/// the grammar must have no recursion that reads nothing.
pub fn parse(
    rules: &[Rule],
    built: &Construction,
    text: &str,
) -> Option<Result<Vec<Tokens>, usize>> {
    let mut readings = vec![(vec![StateId::start(0)], Tokens::new(), 0)];
    let (mut parses, mut furthest) = (Vec::new(), 0);
    let mut allowance = 300usize;
    while let Some((stack, tokens, start)) = readings.pop() {
        allowance = allowance.checked_sub(1)?;
        furthest = furthest.max(start);
        if start == text.len() {
            parses.extend(after(built, &stack, TokenId::END).iter().map(|_| tokens.clone()));
            continue;
        }
        let (accepts, mut absent) = (|token| !after(built, &stack, token).is_empty(), Vec::new());
        while let Some((nth, end)) = best_match(rules, &accepts, &absent, text, start) {
            match rules[nth].token {
                Some(token) => {
                    let tokens = [&tokens[..], &[(token, Span { start, end })]].concat();
                    readings.extend(
                        after(built, &stack, token)
                            .into_iter()
                            .map(|next| (next, tokens.clone(), end)),
                    );
                }
                None => readings.push((stack.clone(), tokens.clone(), end)),
            }
            if !rules[nth].is_fork {
                break;
            }
            absent.push(nth);
        }
    }
    let keywords = |tokens: &Tokens| -> Vec<bool> {
        let is_keyword = |token| rules.iter().any(|rule| rule.token == Some(token) && rule.is_fork);
        (0..text.len())
            .map(|at| tokens.iter().any(|each| each.1.start == at && is_keyword(each.0)))
            .collect()
    };
    let best = parses.iter().map(keywords).max().ok_or(furthest);
    Some(best.map(|best| parses.into_iter().filter(|tokens| keywords(tokens) == best).collect()))
}

/// The index of the rule that wins at `start` if the `absent` ones do not exist, and its end. Two
/// modes at once, or a tie that is left open, is a failure of the build's checks.
fn best_match(
    rules: &[Rule],
    accepts: &dyn Fn(TokenId) -> bool,
    absent: &[usize],
    text: &str,
    start: usize,
) -> Option<(usize, usize)> {
    let fits = |rule: &Rule| rule.token.is_none_or(accepts);
    let mut modes =
        rules.iter().filter(|rule| rule.token.is_some() && fits(rule)).filter_map(|rule| rule.mode);
    let mode = modes.next();
    assert!(modes.all(|other| Some(other) == mode), "two modes hold at {start}");
    let exists = |rule: &Rule| match (mode, rule.token) {
        (Some(_), Some(_)) => fits(rule),
        _ => rule.mode == mode && (!rule.is_soft || fits(rule)),
    };
    let present =
        rules.iter().enumerate().filter(|(nth, rule)| exists(rule) && !absent.contains(nth));
    let mut matches: Vec<_> = present
        .filter_map(|(nth, rule)| {
            let end = rule.longest(text, start)?;
            let rank = (
                end,
                rule.is_literal,
                rule.is_literal || fits(rule),
                rule.priority,
                rule.is_guarded,
            );
            (!rule.is_guarded || guard(nth, &text[start..end])).then_some((rank, rule.token, nth))
        })
        .collect();
    matches.sort();
    let (rank, token, nth) = matches.pop()?;
    assert!(
        !rank.2 || matches.iter().all(|other| other.0 != rank || other.1 == token),
        "a tie at {start}"
    );
    Some((nth, rank.0))
}
