//! Takes a piece of text whole or not at all: its tokens are tried first, and then taken. Only a
//! guard breaks that, when the actions before it must run for it to be asked.

use crate::Error;
use crate::driver::{Careful, Context, Fed, Halt, Lexeme, Supply, syntax_error};
use crate::lexer::Position;
use crate::machine::Actions;
use crate::tables::Terminal;
use alloc::vec::Vec;

/// Gives the position at the end of `input`. `is_reduced` is set if its one token is refused
/// after the reductions for its guard.
pub(super) fn take<M: Actions<E>, E>(
    parser: &mut Careful<M, E>,
    input: &mut impl Supply<M, E>,
    is_reduced: &mut bool,
) -> Result<Position, Halt<E>> {
    let (mut at, mut has_taken, mut lexemes) = (Position::default(), false, Vec::new());
    loop {
        // Among other tokens, a refusal cannot be undone.
        let ending = |halt: Halt<E>, is_among_others| {
            if is_among_others { Halt::Failed(halt.into_error()) } else { halt }
        };
        lexemes.clear();
        let tried = try_tokens(parser, input, at, &mut lexemes);
        let mut last = tried.map_err(|error| ending(Halt::Refused(error), has_taken))?;
        parser.prepare(input, &lexemes).map_err(|error| ending(Halt::Refused(error), has_taken))?;
        let is_several = has_taken || lexemes.len() + usize::from(last.token != Terminal::END) > 1;
        let taken = lexemes.iter().try_for_each(|&each| parser.take_prepared(input, each));
        taken.map_err(|halt| ending(halt, is_several))?;
        if !M::ASKS_LATE || last.token == Terminal::END {
            return Ok(last.next);
        }
        let decided = parser.decide(input, &mut last).inspect_err(|_| *is_reduced = true);
        if let Err(halt) = decided.and_then(|()| parser.take(input, last)) {
            return Err(ending(
                halt,
                is_several || parser.read(input, last.next).token != Terminal::END,
            ));
        }
        (at, has_taken) = (last.next, true);
    }
}

/// Adds to `lexemes` the tokens from `at` on, up to the one that it gives: the end, or one whose
/// guard must wait for actions.
fn try_tokens<M: Actions<E>, E>(
    parser: &mut Careful<M, E>,
    input: &mut impl Supply<M, E>,
    mut at: Position,
    lexemes: &mut Vec<Lexeme>,
) -> Result<Lexeme, Error<E>> {
    let (mut probe, machine) = parser.parts();
    let (mut config, mut has_actions) = (probe.here(), false);
    loop {
        let accepts = &mut |token| probe.accepts(config, token);
        let mut lexeme = input.read(machine, at, Context { row: config.row(), accepts });
        if M::ASKS_LATE && !input.readings().is_empty() {
            if has_actions || probe.acts_before(config, input.readings()) {
                return Ok(lexeme);
            }
            lexeme = input.decide(machine, lexeme).0;
        }
        match probe.feed_acting(config, lexeme.token) {
            _ if lexeme.token == Terminal::END => return Ok(lexeme),
            (Fed::Shifted(after), acts) => {
                (config, at, has_actions) = (after, lexeme.next, has_actions || acts)
            }
            _ => {
                return Err(syntax_error(
                    &mut probe,
                    config,
                    lexeme.token,
                    lexeme.span,
                    input.found(lexeme),
                ));
            }
        }
        lexemes.push(lexeme);
    }
}
