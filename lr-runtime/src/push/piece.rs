//! Takes a piece of text whole or not at all: its tokens are tried first, and then taken. Only a
//! guard breaks that, when the actions before it must run for it to be asked.

use crate::Error;
use crate::driver::{
    Careful, Context, Fed, Halt, Lexeme, Raced, Rules, Stop, Supply, syntax_error_after,
};
use crate::lexer::Position;
use crate::machine::Actions;
use crate::tables::Terminal;
use alloc::vec::Vec;

/// Takes `input` from `at` on, and gives its end. `is_reduced` is set if its one token is refused
/// after the reductions for its guard.
pub(super) fn take<M: Actions<E>, E>(
    parser: &mut Careful<M, E>,
    input: &mut impl Supply<M, E>,
    mut at: Position,
    is_reduced: &mut bool,
) -> Result<Position, Halt<E>> {
    let (mut has_taken, mut lexemes) = (false, Vec::new());
    loop {
        // Among other tokens, a refusal cannot be undone.
        let ending = |halt: Halt<E>, is_among_others| {
            if is_among_others { Halt::Failed(halt.into_error()) } else { halt }
        };
        lexemes.clear();
        let tried = try_tokens(parser, input, at, &mut lexemes);
        let mut last = match tried.map_err(|error| ending(Halt::Refused(error), has_taken))? {
            Some(last) => last,
            None if M::HAS_FORKS => {
                let tried = parser.forked().try_piece(input, at);
                tried.map_err(|error| ending(Halt::Refused(error), has_taken))?;
                return take_with_forks(parser, input, at).map_err(Halt::Failed);
            }
            None => unreachable!("the grammar has no fork"),
        };
        let from = lexemes.last().map_or(at, |lexeme| lexeme.next);
        parser.prepare(input, &lexemes).map_err(|error| ending(Halt::Refused(error), has_taken))?;
        let is_several = has_taken || lexemes.len() + usize::from(last.token != Terminal::END) > 1;
        let taken = lexemes.iter().try_for_each(|&each| parser.take_prepared(input, each));
        taken.map_err(|halt| ending(halt, is_several))?;
        if !M::ASKS_LATE || last.token == Terminal::END {
            return Ok(last.next);
        }
        let decided = parser.decide(input, &mut last).inspect_err(|_| *is_reduced = true);
        if let Err(halt) = decided.and_then(|()| parser.take(input, last, from)) {
            return Err(ending(
                halt,
                is_several || parser.read(input, last.next).token != Terminal::END,
            ));
        }
        (at, has_taken) = (last.next, true);
    }
}

/// Takes all from `at` on, one token or one fork after the other, and gives the position at the end.
pub(super) fn take_with_forks<M: Actions<E>, E>(
    parser: &mut Careful<M, E>,
    input: &mut impl Supply<M, E>,
    mut at: Position,
) -> Result<Position, Error<E>> {
    loop {
        if parser.is_forked() {
            let rules = Rules { is_last: false, breaks_ties: false };
            match parser.forked().run(input, at, rules).map_err(Stop::into_error)? {
                Raced::Decided(next) => at = next,
                Raced::Paused(end) => return Ok(end),
                Raced::Accepted => unreachable!("the end of a piece is not fed"),
            }
        }
        let mut lexeme = parser.read(input, at);
        if lexeme.token == Terminal::END {
            return Ok(lexeme.next);
        } else if input.splits(parser.tables(), lexeme.token) {
            parser.forked().open();
        } else {
            let decided = parser.decide(input, &mut lexeme);
            decided.and_then(|()| parser.take(input, lexeme, at)).map_err(Halt::into_error)?;
            at = lexeme.next;
        }
    }
}

/// Adds to `lexemes` the tokens from `at` on, up to the one that it gives: the end, or one whose
/// guard must wait for actions. It gives none where they meet a fork.
fn try_tokens<M: Actions<E>, E>(
    parser: &mut Careful<M, E>,
    input: &mut impl Supply<M, E>,
    mut at: Position,
    lexemes: &mut Vec<Lexeme>,
) -> Result<Option<Lexeme>, Error<E>> {
    if parser.is_forked() {
        return Ok(None);
    }
    let (mut probe, machine) = parser.parts();
    let (mut config, mut has_actions) = (probe.here(), false);
    loop {
        let accepts = &mut |token| probe.accepts(config, token);
        let mut lexeme = input.read(machine, at, Context { row: config.row(), accepts });
        if M::HAS_FORKS && input.splits(probe.tables, lexeme.token) {
            return Ok(None);
        } else if M::ASKS_LATE && !input.readings().is_empty() {
            if has_actions || probe.acts_before(config, input.readings()) {
                return Ok(Some(lexeme));
            }
            lexeme = input.decide(machine, lexeme).0;
        }
        probe.scratch.has_forked = false;
        match probe.feed_acting(config, lexeme.token) {
            _ if lexeme.token == Terminal::END => return Ok(Some(lexeme)),
            _ if M::HAS_FORKS && probe.scratch.has_forked => return Ok(None),
            (Fed::Shifted(after), acts) => {
                (config, at, has_actions) = (after, lexeme.next, has_actions || acts)
            }
            _ => {
                return Err(syntax_error_after(
                    &mut probe,
                    config,
                    lexemes.last().map(|last| last.span),
                    (lexeme.token, lexeme.span),
                    input.found(lexeme),
                ));
            }
        }
        lexemes.push(lexeme);
    }
}
