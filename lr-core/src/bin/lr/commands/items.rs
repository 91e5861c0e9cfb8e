//! `lr items`.

use crate::input::{Format, GrammarArgs};
use crate::outcome::{Failure, Outcome, Status};
use crate::terminal::{self, Output};
use crate::view::verdicts::MAX_STATES_FOR_CANONICAL;
use crate::view::{Machine, ShiftEnd};
use lr_core::automaton::{Method, StateId};
use lr_core::collections::{IdVec, IndexSet};
use lr_core::grammar::TokenSet;
use lr_core::table::Construction;
use serde_json::{Value, json};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// A lookahead with more tokens gets a name, and is written out only once.
const MAX_INLINE_LOOKAHEAD: usize = 16;
/// Lookahead tokens in the JSON of one call.
const MAX_JSON_LOOKAHEADS: usize = 20_000_000;
/// Lookaheads line up after items up to this width.
const MAX_ITEM_WIDTH: usize = 60;

/// Print the sets of items, with their lookaheads and transitions
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lr items expressions.txt --method lalr --state 4")]
pub struct Items {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to print the states
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
    /// Only these states
    #[arg(long, value_name = "N", value_delimiter = ',')]
    state: Vec<usize>,
    /// Leave out the items that closure adds
    #[arg(long)]
    kernel: bool,
    #[command(flatten)]
    shift_end: ShiftEnd,
}

/// For each LALR state by its number, the numbers of the canonical states with its core.
type Merges = Option<Vec<Vec<usize>>>;

impl Items {
    pub fn run(&self, out: &mut Output) -> Outcome {
        let input = self.grammar.read()?;
        let built = input.construct()?;
        let machine = self.shift_end.view(&built)?;
        let count = machine.state_count();
        if let Some(number) = self.state.iter().find(|&&number| number >= count) {
            return Err(Failure::new(format!(
                "there is no state {number}; the last is {}",
                count - 1
            )));
        }
        let numbers = if self.state.is_empty() { (0..count).collect() } else { self.state.clone() };
        let mut merges = None;
        if built.automaton.method == Method::Lalr {
            let build = || Construction::new(built.grammar.clone(), Method::Lr1).ok();
            let doing = "finding the canonical states that each state merges";
            match (count <= MAX_STATES_FOR_CANONICAL)
                .then(|| terminal::with_progress(doing, build))
                .flatten()
            {
                Some(canonical) => {
                    merges = Some(merged(&machine, &self.shift_end.view(&canonical)?))
                }
                None => terminal::note(
                    "the grammar is too large to list the canonical states that each state merges",
                ),
            }
        }
        match self.format {
            Format::Text => self.text(out, &machine, &numbers, &merges)?,
            Format::Json => {
                self.check_json_size(&machine, &numbers)?;
                let mut object = out.object()?;
                object.field("method", built.automaton.method.name())?;
                object.list(
                    "states",
                    numbers.iter().map(|&number| self.json(&machine, number, &merges)),
                )?;
                object.end()?;
            }
        }
        Ok(Status::Clean)
    }

    fn text(
        &self,
        out: &mut Output,
        machine: &Machine<'_>,
        numbers: &[usize],
        merges: &Merges,
    ) -> io::Result<()> {
        let mut named: IndexSet<TokenSet> = IndexSet::default();
        for (nth, &number) in numbers.iter().enumerate() {
            write!(out, "{}State {number}", if nth > 0 { "\n" } else { "" })?;
            if let Some(merged) = merges.as_ref().map(|merges| &merges[number]) {
                let verb =
                    if merged.len() > 1 { "merges canonical states" } else { "canonical state" };
                write!(
                    out,
                    " ({verb} {})",
                    Vec::from_iter(merged.iter().map(usize::to_string)).join(", ")
                )?;
            }
            writeln!(out)?;
            let (items, _) = machine.items(number, self.kernel, usize::MAX);
            let texts: Vec<_> = items.iter().map(|item| item.text(usize::MAX)).collect();
            let width = texts
                .iter()
                .map(|text| text.width())
                .filter(|&width| width <= MAX_ITEM_WIDTH)
                .max();
            for (item, text) in items.iter().zip(&texts) {
                write!(out, "  {} {text}", if item.is_kernel { ' ' } else { '+' })?;
                if let Some(set) = &item.lookahead {
                    write!(
                        out,
                        "{}   ",
                        " ".repeat(width.unwrap_or(0).saturating_sub(text.width()))
                    )?;
                    if set.len() > MAX_INLINE_LOOKAHEAD {
                        let known = named.len();
                        let name = named.insert_full(set.clone()).0 + 1;
                        if name <= known {
                            writeln!(out, "L{name}")?;
                            continue;
                        }
                        write!(out, "L{name} = ")?;
                    }
                    write!(out, "{{ {} }}", machine.names.tokens(set).join(" "))?;
                }
                writeln!(out)?;
            }
            for (symbol, to) in machine.transitions(number) {
                writeln!(out, "  on {} go to {to}", machine.built.grammar.name(symbol))?;
            }
            if machine.has_conflict(number) {
                let is_glr = machine.built.automaton.method == Method::Glr;
                for cell in machine.cells(number).iter().filter(|cell| cell.actions.len() > 1) {
                    writeln!(
                        out,
                        "  {} on {}: {}",
                        if is_glr { "fork" } else { "conflict" },
                        machine.names.token(cell.token),
                        cell.actions.join("/")
                    )?;
                }
            }
        }
        Ok(())
    }

    fn check_json_size(&self, machine: &Machine<'_>, numbers: &[usize]) -> Result<(), Failure> {
        let mut tokens = 0;
        for &number in numbers.iter().filter(|_| machine.has_lookaheads()) {
            let (items, _) = machine.items(number, self.kernel, usize::MAX);
            tokens +=
                items.iter().flat_map(|item| &item.lookahead).map(TokenSet::len).sum::<usize>();
            if tokens > MAX_JSON_LOOKAHEADS {
                return Err(Failure::new(format!(
                    "the items have more than {MAX_JSON_LOOKAHEADS} lookahead tokens, the limit for JSON; ask for less with `--kernel` or `--state`"
                )));
            }
        }
        Ok(())
    }

    fn json(&self, machine: &Machine<'_>, number: usize, merges: &Merges) -> Value {
        let items = machine.items(number, self.kernel, usize::MAX).0.into_iter().map(|item| {
            json!({
                "rule": machine.names.number(item.alt),
                "left": item.left,
                "right": item.symbols,
                "dot": item.dot,
                "kernel": item.is_kernel,
                "lookahead": item.lookahead.map(|set| machine.names.tokens(&set)),
            })
        });
        let transitions = machine.transitions(number).into_iter();
        json!({
            "state": number,
            "items": Value::from_iter(items),
            "transitions": Value::from_iter(transitions.map(|(symbol, to)| (machine.built.grammar.name(symbol), to))),
            "merges": merges.as_ref().map(|merges| &merges[number]),
        })
    }
}

/// Walks both automata side by side. States are numbered as they are found, so each canonical
/// state's core is known before its turn.
fn merged(lalr: &Machine<'_>, canonical: &Machine<'_>) -> Vec<Vec<usize>> {
    let states = &canonical.built.automaton.states;
    let mut cores: IdVec<StateId, StateId> = states.ids().collect();
    let mut merges = vec![Vec::new(); lalr.state_count()];
    for (id, state) in states.entries() {
        merges[lalr.number(cores[id])].push(canonical.number(id));
        for (symbol, to) in state.transitions() {
            cores[to] = lalr.built.automaton.states[cores[id]]
                .goto(symbol)
                .expect("cores have the same transitions");
        }
    }
    if let Some(end) = lalr.end_state {
        merges[end].extend(canonical.end_state);
    }
    merges
}
