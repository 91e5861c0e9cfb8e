//! The few tokens after an error, as far as they can be known without the parser and without running
//! any code of the user's.

use super::Dfa;
use crate::chars::Chars;
use crate::tables::Terminal;

/// So many bytes are looked at, which keeps the time for all errors of a parse linear.
const REACH: usize = 1024;

/// The next tokens, up to the first that is not known.
pub(crate) type Glance = [Option<Terminal>; 3];

/// The tokens of `text` from `at` on. Its end is that of the input if it `is_last`.
#[cold]
pub(crate) fn glance(dfa: &Dfa, text: &Chars<'_>, mut at: usize, is_last: bool) -> Glance {
    let (mut tokens, mut count, limit) = (Glance::default(), 0, at.saturating_add(REACH));
    while count < tokens.len() {
        if at == text.end() {
            tokens[count] = is_last.then_some(Terminal::END);
            break;
        }
        let Some((token, end)) = certain_match(dfa, text, at, limit) else { break };
        tokens[count] = token;
        (count, at) = (count + usize::from(token.is_some()), end);
    }
    tokens
}

/// The token at `at`, or none for a skip, and its end.
fn certain_match(
    dfa: &Dfa,
    text: &Chars<'_>,
    at: usize,
    limit: usize,
) -> Option<(Option<Terminal>, usize)> {
    let begins_line = dfa.has_anchors && text.is_after(at, |c| c == '\n');
    let (mut point, mut longest) = ((dfa.start(None, begins_line), at), None);
    while let Some(next) = dfa.slow_step(point.0, text, point.1) {
        point = Some(next).filter(|next| next.1 <= limit)?;
        let mut rivals = dfa.candidates(point.0);
        longest = rivals.next().map(|best| (best, rivals.len(), point.1)).or(longest);
    }
    // What follows a match that is cut short may be a broken token, and would be read again.
    let (best, rivals, end) = longest.filter(|longest| longest.2 == point.1)?;
    let is_open = best.is_soft() || best.is_extended() || best.is_guarded();
    (!is_open && (rivals == 0 || best.is_reserved())).then_some((best.token, end))
}
