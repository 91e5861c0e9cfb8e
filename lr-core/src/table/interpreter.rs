//! The textbook's LR driver on an unpacked table: plain and slow, the reference for the fast one.

use super::{Action, Table};
use crate::automaton::StateId;
use crate::collections::IndexMap;
use crate::grammar::{AltId, Grammar, RuleId, TokenId};

/// One move of the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// It took this token and entered this state.
    Shift(TokenId, StateId),
    /// It reduced this alternative and entered this state.
    Reduce(AltId, StateId),
    /// It accepted the input.
    Accept,
}

/// Why a token was not taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It cannot stand there.
    Unexpected,
    /// The table would go on for ever before it, reducing this rule again and again.
    Endless(RuleId),
    /// Following all readings has taken more than [`MAX_READING_STEPS`](super::MAX_READING_STEPS).
    TooManyReadings,
}

/// The end of a parse: `Ok`, or the index of the token that was refused and why. The end of the
/// input has the index after the last token's.
pub type Outcome = Result<(), (usize, Refusal)>;

/// A parser that takes one token at a time.
#[derive(Clone, Debug)]
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    stack: Vec<StateId>,
}

/// The part of a stack that the moves for one token have left alone, and what they put on it.
struct Overlay {
    kept: usize,
    added: Vec<StateId>,
}

impl<'a> Interpreter<'a> {
    /// A parser in the state `start`.
    pub fn new(grammar: &'a Grammar, table: &'a Table, start: StateId) -> Self {
        Self { grammar, table, stack: vec![start] }
    }

    /// The stack, bottom first.
    pub fn stack(&self) -> &[StateId] {
        &self.stack
    }

    /// Parses `tokens` and then the end of the input, telling `observe` each step.
    pub fn parse(&mut self, tokens: &[TokenId], mut observe: impl FnMut(Step)) -> Outcome {
        for (at, &token) in tokens.iter().chain([&TokenId::END]).enumerate() {
            self.feed(token, &mut observe).map_err(|refusal| (at, refusal))?;
            if token == TokenId::END {
                break;
            }
        }
        Ok(())
    }

    /// Moves until `token` is shifted, or until [`TokenId::END`] is accepted. A refused token
    /// leaves the stack as it was, though `observe` has seen the reductions that were tried.
    pub fn feed(&mut self, token: TokenId, observe: impl FnMut(Step)) -> Result<(), Refusal> {
        let Overlay { kept, added } = self.run(token, observe)?;
        self.stack.truncate(kept);
        self.stack.extend(added);
        Ok(())
    }

    /// Whether `feed` would take `token`.
    pub fn accepts(&self, token: TokenId) -> bool {
        self.run(token, |_| {}).is_ok()
    }

    /// The tokens that `feed` would take, without `error`.
    pub fn expected(&self) -> Vec<TokenId> {
        let tokens = self.grammar.tokens().ids();
        tokens.filter(|&t| Some(t) != self.grammar.draft().error && self.accepts(t)).collect()
    }

    fn run(&self, token: TokenId, mut observe: impl FnMut(Step)) -> Result<Overlay, Refusal> {
        let mut stack = Overlay { kept: self.stack.len(), added: Vec::new() };
        let top = |stack: &Overlay| match stack.added.last() {
            Some(&state) => state,
            None => self.stack[stack.kept - 1],
        };
        // Gotos whose state is still on the stack, and at what height. Taking one of them again is a loop.
        let mut taken: IndexMap<(StateId, RuleId), usize> = IndexMap::default();
        // A yacc grammar can name the end of the input, which is then shifted but never used up.
        let mut shifts_of_end = 0;
        loop {
            match self.table.action(self.grammar, top(&stack), token) {
                Action::Error => return Err(Refusal::Unexpected),
                Action::Accept => {
                    observe(Step::Accept);
                    return Ok(stack);
                }
                Action::Shift(next) => {
                    stack.added.push(next);
                    observe(Step::Shift(token, next));
                    if token != TokenId::END {
                        return Ok(stack);
                    }
                    shifts_of_end += 1;
                    if shifts_of_end > self.table.rows.len() * self.stack.len() {
                        return Err(Refusal::Unexpected);
                    }
                }
                Action::Reduce(alt) => {
                    let (rule, length) = (self.grammar[alt].rule, self.grammar[alt].symbols.len());
                    let from_added = length.min(stack.added.len());
                    stack.added.truncate(stack.added.len() - from_added);
                    stack.kept -= length - from_added;
                    let (height, below) = (stack.kept + stack.added.len(), top(&stack));
                    while taken.last().is_some_and(|(_, &at)| at > height) {
                        taken.pop();
                    }
                    if taken.insert((below, rule), height).is_some() {
                        return Err(Refusal::Endless(rule));
                    }
                    let next = self.table.goto(below, rule).expect("a reduction has its goto");
                    stack.added.push(next);
                    observe(Step::Reduce(alt, next));
                }
            }
        }
    }
}
