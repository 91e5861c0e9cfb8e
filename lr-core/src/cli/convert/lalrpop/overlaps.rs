//! The order of another lexer's patterns. Of two that match one token, `grammar!` takes the first.
//! So does LALRPOP since 0.21, but until then it took the one whose terminal sorts first.

use crate::cli::read::lalrpop::ast::{Matcher, TokenLine};
use crate::cli::read::rust::{self, Kind};

/// The lines that are compared in pairs. More are sorted.
const MAX_LINES: usize = 1_000;
/// The lexemes of a pattern that are looked at. The others may be anything.
const MAX_LEXEMES: usize = 64;

/// The indices of `lines` in an order that means what their sorted order does. A line moves only
/// to get ahead of one that may match the same token.
pub(super) fn as_if_sorted(lines: &[TokenLine<'_>]) -> Vec<usize> {
    let terminal = |nth: usize| &lines[nth].terminal;
    let mut left: Vec<_> = (0..lines.len()).collect();
    if lines.len() > MAX_LINES {
        left.sort_by_key(|&nth| terminal(nth));
        return left;
    }
    let constants: Vec<_> = lines.iter().map(constants).collect();
    let must_precede = |one: usize, other: usize| {
        terminal(one) < terminal(other) && !exclude(&constants[one], &constants[other])
    };
    let mut order = Vec::new();
    while !left.is_empty() {
        let (mut due, mut done) = (vec![left.remove(0)], 0);
        while let Some(&line) = due.get(done) {
            due.extend(left.extract_if(.., |&mut other| must_precede(other, line)));
            done += 1;
        }
        due.sort_by_key(|&nth| (terminal(nth), nth));
        order.append(&mut due);
    }
    order
}

/// A variant or a literal, after the fields that lead to it.
type Constant = (String, String);

fn exclude(some: &[Constant], others: &[Constant]) -> bool {
    some.iter().any(|one| others.iter().any(|other| one.0 == other.0 && one.1 != other.1))
}

/// What the pattern of `line` asks of a token, as far as its text shows.
fn constants(line: &TokenLine<'_>) -> Vec<Constant> {
    let Matcher::Foreign { around, .. } = &line.matcher else { return Vec::new() };
    let pattern = around.join("_");
    // The field in each open bracket; `None` after `..`.
    let (mut fields, mut all) = (Vec::<Option<String>>::new(), Vec::new());
    for lexeme in rust::lexemes(&pattern).take(MAX_LEXEMES) {
        let (text, rest) = (&pattern[lexeme.span.clone()], pattern[lexeme.span.end..].trim_start());
        match (lexeme.kind, fields.last_mut()) {
            (Kind::Sign('(' | '{'), _) => fields.push(Some("0".into())),
            (Kind::Sign(')' | '}'), _) => _ = fields.pop(),
            (Kind::Sign('.'), Some(field)) => *field = None,
            (Kind::Sign(','), Some(Some(field))) => field.push('+'),
            (Kind::Word, _) if rest.starts_with("::") => {}
            (Kind::Word, Some(field)) if rest.starts_with(':') => *field = Some(text.into()),
            (Kind::Word, _) if is_binding(text) => {}
            (Kind::Word | Kind::String | Kind::Character, _) => {
                let path: Option<Vec<_>> = fields.iter().cloned().collect();
                all.extend(path.map(|path| (path.join("."), text.to_owned())));
            }
            _ => {}
        }
    }
    all
}

fn is_binding(word: &str) -> bool {
    word.starts_with(|c: char| c.is_lowercase() || c == '_') && !matches!(word, "true" | "false")
}
