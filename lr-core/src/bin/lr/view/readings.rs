//! One parse under `glr`, step by step: where its readings split, meet and die.
//!
//! Readings that come to one state go on as one, under the number of the first. They part again
//! when a reduction goes down to where their stacks differ.

use super::Machine;
use super::steps::{self, MAX_STEPS, REACH, Rejection, Row, Trace, last_words};
use crate::outcome::Failure;
use lr_core::automaton::StateId;
use lr_core::cli::read::Word;
use lr_core::collections::IndexMap;
use lr_core::grammar::{AltId, Symbol, TokenId};
use lr_core::table::{Action, Event, ParseNode, Readings, Refusal, StackId};

/// What a row says of its reading.
#[derive(Clone, Copy)]
pub struct Turn {
    /// Counted from 1.
    pub reading: usize,
    pub kind: TurnKind,
    /// The reading that it ends in, by a join or a merge.
    pub into: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TurnKind {
    Split,
    Shift,
    Reduce,
    Merge,
    Die,
    Accept,
}

impl TurnKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Split => "split",
            Self::Shift => "shift",
            Self::Reduce => "reduce",
            Self::Merge => "merge",
            Self::Die => "die",
            Self::Accept => "accept",
        }
    }
}

/// The first reading that came to a node of the graph of stacks.
#[derive(Clone, Copy)]
struct Arrival {
    reading: usize,
    below: Option<StackId>,
}

pub fn trace(machine: &Machine<'_>, words: &[Word<'_>]) -> Result<Trace, Failure> {
    let mut readings = machine.built.readings(0).with_trees();
    let first = (readings.heads()[0], Arrival { reading: 1, below: None });
    let mut tokens = steps::known_tokens(words);
    let mut stopped = Some(tokens.len()).filter(|&known| known < words.len());
    tokens.extend(stopped.is_none().then_some(TokenId::END));
    let mut events = Vec::new();
    for (at, &token) in tokens.iter().enumerate() {
        let mut moves = Vec::new();
        let outcome = readings.feed(token, &mut moves);
        if outcome == Err(Refusal::TooManyReadings) {
            return Err(Failure::new(steps::too_many_readings(at)));
        } else if events.len() + moves.len() > MAX_STEPS {
            return Err(steps::too_long());
        }
        events.extend(moves.into_iter().map(|event| (at, token, event)));
        if outcome.is_err() {
            stopped = Some(at);
            break;
        }
    }
    if let Some(at) = stopped.filter(|&at| at == tokens.len()) {
        events.extend(readings.heads().iter().map(|&head| (at, TokenId::END, Event::Die(head))));
    }
    let (arrivals, moves, rows) = ([first].into_iter().collect(), IndexMap::default(), Vec::new());
    let mut log =
        Log { machine, readings: &readings, words, at: 0, count: 1, arrivals, moves, rows };
    for (at, token, event) in events {
        log.at = at;
        log.event(token, event);
    }
    let Some(at) = stopped else {
        let winner = readings.winner().filter(|winner| winner.nodes.len() <= MAX_STEPS);
        let winner = winner.ok_or_else(steps::too_long)?;
        let reduced = |node| if let ParseNode::Reduce(alt) = node { Some(alt) } else { None };
        let reductions: Vec<_> = winner.nodes.into_iter().filter_map(reduced).collect();
        let outcome = Ok(reductions.iter().rev().copied().collect());
        return Ok(Trace { rows: log.rows, reductions, outcome, tie: winner.tie });
    };
    let rejection =
        Rejection { at, cause: steps::unexpected(words, at), expected: readings.expected() };
    Ok(Trace { rows: log.rows, reductions: Vec::new(), outcome: Err(rejection), tie: None })
}

/// Numbers the readings, and writes a row for each event.
struct Log<'a, 'm> {
    machine: &'a Machine<'m>,
    readings: &'a Readings<'a>,
    words: &'a [Word<'a>],
    at: usize,
    /// The readings so far.
    count: usize,
    arrivals: IndexMap<StackId, Arrival>,
    /// The reading that takes each action of a stack, and whether it has.
    moves: IndexMap<(StackId, Action), (usize, bool)>,
    rows: Vec<Row>,
}

impl Log<'_, '_> {
    fn event(&mut self, token: TokenId, event: Event) {
        let Machine { built, names, end_state, .. } = *self.machine;
        match event {
            Event::Split(top) => {
                let actions = built.table.actions(&built.grammar, self.readings.state(top), token);
                let reading = self.arrivals[&top].reading;
                let mut numbers = vec![reading];
                numbers.extend(actions[1..].iter().map(|_| self.new_reading()));
                let takers = numbers.iter().map(|&number| (number, false));
                self.moves.extend(actions.iter().map(|&action| (top, action)).zip(takers));
                let codes: Vec<_> = actions.iter().map(|&each| self.machine.action(each)).collect();
                let numbers: Vec<_> = numbers.iter().map(usize::to_string).collect();
                let text = format!("split into readings {}", numbers.join(", "));
                let turn = Turn { reading, kind: TurnKind::Split, into: None };
                self.row(turn, &self.stack(top), codes.join("/"), text);
            }
            Event::Shift(top, to) => {
                let action = Action::Shift(self.readings.state(to));
                let mut text = format!("shift {}", names.token(token));
                let reading = self.taker(top, action, &mut text);
                let into = self.arrive(reading, top, to);
                text.extend(into.map(|other| format!("; joins reading {other}")));
                let turn = Turn { reading, kind: TurnKind::Shift, into };
                self.row(turn, &self.stack(top), self.machine.action(action), text);
            }
            Event::Reduce(top, handle, to) => self.reduce(top, handle, to, TurnKind::Reduce),
            Event::Merge(top, handle, to) => self.reduce(top, handle, to, TurnKind::Merge),
            Event::Die(top) => {
                let reading = self.arrivals[&top].reading;
                let turn = Turn { reading, kind: TurnKind::Die, into: None };
                self.row(turn, &self.stack(top), String::new(), "error: the reading dies".into());
            }
            Event::Accept(top) => {
                let (mut text, stack) = ("accept".to_owned(), self.stack(top));
                let reading = self.taker(top, Action::Accept, &mut text);
                let turn = Turn { reading, kind: TurnKind::Accept, into: None };
                if end_state.is_some() {
                    let shift = Turn { kind: TurnKind::Shift, ..turn };
                    self.row(shift, &stack, self.machine.action(Action::Accept), "shift $".into());
                }
                let row = self.row(turn, &stack, String::new(), text);
                if let Some(end) = end_state {
                    row.states += &format!(" {end}");
                    row.symbols += " $";
                    row.input.clear();
                }
            }
        }
    }

    fn reduce(
        &mut self,
        top: StackId,
        (alt, below): (AltId, StackId),
        to: StackId,
        kind: TurnKind,
    ) {
        let Machine { built, names, .. } = *self.machine;
        let mut text = format!("reduce {}", names.alternative(alt));
        let reading = self.taker(top, Action::Reduce(alt), &mut text);
        // A reading that comes back to its own state, on another stack, joins nothing.
        let into = self
            .arrive(reading, below, to)
            .filter(|&other| other != reading || kind == TurnKind::Merge);
        text.extend(into.map(|other| match kind {
            TurnKind::Merge => format!("; merges with reading {other}"),
            _ => format!("; joins reading {other}"),
        }));
        // Of the stacks that `top` stands for, this is one that has the handle on `below`.
        let mut stack = self.stack(below);
        for &symbol in &built.grammar[alt].symbols {
            stack.extend(built.automaton.states[stack[stack.len() - 1]].goto(symbol));
        }
        let code = self.machine.action(Action::Reduce(alt));
        self.row(Turn { reading, kind, into }, &stack, code, text).handle = names.right(alt);
    }

    fn new_reading(&mut self) -> usize {
        self.count += 1;
        self.count
    }

    /// The reading that takes `action` on `top`. If one has already, another parts from it.
    fn taker(&mut self, top: StackId, action: Action, text: &mut String) -> usize {
        let first = (self.arrivals[&top].reading, false);
        let (reading, has_moved) = self.moves.entry((top, action)).or_insert(first);
        if !std::mem::replace(has_moved, true) {
            return *reading;
        }
        *text += &format!("; parts from reading {reading}");
        self.new_reading()
    }

    /// Gives the reading that has come to `to` before.
    fn arrive(&mut self, reading: usize, below: StackId, to: StackId) -> Option<usize> {
        let earlier = self.arrivals.get(&to).map(|first| first.reading);
        self.arrivals.entry(to).or_insert(Arrival { reading, below: Some(below) });
        earlier
    }

    /// One state more than is shown of the first stack that `top` stands for, bottom first.
    fn stack(&self, top: StackId) -> Vec<StateId> {
        let ids = std::iter::successors(Some(top), |id| self.arrivals[id].below);
        let mut states: Vec<_> = ids.take(REACH + 1).map(|id| self.readings.state(id)).collect();
        states.reverse();
        states
    }

    fn row(&mut self, turn: Turn, stack: &[StateId], code: String, action: String) -> &mut Row {
        let (built, nth) = (self.machine.built, self.rows.len());
        let symbol = |&state: &StateId| {
            let item = built.automaton.states[state].kernel[0];
            let before =
                (built.grammar.dot(item) > 0).then(|| built.grammar.rest(item.retreated()));
            built.grammar.name(before.map_or(Symbol::Token(TokenId::END), |symbols| symbols[0]))
        };
        let numbers: Vec<_> = stack.iter().map(|&id| self.machine.number(id).to_string()).collect();
        self.rows.push(Row {
            states: last_words(numbers.iter().map(String::as_str), REACH),
            symbols: last_words(stack.iter().map(symbol), REACH),
            input: steps::input(self.words, self.at),
            code,
            action,
            handle: String::new(),
            turn: Some(turn),
        });
        &mut self.rows[nth]
    }
}
