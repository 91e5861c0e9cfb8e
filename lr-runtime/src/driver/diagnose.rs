//! Words a syntax error from the stack as it was before the token.

use super::stray::stray;
use super::{Config, Probe};
use crate::chars::Chars;
use crate::error::{Kept, Unclosed, quoted};
use crate::lexer::Glance;
use crate::tables::{Bracket, Terminal, Vocabulary};
use crate::{Error, ErrorKind, Span};
use alloc::string::String;
use alloc::vec::Vec;
use wording::{Wanted, complaint};

mod wording {
    lr_macros::wording!();
}

/// How far down the stack an open bracket is looked for.
const BRACKET_REACH: usize = 512;

/// What stands where a token was refused.
pub(crate) enum Found<'a> {
    /// A token from another lexer, which has only a name.
    Token,
    /// A token of the text, and those after it.
    Text(Chars<'a>, Glance),
    /// No token at all, for the reason that this message gives.
    Flaw(String, Option<Kept>),
    /// A piece of this longer token, which is never closed.
    LeftOpen(String, Span),
}

/// A token that can stand next.
struct Candidate {
    token: Terminal,
    /// The labelled rule that it would begin, as an index of the vocabulary's labels.
    label: Option<usize>,
    /// The height of the stack that takes it; the lower, the more it completes.
    height: usize,
}

fn candidates(probe: &mut Probe<'_>, config: Config) -> Vec<Candidate> {
    let vocabulary = &probe.tables.vocabulary;
    let mut found = Vec::new();
    let mut rows = Vec::new();
    for token in (1..probe.tables.tokens).map(Terminal).chain([Terminal::END]) {
        rows.clear();
        let taker = probe.taker(config, token, &mut |row| rows.push(row));
        if let Some(height) = taker.filter(|_| Some(token) != vocabulary.error) {
            let label = vocabulary.labels.iter().position(|label| {
                label.begins_with(token) && rows.iter().any(|&row| label.begins_in(row))
            });
            found.push(Candidate { token, label, height });
        }
    }
    found
}

fn names(probe: &Probe<'_>, candidates: &[Candidate]) -> Vec<&'static str> {
    let mut names = Vec::with_capacity(candidates.len());
    for candidate in candidates {
        let name = probe.tables.vocabulary.names[candidate.token.0];
        // Only labels repeat, and a literal's name is no label.
        if name.starts_with('`') || !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

/// The names of all tokens that can stand next.
pub(crate) fn expected_names(probe: &mut Probe<'_>) -> Vec<&'static str> {
    let candidates = candidates(probe, probe.here());
    names(probe, &candidates)
}

/// The error for `token`, which `config` refuses.
pub(crate) fn syntax_error<E>(
    probe: &mut Probe<'_>,
    config: Config,
    token: Terminal,
    span: Span,
    found: Found<'_>,
) -> Error<E> {
    syntax_error_after(probe, config, None, (token, span), found)
}

/// The same where `config` is imagined, and has last taken the token at `before`.
pub(crate) fn syntax_error_after<E>(
    probe: &mut Probe<'_>,
    config: Config,
    before: Option<Span>,
    (token, span): (Terminal, Span),
    found: Found<'_>,
) -> Error<E> {
    let tables = probe.tables;
    let after = if let Found::Text(_, after) = found { after } else { Glance::default() };
    let mut candidates = candidates(probe, config);
    // After `a < b`, "expected an operator, found `<`" would contradict itself.
    let covers_token = |&mut label: &mut usize| {
        token != tables.invalid() && tables.vocabulary.labels[label].begins_with(token)
    };
    candidates.iter_mut().for_each(|each| _ = each.label.take_if(covers_token));
    let name = tables.vocabulary.names.get(token.0).copied();
    let Vocabulary { names: all_names, labels, .. } = tables.vocabulary;
    let wanted = candidates.iter().map(|&Candidate { token, label, height }| Wanted {
        name: all_names[token.0],
        label: label.map(|nth| labels[nth].name),
        height,
    });
    let wanted: Vec<_> = wanted.collect();
    let (message, kept) = match found {
        Found::Flaw(message, kept) => (message, kept),
        Found::LeftOpen(message, span) => {
            return Error::syntax(ErrorKind::InvalidToken, span, message, Vec::new(), None);
        }
        // A token that is blank, such as the end of a line, reads better by its name.
        Found::Text(text, _)
            if name.is_none() || text.pass(text.base, char::is_whitespace) < text.end() =>
        {
            (complaint(&wanted, &quoted(&text)), None)
        }
        _ => (complaint(&wanted, name.unwrap_or("a token that the grammar does not have")), None),
    };
    let kind = match token {
        Terminal::END => ErrorKind::UnexpectedEnd,
        _ if token == tables.invalid() => ErrorKind::InvalidToken,
        _ => ErrorKind::UnexpectedToken,
    };
    let is_closer =
        name.is_some_and(|name| ["`)", "`]", "`}"].iter().any(|start| name.starts_with(start)));
    // Only the parser as it is has positions.
    let is_real = probe.fingerprint(config) == probe.fingerprint(probe.here());
    let unclosed = open_bracket(probe).filter(|_| is_real).filter(|&(_, closer)| {
        let awaits_closer = candidates.iter().any(|each| Some(each.token) == closer);
        token == Terminal::END
            || (token != tables.invalid() && awaits_closer)
            || (is_closer && Some(token) != closer)
    });
    let has_top = is_real && config.row().is_some() && config.real_height() > 0;
    let before = before.or_else(|| has_top.then(|| probe.top.handle(probe.slots).span(1, 0)));
    let stray =
        (token != tables.invalid()).then(|| stray(probe, config, (token, span), before, &after));
    Error::syntax(kind, span, message, names(probe, &candidates), unclosed.map(|found| found.0))
        .keeping(kept)
        .blaming(stray.flatten())
}

/// The innermost bracket on the stack that is not closed, and the token that would close it.
fn open_bracket(probe: &mut Probe<'_>) -> Option<(Unclosed, Option<Terminal>)> {
    let vocabulary = &probe.tables.vocabulary;
    let (mut config, mut closed) = (probe.stack(probe.here(), 0)?.0, 0);
    for _ in 0..BRACKET_REACH.min(config.height()) {
        match vocabulary.bracket(config.row()?) {
            Some(Bracket::Closes) => closed += 1,
            Some(Bracket::Opens { .. }) if closed > 0 => closed -= 1,
            Some(Bracket::Opens { opener, closer }) => {
                let span = probe.span_of_top(config)?;
                return Some((Unclosed { name: vocabulary.names[opener.0], span }, closer));
            }
            None => {}
        }
        config = probe.pop(config)?;
    }
    None
}
