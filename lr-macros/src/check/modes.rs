//! No two modes may hold at one place.

use super::visible;
use crate::messages::Messages;
use crate::syntax::File;
use lr_core::grammar::Symbol;
use lr_core::lexer::{Clash, Modes};
use lr_core::table::Construction;

/// Reports the places where two would, and says whether there is none.
pub fn check(
    file: &File,
    modes: &Modes,
    construction: &Construction,
    messages: &mut Messages,
) -> bool {
    let (grammar, clashes) = (&construction.grammar, modes.clashes(construction));
    let word = |symbol: &Symbol| {
        visible(symbol.token().map_or(grammar.name(*symbol), |token| grammar[token].word()))
    };
    for Clash { tokens, after } in &clashes {
        let before = after.iter().map(word).collect::<Vec<_>>().join(" ");
        let place = if after.is_empty() {
            "at the beginning".to_owned()
        } else {
            format!("after `{before}`")
        };
        let [one, other] = tokens.map(|(_, mode)| &file.tokens.modes[mode].name);
        let examples = tokens.map(|(token, _)| {
            format!("{before} {}", word(&Symbol::Token(token))).trim_start().to_owned()
        });
        let width = examples.iter().map(|example| example.chars().count()).max().unwrap_or(0);
        let [first, second] = &examples;
        let message = format!(
            "{place}, the lexer cannot know whether it is in the mode `{one}` or in `{other}`\n\n  \
             {first:width$}    in `{one}`\n  {second:width$}    in `{other}`\n\n\
             note: a mode holds wherever one of its tokens can come next\n\
             help: begin the two with different tokens, or declare both tokens in one mode"
        );
        messages.error(other.span, message);
    }
    clashes.is_empty()
}
