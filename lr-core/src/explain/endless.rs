//! Takes a table and finds out whether it could reduce for ever before one token.
//!
//! What the parser does after a goto, until it pops the state that the goto left from, depends
//! only on that goto and the token. So each such *run* is worked out once, and the table loops
//! exactly if some run needs itself.

use super::budget::{Budget, ENDLESS_STEPS};
use super::wording::{Wording, listed};
use super::{Diagnostic, Label, Severity};
use crate::analysis::{Analysis, EmptyRecursion};
use crate::automaton::StateId;
use crate::collections::{IdSet, IndexMap, IndexSet};
use crate::grammar::{Grammar, Item, RuleId, RuleKind, Symbol, TokenId};
use crate::table::{Action, Table};

type Goto = (StateId, RuleId);

#[derive(Clone, Copy)]
enum Run {
    /// It is being worked out.
    Open,
    /// It ends in a shift, an error or acceptance.
    Stops,
    /// It reduces this rule, which pops the goto's state and so many more.
    Leaves(RuleId, usize),
}

/// An item of `recursion` over which `table` could loop. A table too large to check counts as one
/// that could.
pub(super) fn find_loop(
    grammar: &Grammar,
    analysis: &Analysis,
    table: &Table,
    recursion: &EmptyRecursion,
) -> Option<Item> {
    let mut culprits = recursion.cycles.iter().chain(&recursion.hidden).copied();
    let any_culprit = culprits.clone().next()?;
    let cyclic = recursion.cycles.iter().map(|&item| grammar[grammar.alt_of(item)].rule);
    let cyclic = IdSet::of(grammar.rules().len(), cyclic);
    let mut pending = (0..grammar.starts().len()).map(StateId::start).collect::<Vec<_>>();
    let mut seen = IdSet::new(table.rows.len());
    let (mut runs, mut budget) = (IndexMap::default(), Budget::new(ENDLESS_STEPS));
    while let Some(state) = pending.pop() {
        let row = &table.rows[state];
        pending.extend(row.transitions().map(|(_, to)| to).filter(|&to| seen.insert(to)));
        for &(rule, to) in &row.gotos {
            if !cyclic.contains(rule) && !analysis.nullable(Symbol::Rule(rule)) {
                continue;
            }
            for token in table.rows[to].reductions.iter().flat_map(|each| each.lookahead.iter()) {
                if let Some(gotos) =
                    follow(grammar, table, (state, rule), token, &mut runs, &mut budget)
                {
                    let states = gotos.iter().filter_map(|&(state, rule)| table.goto(state, rule));
                    let items = states.flat_map(|state| &table.rows[state].kernel);
                    let alts: IndexSet<_> = items.map(|&item| grammar.alt_of(item)).collect();
                    return culprits
                        .find(|&item| alts.contains(&grammar.alt_of(item)))
                        .or(Some(any_culprit));
                }
                if budget.is_spent() {
                    return Some(any_culprit);
                }
            }
        }
    }
    None
}

/// Works out the run of `goto` before `token`. If it loops, gives the gotos of the loop.
fn follow(
    grammar: &Grammar,
    table: &Table,
    mut goto: Goto,
    token: TokenId,
    runs: &mut IndexMap<(Goto, TokenId), Run>,
    budget: &mut Budget,
) -> Option<Vec<Goto>> {
    // The open runs. Each either waits for a run above its state, or ends as the next one does.
    let mut open: Vec<(Goto, bool)> = Vec::new();
    loop {
        budget.spend(1);
        let run = match runs.get(&(goto, token)) {
            Some(Run::Open) => {
                return Some(
                    open.iter().map(|each| each.0).skip_while(|&each| each != goto).collect(),
                );
            }
            Some(&known) => known,
            None => {
                let top = table.goto(goto.0, goto.1).expect("a reduction has its goto");
                // The readings of a fork share their states, so they come to rest.
                let reduced = match table.actions(grammar, top, token)[..] {
                    [Action::Reduce(alt)] => Some((grammar[alt].rule, grammar[alt].symbols.len())),
                    _ => None,
                };
                runs.insert((goto, token), Run::Open);
                open.push((goto, matches!(reduced, Some((_, 0)))));
                match reduced {
                    Some((rule, length @ (0 | 1))) => {
                        goto = (if length == 0 { top } else { goto.0 }, rule);
                        continue;
                    }
                    Some((rule, length)) => Run::Leaves(rule, length - 2),
                    None => Run::Stops,
                }
            }
        };
        goto = close(&mut open, run, token, runs)?;
    }
}

/// Hands the end of a run down the open ones, until one of them goes on with another goto.
fn close(
    open: &mut Vec<(Goto, bool)>,
    mut run: Run,
    token: TokenId,
    runs: &mut IndexMap<(Goto, TokenId), Run>,
) -> Option<Goto> {
    loop {
        let (goto, waits) = open.pop()?;
        match run {
            Run::Leaves(rule, 0) if waits => {
                open.push((goto, false));
                return Some((goto.0, rule));
            }
            Run::Leaves(rule, more) if waits => run = Run::Leaves(rule, more - 1),
            _ => {}
        }
        runs.insert((goto, token), run);
    }
}

/// The error for `item`, which is one of `recursion`.
pub(super) fn error(
    item: Item,
    recursion: &EmptyRecursion,
    analysis: &Analysis,
    wording: Wording<'_>,
) -> Diagnostic {
    let grammar = wording.grammar;
    let (alt, dot) = (grammar.alt_of(item), grammar.dot(item));
    let (rule, symbols) = (grammar[alt].rule, &grammar[alt].symbols);
    let (name, is_cycle) = (wording.rule(rule), recursion.cycles.contains(&item));
    let others = symbols.iter().enumerate().filter(|&(at, _)| at < dot || (is_cycle && at > dot));
    let mut seen = IndexSet::default();
    let empties = others
        .filter_map(|(_, &symbol)| symbol.rule())
        .filter(|&rule| seen.insert(rule))
        .collect::<Vec<_>>();
    let empty = listed(empties.iter().map(|&rule| wording.rule(rule)));
    let is_list = grammar[rule].kind == RuleKind::List;
    let problem = match is_cycle {
        _ if is_list && !empties.is_empty() => {
            format!("{name} repeats {empty}, which can be empty")
        }
        _ if is_list && symbols.len() == 1 && symbols[0] == Symbol::Rule(rule) => {
            format!("{name} repeats something that can be empty")
        }
        true => format!("{name} can consist of nothing but another {name}"),
        false => format!("{name} can begin with an empty {empty} and then another {name}"),
    };
    let headline = format!("{problem}, so a parser could go on for ever without reading a token");
    let mut error = Diagnostic::new(Severity::Error, wording.place(alt), headline);
    if let Some(inner) = symbols[dot].rule().filter(|&inner| inner != rule) {
        let mut back =
            recursion.cycles.iter().chain(&recursion.hidden).map(|&item| grammar.alt_of(item));
        let text = format!("{} leads back to {name}", wording.rule(inner));
        match back.find(|&alt| grammar[alt].rule == inner) {
            Some(alt) => {
                error.labels.push(Label { place: wording.place(alt), text, is_cited: false })
            }
            None => error.notes.push(text),
        }
    }
    if let Some(&first) = empties.first() {
        let mut alts = grammar.alternatives_of(first).iter();
        if let Some(&alt) = alts.find(|&&alt| analysis.nullable_rest(grammar.item(alt, 0))) {
            error.labels.push(Label {
                place: wording.place(alt),
                text: format!("{} can be empty", wording.rule(first)),
                is_cited: false,
            });
        }
    }
    error.help.push(match empties.first() {
        Some(&first) if is_list => format!("make {} match at least one token", wording.rule(first)),
        Some(&first) => format!(
            "make {} match at least one token, and say where it is used that it may be left out",
            wording.rule(first)
        ),
        None if is_list => "make what it repeats match at least one token".to_owned(),
        None if wording.is_one_of_several(alt) => {
            "make one of the optional parts of this alternative required".to_owned()
        }
        None => "remove this alternative, or add a token to it".to_owned(),
    });
    error
}
