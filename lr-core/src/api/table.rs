//! Takes a grammar and a method, and answers questions about the table.

use super::grammar::Names;
use super::{Error, ErrorKind, Grammar, run};
use crate::automaton::{self, StateId};
use crate::collections::Id;
use crate::grammar::{Symbol, TokenId};
use crate::table::{self as inner, Construction, Contest};
use std::fmt;

/// A way to construct a [`Table`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// LR(0): reduces whatever comes next.
    Lr0,
    /// SLR(1): reduces before the tokens in FOLLOW.
    Slr,
    /// LALR(1), as in yacc.
    Lalr,
    /// IELR(1): parses as canonical LR(1) does, with about as many states as LALR(1).
    Ielr,
    /// Canonical LR(1), whose table can be a hundred times as large.
    Lr1,
}

/// What a parser does in a state before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// Take the token and enter the state with this number.
    Shift(usize),
    /// Replace the symbols of the alternative with this number by its rule.
    Reduce(usize),
    /// The input is a sentence.
    Accept,
}

/// A state and a token for which precedence leaves more than one action.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    state: usize,
    token: Option<String>,
    actions: Vec<Action>,
}

impl Conflict {
    /// The number of the state.
    pub fn state(&self) -> usize {
        self.state
    }

    /// The token; `None` is the end of the input.
    pub fn token(&self) -> Option<&str> {
        self.token.as_deref()
    }

    /// Two or more: any shift or accept, then the reductions in the order of their alternatives.
    pub fn actions(&self) -> &[Action] {
        &self.actions
    }
}

/// The ACTION and GOTO tables of a grammar, without default reductions.
///
/// States are numbered from 0, where a parse begins. No state follows the end of the input.
#[derive(Clone)]
pub struct Table {
    built: Construction,
    names: Names,
}

impl Table {
    /// Constructs the table. Conflicts are no error: see [`conflicts`](Self::conflicts).
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooLarge`] if the construction goes past a limit on its states, memory or steps.
    pub fn new(grammar: &Grammar, method: Method) -> Result<Self, Error> {
        let method = match method {
            Method::Lr0 => automaton::Method::Lr0,
            Method::Slr => automaton::Method::Slr,
            Method::Lalr => automaton::Method::Lalr,
            Method::Ielr => automaton::Method::Ielr,
            Method::Lr1 => automaton::Method::Lr1,
        };
        match Construction::new(grammar.inner.clone(), method) {
            Ok(built) => Ok(Self { built, names: grammar.names.clone() }),
            Err(limit) => Err(Error::new(ErrorKind::TooLarge, limit.to_string())),
        }
    }

    /// The number of states, with those that precedence makes unreachable.
    pub fn state_count(&self) -> usize {
        self.built.table.rows.len()
    }

    /// The action in `state` before `token`, or before the end of the input for `None`. There is
    /// none where the token is an error.
    ///
    /// Of the actions of a [`Conflict`] this is the first, as in yacc, unless
    /// [`NonAssoc`](crate::Associativity::NonAssoc) makes the token an error there.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unknown`] if there is no such state or token.
    pub fn action(&self, state: usize, token: Option<&str>) -> Result<Option<Action>, Error> {
        let token = token.map_or(Ok(TokenId::END), |name| self.token(name))?;
        Ok(match self.built.table.action(&self.built.grammar, self.state(state)?, token) {
            inner::Action::Shift(next) => Some(Action::Shift(next.index())),
            inner::Action::Reduce(alt) => Some(Action::Reduce(alt.index())),
            inner::Action::Accept => Some(Action::Accept),
            inner::Action::Error => None,
        })
    }

    /// The state that follows `state` after a reduction to `rule`, if any does.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unknown`] if there is no such state or rule.
    pub fn goto(&self, state: usize, rule: &str) -> Result<Option<usize>, Error> {
        let Some(&Symbol::Rule(id)) = self.names.get(rule) else {
            return Err(Error::new(ErrorKind::Unknown, format!("there is no rule `{rule}`")));
        };
        Ok(self.built.table.goto(self.state(state)?, id).map(Id::index))
    }

    /// All conflicts, in the order of their states, unreachable ones included.
    pub fn conflicts(&self) -> Vec<Conflict> {
        self.built.table.conflicts().map(|contest| self.conflict(contest)).collect()
    }

    /// Runs the table on a sentence of token names, and gives the numbers of the alternatives that
    /// it reduces, in order: the rightmost derivation, backwards.
    ///
    /// # Errors
    ///
    /// Each has a [`position`](Error::position). [`ErrorKind::Unknown`] if any name is no token,
    /// [`ErrorKind::Rejected`] at the first token without an action, and [`ErrorKind::TooLarge`]
    /// if the parser keeps reducing without getting on, as it can where a rule derives itself.
    pub fn parse(&self, sentence: &[&str]) -> Result<Vec<usize>, Error> {
        let mut tokens = Vec::new();
        for (position, name) in sentence.iter().enumerate() {
            tokens.push(self.token(name).map_err(|error| error.at(position))?);
        }
        run::reductions(&self.built, &tokens)
    }

    fn conflict(&self, Contest { state, token, resolution, .. }: &Contest) -> Conflict {
        let mut actions = Vec::new();
        if resolution.shift {
            let next = self.built.automaton.states[*state].goto(Symbol::Token(*token));
            actions.push(next.map_or(Action::Accept, |next| Action::Shift(next.index())));
        }
        for alt in &resolution.reductions {
            actions.push(Action::Reduce(alt.index()));
        }
        let token = (*token != TokenId::END).then(|| self.built.grammar[*token].name.clone());
        Conflict { state: state.index(), token, actions }
    }

    fn token(&self, name: &str) -> Result<TokenId, Error> {
        match self.names.get(name) {
            Some(&Symbol::Token(token)) => Ok(token),
            _ => Err(Error::new(ErrorKind::Unknown, format!("there is no token `{name}`"))),
        }
    }

    fn state(&self, number: usize) -> Result<StateId, Error> {
        let last = self.state_count() - 1;
        if number > last {
            let message = format!("there is no state {number}; the last is {last}");
            return Err(Error::new(ErrorKind::Unknown, message));
        }
        Ok(StateId::new(number))
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table").field("states", &self.state_count()).finish_non_exhaustive()
    }
}
