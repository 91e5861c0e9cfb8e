//! What recovery does only for a tree, which must have every token, and a shape even after an error
//! that ends any other parse.

use super::Recovery;
use crate::driver::{Change, Lexeme, Supply};
use crate::machine::{Actions, Event};
use crate::tables::Terminal;
use crate::{Error, ErrorKind, Span};

impl<M: Actions<E>, S: Supply<M, E>, E> Recovery<'_, M, S, E> {
    /// Tells the machine of a token that the parse goes on without.
    #[inline(always)]
    pub(super) fn note_stray(&mut self, lexeme: Lexeme) {
        if M::BUILDS_TREE {
            self.parser.machine.0.note(Event::PassedOver(lexeme.token, lexeme.span));
        }
    }

    /// The same for the tokens that were `skipped` for the `error` on top of the stack.
    pub(super) fn note_skipped(&mut self, skipped: Span) {
        loop {
            let lexeme = self.peek();
            if lexeme.token == Terminal::END || lexeme.span.start >= skipped.end {
                return;
            }
            self.note_stray(lexeme);
            self.pass(lexeme, Change::Skipped);
        }
    }

    /// Records `error`, and gets to where the parse can go on, if there is such a place. Each time but
    /// one, that is further into the input; `is_last_try` remembers the one.
    pub(super) fn outlast(&mut self, error: Error<E>, is_last_try: &mut bool) -> bool {
        let (span, is_too_deep) = (error.span(), matches!(error.kind(), ErrorKind::TooDeep(_)));
        let is_tie = matches!(error.kind(), ErrorKind::Ambiguous);
        self.errors.push(error);
        if is_tie {
            // Beside an error, the race takes one of the parses.
            self.parser.machine.0.note(Event::Reported(self.errors.len()));
            return true;
        }
        self.parser.machine.0.note(Event::Ended(self.errors.len()));
        if M::HAS_FORKS {
            self.parser.forked().abandon();
        }
        // The lower half holds what came before the nesting, and what follows it needs room.
        let height = self.parser.probe().here().height();
        if is_too_deep && self.drop_to(height / 2).is_err() {
            return false;
        }
        loop {
            let lexeme = self.peek();
            if lexeme.token == Terminal::END {
                return !core::mem::replace(is_last_try, true);
            } else if lexeme.place.is_none() {
                self.pass(lexeme, Change::Deleted);
                continue;
            }
            // A fork may have been replayed in part.
            if lexeme.span.start >= self.parser.end() {
                self.note_stray(lexeme);
            }
            self.change(Change::Deleted(lexeme));
            if lexeme.span.end >= span.end {
                return true;
            }
        }
    }
}
