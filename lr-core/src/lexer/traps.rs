//! Finds tokens that the lexer hides without an error: a line end that a `skip` takes, and a name
//! that a soft keyword takes.

use super::{Lexer, PatternId};
use crate::automaton::StateId;
use crate::collections::{IdVec, IndexSet};
use crate::grammar::{Symbol, TokenId};
use crate::table::{Action, Construction};

/// The moves of the parser that may be tried for all soft keywords together.
const MAX_MOVES: usize = 300_000;

/// A token for line ends, which a `skip` takes where other whitespace touches it.
#[derive(Clone, Debug)]
pub struct Swallowed {
    /// The `skip`.
    pub skip: PatternId,
    /// The token.
    pub line_end: PatternId,
    /// A text with that token in it, all of which is skipped.
    pub text: String,
}

/// A place where a soft keyword and a name can both stand.
#[derive(Clone, Debug)]
pub struct Hidden {
    /// The keyword.
    pub keyword: PatternId,
    /// The token that also matches its text.
    pub name: TokenId,
    /// What comes before the place.
    pub before: Vec<Symbol>,
    /// A token that can follow the name there, but not the keyword.
    pub next: TokenId,
}

impl Lexer {
    /// At most one for each mode. A guarded `skip` is taken to be meant.
    pub fn swallowed_line_ends(&self) -> Vec<Swallowed> {
        let guarded: Vec<_> =
            self.patterns.ids().filter(|&id| self.patterns[id].is_guarded).collect();
        let in_mode = |&[start, _]: &[_; 2]| {
            let whole = |text: &str, is_token: bool| {
                let found = self.longest_match(start, text, &|_| true, &guarded)?;
                let fits = self.patterns[found.pattern].token.is_some() == is_token;
                (fits && found.length == text.len()).then_some(found.pattern)
            };
            let line_end = whole("\n", true)?;
            [" \n", "\t\n", "\n ", "\n\n"].into_iter().find_map(|text| {
                Some(Swallowed { skip: whole(text, false)?, line_end, text: text.into() })
            })
        };
        self.dfa.starts.iter().filter_map(in_mode).collect()
    }

    /// At most one for each keyword, at its nearest place.
    pub fn hidden_names(&self, built: &Construction) -> Vec<Hidden> {
        let mut pairs = IndexSet::default();
        for state in self.dfa.states.iter() {
            let Some((&keyword, rivals)) = state.matches.split_first() else { continue };
            let pattern = &self.patterns[keyword];
            if pattern.is_literal && pattern.is_soft && !pattern.is_fork && !pattern.is_guarded {
                let names =
                    rivals.iter().map(|&id| &self.patterns[id]).filter(|rival| !rival.is_literal);
                pairs.extend(names.filter_map(|name| Some((keyword, pattern.token?, name.token?))));
            }
        }
        let (mut found, mut walker) = (Vec::<Hidden>::new(), Walker::new(built));
        for (keyword, token, name) in pairs {
            if found.iter().all(|known| known.keyword != keyword)
                && let Some((before, next)) = walker.place(token, name)
            {
                found.push(Hidden { keyword, name, before, next });
            }
        }
        found
    }
}

/// Tries tokens on the shortest stack of each state, since a merged state alone would promise more
/// than any one place allows.
struct Walker<'a> {
    built: &'a Construction,
    /// Nearest first.
    states: Vec<StateId>,
    parents: IdVec<StateId, Option<(StateId, Symbol)>>,
    moves_left: usize,
}

impl<'a> Walker<'a> {
    fn new(built: &'a Construction) -> Self {
        let mut states: Vec<_> = (0..built.grammar.starts().len()).map(StateId::start).collect();
        let (mut parents, mut nth) = (IdVec::<StateId, _>::filled(None, built.table.rows.len()), 0);
        while let Some(&from) = states.get(nth) {
            for (symbol, to) in built.table.rows[from].transitions() {
                if parents[to].is_none() {
                    parents[to] = Some((from, symbol));
                    states.push(to);
                }
            }
            nth += 1;
        }
        Self { built, states, parents, moves_left: MAX_MOVES }
    }

    /// What comes before a place where both tokens can stand, and a token that only `name` allows next.
    fn place(&mut self, keyword: TokenId, name: TokenId) -> Option<(Vec<Symbol>, TokenId)> {
        let Construction { grammar, table, .. } = self.built;
        for nth in 0..self.states.len() {
            let state = self.states[nth];
            if self.moves_left == 0 {
                break;
            } else if [keyword, name]
                .iter()
                .any(|&token| table.action(grammar, state, token) == Action::Error)
            {
                continue;
            }
            let (mut stack, mut before) = (vec![state], Vec::new());
            while let Some((from, symbol)) = self.parents[stack[stack.len() - 1]] {
                stack.push(from);
                before.push(symbol);
            }
            stack.reverse();
            before.reverse();
            let (Some(ours), Some(theirs)) =
                (self.after(&stack, name), self.after(&stack, keyword))
            else {
                continue;
            };
            // The end of the input makes the poorest example.
            let tokens = grammar.tokens().ids().skip(1).chain([TokenId::END]);
            for next in tokens.filter(|&token| Some(token) != grammar.draft().error) {
                if self.after(&ours, next).is_some() && self.is_refused(&theirs, next) {
                    return Some((before, next));
                }
            }
        }
        None
    }

    /// Whether `stack` certainly does not take `token`.
    fn is_refused(&mut self, stack: &[StateId], token: TokenId) -> bool {
        matches!(self.run(stack, token), Some(None))
    }

    fn after(&mut self, stack: &[StateId], token: TokenId) -> Option<Vec<StateId>> {
        self.run(stack, token).flatten()
    }

    /// The stack after `token` if it is taken; nothing at all at a fork or past the budget.
    fn run(&mut self, stack: &[StateId], token: TokenId) -> Option<Option<Vec<StateId>>> {
        let (Construction { grammar, table, .. }, mut stack) = (self.built, stack.to_vec());
        loop {
            self.moves_left = self.moves_left.checked_sub(1)?;
            match table.actions(grammar, *stack.last()?, token)[..] {
                [] => return Some(None),
                [Action::Reduce(alt)] => {
                    stack.truncate(stack.len() - grammar[alt].symbols.len());
                    stack.push(table.goto(*stack.last()?, grammar[alt].rule)?);
                }
                [Action::Shift(next)] => return Some(Some([stack, vec![next]].concat())),
                [_] => return Some(Some(stack)),
                _ => return None,
            }
        }
    }
}
