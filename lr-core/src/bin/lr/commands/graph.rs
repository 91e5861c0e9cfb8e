//! `lr graph`.

use crate::input::GrammarArgs;
use crate::outcome::{Failure, Outcome, Status};
use crate::render::dot::{self, Mark};
use crate::terminal::{Output, with_progress};
use crate::view::{Machine, Names, ShiftEnd, ShownItem, operator};
use lr_core::analysis::Analysis;
use lr_core::automaton::{Method, StateId};
use lr_core::cli::nfa::{Nfa, NodeId, Subset};
use lr_core::cli::operator::{Functions, Relation, Relations};
use lr_core::collections::{Id, IdVec};
use std::io;

/// A node shows so many items, so many symbols on either side of a dot, and so many lookaheads.
const MAX_LINES: usize = 40;
const MAX_WORDS: usize = 12;

/// Draw the automaton, or the NFA of items, in Graphviz's DOT
#[derive(clap::Args)]
#[command(after_help = "\
With `--method operator`, this draws the graph whose longest paths are the precedence functions.

Example:
  lr graph expressions.txt --method lr0 | dot -Tsvg > automaton.svg")]
pub struct Graph {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The language of the drawing
    #[arg(short, long, default_value = "dot", value_parser = [clap::builder::PossibleValue::new("dot").alias("text")])]
    format: String,
    /// Draw the NFA: of LR(1) items under `--method lr1`, or else of LR(0) items
    #[arg(long, conflicts_with = "shift_end")]
    nfa: bool,
    /// Draw what the subset construction makes of the NFA
    #[arg(long, requires = "nfa")]
    subsets: bool,
    #[command(flatten)]
    shift_end: ShiftEnd,
}

impl Graph {
    pub fn run(&self, out: &mut Output) -> Outcome {
        let input = self.grammar.read()?;
        let names = Names(&input.file.grammar);
        match (input.lr_method(), self.nfa) {
            (None, true) => return Err(Failure::new("`--nfa` needs an LR method")),
            (None, false) => relations(out, names, &operator::relations(&input)?)?,
            (Some(method), true) => {
                let nfa = match method {
                    Method::Lr1 => Nfa::lr1(names.0, &Analysis::new(names.0)),
                    _ => Nfa::lr0(names.0),
                };
                let nfa = nfa.map_err(Failure::new)?;
                let subsets = with_progress("constructing the subsets", || nfa.subsets());
                match self.subsets {
                    true => subset_automaton(out, names, &nfa, &subsets.map_err(Failure::new)?)?,
                    false => nfa_of_items(out, names, &nfa, &subsets.unwrap_or_default())?,
                }
            }
            (Some(_), false) => automaton(out, &self.shift_end.view(&input.construct()?)?)?,
        }
        dot::end(out)?;
        Ok(Status::Clean)
    }
}

fn shortened(mut words: Vec<String>, count: usize, most: usize) -> Vec<String> {
    words.truncate(most);
    words.extend((count > most).then(|| format!("… {} more", count - most)));
    words
}

fn automaton(out: &mut Output, machine: &Machine<'_>) -> io::Result<()> {
    dot::begin(out, "automaton")?;
    for number in 0..machine.state_count() {
        let (items, count) = machine.items(number, false, MAX_LINES);
        let line = |item: &ShownItem<'_>| {
            let Some(set) = &item.lookahead else { return item.text(MAX_WORDS) };
            let tokens =
                machine.names.tokens(set).into_iter().take(MAX_WORDS).map(str::to_owned).collect();
            format!(
                "{}   {{ {} }}",
                item.text(MAX_WORDS),
                shortened(tokens, set.len(), MAX_WORDS).join(" ")
            )
        };
        let lines = [
            vec![format!("State {number}")],
            shortened(items.iter().map(line).collect(), count, MAX_LINES),
        ];
        let mark = match (machine.has_conflict(number), machine.accepts(number)) {
            (true, _) => Mark::Conflict,
            (false, true) => Mark::Final,
            (false, false) => Mark::Plain,
        };
        dot::node(out, number, &lines.concat(), mark)?;
        for (symbol, to) in machine.transitions(number) {
            dot::edge(out, number, to, Some(machine.built.grammar.name(symbol)))?;
        }
    }
    Ok(())
}

/// `3: C → c · C, d`.
fn node_text(names: Names<'_>, nfa: &Nfa, id: NodeId) -> String {
    let node = &nfa.nodes[id];
    let lookahead =
        node.lookahead.map_or_else(String::new, |token| format!(", {}", names.token(token)));
    format!("{}: {}{lookahead}", id.index(), ShownItem::new(names, node.item).text(MAX_WORDS))
}

/// Each node also names the states that the subset construction puts it in.
fn nfa_of_items(
    out: &mut Output,
    names: Names<'_>,
    nfa: &Nfa,
    subsets: &IdVec<StateId, Subset>,
) -> io::Result<()> {
    let mut homes: IdVec<NodeId, Vec<StateId>> = IdVec::filled(Vec::new(), nfa.nodes.len());
    for (state, subset) in subsets.entries() {
        subset.nodes.iter().for_each(|&node| homes[node].push(state));
    }
    dot::begin(out, "nfa")?;
    for (id, node) in nfa.nodes.entries() {
        let states =
            homes[id].iter().take(MAX_WORDS).map(|state| state.index().to_string()).collect();
        let states = shortened(states, homes[id].len(), MAX_WORDS);
        let mut lines = vec![node_text(names, nfa, id)];
        let plural = if states.len() > 1 { "s" } else { "" };
        lines.extend(
            (!states.is_empty()).then(|| format!("in state{plural} {}", states.join(", "))),
        );
        dot::node(
            out,
            id.index(),
            &lines,
            if node.advance.is_none() { Mark::Final } else { Mark::Plain },
        )?;
        if let Some((symbol, to)) = node.advance {
            dot::edge(out, id.index(), to.index(), Some(names.0.name(symbol)))?;
        }
        node.expansions.iter().try_for_each(|to| dot::edge(out, id.index(), to.index(), None))?;
    }
    Ok(())
}

fn subset_automaton(
    out: &mut Output,
    names: Names<'_>,
    nfa: &Nfa,
    subsets: &IdVec<StateId, Subset>,
) -> io::Result<()> {
    dot::begin(out, "subsets")?;
    for (state, Subset { nodes, transitions }) in subsets.entries() {
        let items = nodes.iter().take(MAX_LINES).map(|&node| node_text(names, nfa, node)).collect();
        let lines =
            [vec![format!("State {}", state.index())], shortened(items, nodes.len(), MAX_LINES)];
        let is_final = nodes.iter().any(|&node| nfa.nodes[node].advance.is_none());
        dot::node(
            out,
            state.index(),
            &lines.concat(),
            if is_final { Mark::Final } else { Mark::Plain },
        )?;
        for &(symbol, to) in transitions {
            dot::edge(out, state.index(), to.index(), Some(names.0.name(symbol)))?;
        }
    }
    Ok(())
}

/// Edges lead from the greater to the lesser; ≐ has one each way.
fn relations(out: &mut Output, names: Names<'_>, relations: &Relations) -> io::Result<()> {
    let functions = Functions::new(names.0, relations).ok();
    dot::begin(out, "relations")?;
    for left in names.token_columns() {
        let f = 2 * left.index();
        let heights = functions.as_ref().map(|functions| [functions.f(left), functions.g(left)]);
        for (side, name) in ["f", "g"].into_iter().enumerate() {
            let height =
                heights.map_or_else(String::new, |heights| format!(" = {}", heights[side]));
            dot::node(
                out,
                f + side,
                &[format!("{name}({}){height}", names.token(left))],
                Mark::Plain,
            )?;
        }
        for right in relations.related_to(left).iter() {
            let g = 2 * right.index() + 1;
            for relation in relations.between(left, right) {
                if relation != Relation::Yields {
                    dot::edge(out, f, g, Some(relation.sign()))?;
                }
                if relation != Relation::Takes {
                    dot::edge(out, g, f, Some(relation.sign()))?;
                }
            }
        }
    }
    Ok(())
}
