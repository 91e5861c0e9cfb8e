//! One parse, step by step, under an LR method or operator precedence.

use super::readings::Turn;
use super::{Machine, Names};
use crate::outcome::Failure;
use lr_core::cli::operator::{Fault, Move, Parser, Relation, Relations};
use lr_core::cli::read::Word;
use lr_core::grammar::{AltId, Symbol, TokenId};
use lr_core::table::{Action, MAX_READING_STEPS, Refusal, Step, Tie};

/// Steps of one trace.
pub(super) const MAX_STEPS: usize = 200_000;
/// Symbols shown of a stack or of the input, beyond which they are cut with `…`.
pub const REACH: usize = 30;

pub struct Row {
    /// The states; the operator-precedence parser has none.
    pub states: String,
    pub symbols: String,
    pub input: String,
    /// `s5` or `r2`; under operator precedence, the relation.
    pub code: String,
    pub action: String,
    pub handle: String,
    /// Under `glr`.
    pub turn: Option<Turn>,
}

pub struct Rejection {
    /// The index of the token.
    pub at: usize,
    pub cause: String,
    pub expected: Vec<TokenId>,
}

pub struct Trace {
    pub rows: Vec<Row>,
    /// The reductions that the rows show; under `glr`, those of the winner.
    pub reductions: Vec<AltId>,
    /// The rightmost derivation.
    pub outcome: Result<Vec<AltId>, Rejection>,
    /// Where the derivation is one of several, between which no priority decides.
    pub tie: Option<Tie>,
}

pub(super) fn too_long() -> Failure {
    Failure::new(format!(
        "the trace grows past the limit of {MAX_STEPS} steps; `lr run` gives the verdict alone"
    ))
}

pub fn too_many_readings(at: usize) -> String {
    format!(
        "too many readings: at token {}, following them all goes past the limit of {MAX_READING_STEPS} steps; settle ambiguities with precedence, or rewrite the rules that have them",
        at + 1
    )
}

/// The input from the word `at` on.
pub(super) fn input(words: &[Word<'_>], at: usize) -> String {
    let rest = words.get(at..).map(|rest| first_words(rest.iter().map(|word| word.text), REACH));
    rest.map_or_else(String::new, |rest| format!("{rest} $").trim().to_owned())
}

pub(super) fn unexpected(words: &[Word<'_>], at: usize) -> String {
    match words.get(at) {
        None => "the input ends too early".to_owned(),
        Some(Word { text, token: None }) => {
            format!("`{text}` (token {}) is no token of the grammar", at + 1)
        }
        Some(Word { text, .. }) => format!("`{text}` (token {}) cannot stand here", at + 1),
    }
}

pub fn first_words<'w>(words: impl ExactSizeIterator<Item = &'w str>, most: usize) -> String {
    let cut = (words.len() > most).then_some("…");
    words.take(most).chain(cut).collect::<Vec<_>>().join(" ")
}

pub(super) fn last_words<'w>(
    words: impl ExactSizeIterator<Item = &'w str> + DoubleEndedIterator,
    most: usize,
) -> String {
    let cut = (words.len() > most).then_some("…");
    let mut shown: Vec<_> = words.rev().take(most).chain(cut).collect();
    shown.reverse();
    shown.join(" ")
}

/// Replays moves, and writes a row before each.
struct Recorder<'a> {
    names: Names<'a>,
    words: &'a [Word<'a>],
    at: usize,
    states: Vec<String>,
    symbols: Vec<&'a str>,
    rows: Vec<Row>,
    reductions: Vec<AltId>,
}

impl<'a> Recorder<'a> {
    fn new(names: Names<'a>, words: &'a [Word<'a>], steps: usize) -> Result<Self, Failure> {
        if steps > MAX_STEPS {
            return Err(too_long());
        }
        let (states, rows, reductions) = Default::default();
        Ok(Self { names, words, at: 0, states, symbols: vec!["$"], rows, reductions })
    }

    fn next_word(&self) -> &'a str {
        self.words.get(self.at).map_or("$", |word| word.text)
    }

    fn row(&mut self, code: String, action: String, handle: String) {
        self.rows.push(Row {
            states: last_words(self.states.iter().map(String::as_str), REACH),
            symbols: last_words(self.symbols.iter().copied(), REACH),
            input: input(self.words, self.at),
            code,
            action,
            handle,
            turn: None,
        });
    }

    fn shift(&mut self, code: String, token: TokenId) {
        let name = self.names.token(token);
        self.row(code, format!("shift {name}"), String::new());
        self.symbols.push(name);
        self.at += 1;
    }

    fn reduce(&mut self, code: String, alt: AltId) {
        let handle = self.symbols.len() - self.names.0[alt].symbols.len();
        let shown = if handle < self.symbols.len() {
            self.symbols[handle..].join(" ")
        } else {
            "ε".to_owned()
        };
        self.row(code, format!("reduce {}", self.names.alternative(alt)), shown);
        self.symbols.truncate(handle);
        self.symbols.push(self.names.left(alt));
        self.reductions.push(alt);
    }

    fn finish(mut self, outcome: Result<Vec<AltId>, Rejection>) -> Trace {
        let action = if outcome.is_ok() { "accept" } else { "error" };
        self.row(String::new(), action.to_owned(), String::new());
        Trace { rows: self.rows, reductions: self.reductions, outcome, tie: None }
    }
}

/// The tokens before the first word that is none, or that ends the input early.
pub fn known_tokens(words: &[Word<'_>]) -> Vec<TokenId> {
    words.iter().map_while(|word| word.token.filter(|&token| token != TokenId::END)).collect()
}

pub fn lr(machine: &Machine<'_>, words: &[Word<'_>]) -> Result<Trace, Failure> {
    let (names, mut tokens) = (machine.names, known_tokens(words));
    if tokens.len() == words.len() {
        tokens.push(TokenId::END);
    }
    let (mut parser, mut steps) = (machine.built.interpreter(0), Vec::new());
    let mut stopped = (tokens.len() <= words.len()).then_some((tokens.len(), Refusal::Unexpected));
    for (at, &token) in tokens.iter().enumerate() {
        let record = |step| steps.extend((steps.len() <= MAX_STEPS).then_some(step));
        if let Err(refusal) = parser.feed(token, record) {
            stopped = Some((at, refusal));
            break;
        }
    }
    let mut recorder = Recorder::new(names, words, steps.len())?;
    recorder.states.push("0".to_owned());
    for step in steps {
        let entered = match (step, machine.end_state) {
            (Step::Shift(token, to), _) => {
                recorder.shift(machine.action(Action::Shift(to)), token);
                machine.number(to)
            }
            (Step::Reduce(alt, to), _) => {
                recorder.reduce(machine.action(Action::Reduce(alt)), alt);
                recorder.states.truncate(recorder.symbols.len() - 1);
                machine.number(to)
            }
            (Step::Accept, Some(end)) => {
                recorder.shift(machine.action(Action::Accept), TokenId::END);
                end
            }
            (Step::Accept, None) => break,
        };
        recorder.states.push(entered.to_string());
    }
    let outcome = match stopped {
        None => Ok(recorder.reductions.iter().rev().copied().collect()),
        Some((at, refusal)) => {
            let cause = match refusal {
                Refusal::Unexpected => unexpected(words, at),
                Refusal::TooManyReadings => too_many_readings(at),
                Refusal::Endless(rule) => format!(
                    "the parser would reduce to `{}` for ever; `lr check` shows the conflict behind it",
                    names.0.name(Symbol::Rule(rule))
                ),
            };
            Err(Rejection { at, cause, expected: parser.expected() })
        }
    };
    Ok(recorder.finish(outcome))
}

pub fn operator(
    names: Names<'_>,
    parser: &Parser<'_>,
    relations: &Relations,
    words: &[Word<'_>],
) -> Result<Trace, Failure> {
    let tokens = known_tokens(words);
    let mut parse = parser.parse(&tokens);
    if tokens.len() < words.len() && !matches!(parse.outcome, Err((at, _)) if at < tokens.len()) {
        // The moves after the last known token were made for an end of input that is not there.
        let last_shift = parse.moves.iter().rposition(|each| matches!(each, Move::Shift(..)));
        parse.moves.truncate(last_shift.map_or(0, |at| at + 1));
        parse.outcome =
            Err((tokens.len(), Fault::Unrelated(*tokens.last().unwrap_or(&TokenId::END))));
    }
    let mut recorder = Recorder::new(
        names,
        words,
        parse.outcome.as_ref().map_or(0, Vec::len) + parse.moves.len(),
    )?;
    // The topmost token at each height of the stack.
    let mut tops = vec![TokenId::END];
    let relation =
        |top, relation: Relation, next| format!("{} {} {next}", names.token(top), relation.sign());
    for step in parse.moves {
        let (top, next) = (tops[tops.len() - 1], recorder.next_word());
        match step {
            Move::Shift(token, by) => {
                recorder.shift(relation(top, by, next), token);
                tops.push(token);
            }
            Move::Reduce(alt) => {
                recorder.reduce(relation(top, Relation::Takes, next), alt);
                tops.truncate(recorder.symbols.len() - 1);
                tops.push(tops[tops.len() - 1]);
            }
        }
    }
    let outcome = parse.outcome.map_err(|(at, fault)| {
        let (cause, expected) = match fault {
            Fault::Unrelated(top) if at == tokens.len() && at < words.len() => {
                (unexpected(words, at), relations.related_to(top))
            }
            Fault::Unrelated(top) => {
                let pair =
                    format!("`{}` has no relation to `{}`", names.token(top), recorder.next_word());
                (format!("{}: {pair}", unexpected(words, at)), relations.related_to(top))
            }
            Fault::NoAlternative(length) => {
                let handle = recorder.symbols[recorder.symbols.len() - length..].join(" ");
                (format!("the handle `{handle}` matches no alternative"), names.0.no_tokens())
            }
            Fault::NotTheStart if at == 0 => {
                (unexpected(words, at), relations.related_to(TokenId::END))
            }
            Fault::NotTheStart => {
                let start = &names.0[names.0.starts()[0]].name;
                (format!("the input is used up, but is no `{start}`"), names.0.no_tokens())
            }
        };
        Rejection { at, cause, expected: expected.iter().collect() }
    });
    Ok(recorder.finish(outcome))
}
