//! The JSON inside a page. `page/model.js` reads it, and names each field.
//!
//! A symbol is one number: the tokens come first, then the rules. A set of tokens is an index
//! into `sets`, where each is a list of runs.

use super::{MAX_PAGE_BYTES, Page, PageTooLarge};
use crate::automaton::{Choice, Lookaheads, Method};
use crate::collections::{Id, IndexSet};
use crate::explain::{self, Conflict, Examples, Reading};
use crate::grammar::{Grammar, Symbol, TokenSet};
use crate::table::Construction;
use std::fmt::{Display, Write};

pub(super) fn json(page: &Page<'_>) -> Result<String, PageTooLarge> {
    let Construction { grammar, analysis, automaton, table } = page.construction;
    let mut sets = IndexSet::default();
    let mut number = |set: &TokenSet| sets.insert_full(set.clone()).0;
    let lookaheads =
        (automaton.method >= Method::Lalr).then(|| Lookaheads::new(grammar, analysis, automaton));
    let states = limited(automaton.states.entries().map(|(id, state)| {
        let kernel = list(state.kernel.iter().map(|item| item.index()));
        let of_kernel =
            lookaheads.iter().flat_map(|all| state.kernel.iter().map(|&item| all.of(id, item)));
        let of_kernel = list(of_kernel.map(|set| number(&set)));
        let targets = list(state.transitions().map(|(_, to)| to.index()));
        let reductions = list(
            state.reductions.iter().map(|each| list([each.alt.index(), number(&each.lookahead)])),
        );
        list([kernel, of_kernel, targets, reductions])
    }))?;
    let contests = limited(table.contests.iter().map(|contest| {
        let left = &contest.resolution;
        let actions = left
            .shift
            .then_some(Choice::Shift)
            .into_iter()
            .chain(left.reductions.iter().map(|&alt| Choice::Reduce(alt)));
        let winner = choice(left.choice.unwrap_or(Choice::Error));
        format!(
            "[{},{},{winner},{},{}]",
            contest.state.index(),
            contest.token.index(),
            list(actions.map(choice)),
            u8::from(contest.is_fork)
        )
    }))?;
    let follow = analysis.follow(grammar);
    let rules = list(grammar.rules().entries().map(|(id, rule)| {
        let (first, follow) = (number(analysis.first(id)), number(&follow[id]));
        format!("[{},{},{first},{follow}]", text(&rule.name), analysis.nullable(Symbol::Rule(id)))
    }));
    let tokens = list(grammar.tokens().iter().map(|token| {
        let precedence = token.precedence.map(|it| list([it.level.0, it.associativity as u32]));
        list([text(&token.name), text(token.word()), or_null(precedence)])
    }));
    let alternatives = list(grammar.alternatives().entries().map(|(id, alt)| {
        let symbols = list(alt.symbols.iter().map(|&each| symbol(grammar, each)));
        let limited = alt.preferences_before.iter().map(|&(token, it)| (it, Some(token)));
        let preferences = limited.chain(alt.preference.map(|it| (it, None)));
        let prefer = list(
            preferences
                .map(|(it, token)| format!("[{},{}]", it as u8, or_null(token.map(Id::index)))),
        );
        let prec = or_null(alt.precedence.map(Id::index));
        let (rule, is_useful) = (alt.rule.index(), grammar.is_useful(id));
        // The priority is a string, since JavaScript's numbers are too small for it.
        format!(
            "[{rule},{symbols},{is_useful},{prec},{prefer},{},\"{}\"]",
            alt.is_fork, alt.priority
        )
    }));
    let texts = |texts: &Vec<String>| list(texts.iter().map(|each| text(each)));
    let appendices = page
        .appendices
        .iter()
        .map(|each| list([text(&each.title), list(each.rows.iter().map(texts))]));
    let counts = table.conflict_counts();
    let fields = [
        ("title", text(page.title)),
        ("method", text(automaton.method.name())),
        ("starts", list(grammar.starts().iter().map(|rule| rule.index()))),
        ("error", or_null(grammar.draft().error.map(Id::index))),
        ("tokens", tokens),
        (
            "aliases",
            list(
                page.aliases.iter().map(|(alias, id)| format!("[{},{}]", text(alias), id.index())),
            ),
        ),
        ("rules", rules),
        ("alternatives", alternatives),
        ("states", states),
        ("contests", contests),
        ("sets", limited(sets.iter().map(runs))?),
        ("counts", list([counts.shift_reduce, counts.reduce_reduce])),
        ("conflicts", families(grammar, explain::conflicts(page.construction))?),
        ("forks", families(grammar, Conflict::forks(page.construction))?),
        ("messages", texts(&page.messages)),
        (
            "traps",
            list(
                page.traps
                    .iter()
                    .map(|it| list([&it.headline, &it.example, &it.help].map(|it| text(it)))),
            ),
        ),
        ("appendices", list(appendices)),
    ];
    limited(fields.into_iter().map(|(key, value)| list([text(key), value])))
}

/// The conflicts between the same two actions are one family, which shows its best example.
fn families(grammar: &Grammar, all: Vec<(Conflict, Examples)>) -> Result<String, PageTooLarge> {
    let mut families: Vec<Vec<(Conflict, Examples)>> = Vec::new();
    let mut actions = IndexSet::default();
    for found in all {
        let nth = actions.insert_full(found.0.actions).0;
        families.resize_with(families.len().max(nth + 1), Vec::new);
        families[nth].push(found);
    }
    limited(families.iter_mut().map(|family| {
        let flaws = |examples: &Examples| {
            (!examples.ambiguous, examples.readings.iter().filter(|it| it.is_none()).count())
        };
        let best = (0..family.len()).min_by_key(|&nth| flaws(&family[nth].1)).unwrap_or(0);
        family[..=best].rotate_right(1);
        let (conflict, examples) = &family[0];
        let cells =
            list(family.iter().map(|(each, _)| list([each.state.index(), each.token.index()])));
        let trees =
            examples.readings.iter().map(|it| or_null(it.as_ref().map(|it| tree(grammar, it))));
        list([
            list(conflict.actions.map(choice)),
            cells,
            examples.ambiguous.to_string(),
            list(trees),
        ])
    }))
}

fn tree(grammar: &Grammar, reading: &Reading) -> String {
    let Reading { words, point, nodes, focus } = reading.folded(grammar);
    let nodes = nodes.iter().map(|node| {
        let children = node.alt.map(|_| list(node.children.iter().map(|child| child.index())));
        format!("[{},{}]", symbol(grammar, node.symbol), or_null(children))
    });
    let words = list(words.iter().map(|&word| symbol(grammar, word)));
    format!("[{words},{point},{},{}]", list(nodes), focus.index())
}

/// Where each run of members begins and ends, in turn.
fn runs(set: &TokenSet) -> String {
    let mut bounds = Vec::new();
    for member in set.iter().map(Id::index) {
        if bounds.pop_if(|end| *end == member).is_none() {
            bounds.push(member);
        }
        bounds.push(member + 1);
    }
    list(bounds)
}

fn symbol(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Token(token) => token.index(),
        Symbol::Rule(rule) => grammar.tokens().len() + rule.index(),
    }
}

fn choice(choice: Choice) -> isize {
    match choice {
        Choice::Reduce(alt) => alt.index() as isize,
        Choice::Shift => -1,
        Choice::Error => -2,
    }
}

fn or_null(value: Option<impl Display>) -> String {
    value.map_or_else(|| "null".to_owned(), |value| value.to_string())
}

fn list(values: impl IntoIterator<Item = impl Display>) -> String {
    let mut json = String::from("[");
    for value in values {
        _ = write!(json, "{}{value}", if json.len() > 1 { "," } else { "" });
    }
    json + "]"
}

fn limited(values: impl Iterator<Item = String>) -> Result<String, PageTooLarge> {
    let mut bytes = 0;
    let json = list(values.take_while(|value| {
        bytes += value.len();
        bytes <= MAX_PAGE_BYTES
    }));
    if bytes <= MAX_PAGE_BYTES { Ok(json) } else { Err(PageTooLarge) }
}

/// Without `<`, nothing in a string can end the script element around it.
fn text(text: &str) -> String {
    let mut json = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' | '<' | '>' | '&' | '\0'..='\x1f' | '\x7f'..='\u{9f}' => {
                _ = write!(json, "\\u{:04x}", c as u32)
            }
            _ => json.push(c),
        }
    }
    json + "\""
}
