//! Reads patterns in the regex crate's syntax. It is here, and not in lr-core, so that cargo can
//! compile lr-core and regex-syntax side by side.

use lr_core::lexer::{Fault, Regex};
use regex_syntax::ast::{ErrorKind, Span};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

/// What matches exactly `text`.
pub fn literal(text: &str, ignore_case: bool) -> Result<Regex, Fault> {
    let character = |c: char| {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        if ignore_case {
            class.case_fold_simple();
        }
        // `ſ` and the Kelvin sign fold to letters of ASCII, but spell no keyword.
        let (low, high) = if c.is_ascii() { ('\0', '\x7f') } else { ('\u{80}', char::MAX) };
        class.intersect(&ClassUnicode::new([ClassUnicodeRange::new(low, high)]));
        one_of(&class)
    };
    match text {
        "" => Err(Fault::MatchesEmpty),
        _ => Ok(Regex::Sequence(text.chars().map(character).collect())),
    }
}

pub fn parse(source: &str) -> Result<Regex, Fault> {
    let hir = regex_syntax::parse(source).map_err(|error| match error {
        regex_syntax::Error::Parse(error) => match error.kind() {
            ErrorKind::UnsupportedLookAround | ErrorKind::UnsupportedBackreference => {
                Fault::Assertion
            }
            kind => located(kind, error.span(), source),
        },
        regex_syntax::Error::Translate(error) => located(error.kind(), error.span(), source),
        other => Fault::Syntax(other.to_string()),
    })?;
    let regex = translate(&hir)?;
    if hir.properties().minimum_len() == Some(0) { Err(Fault::MatchesEmpty) } else { Ok(regex) }
}

fn located(reason: &dyn std::fmt::Display, span: &Span, source: &str) -> Fault {
    let position = source[..span.start.offset].chars().count() + 1;
    Fault::Syntax(format!(
        "{reason}, at its character {position}\n\
         help: `\\` takes the meaning from a special character; a plain string such as \"(\" is a literal"
    ))
}

/// The parser limits how deep `hir` is.
fn translate(hir: &Hir) -> Result<Regex, Fault> {
    let all = |parts: &[Hir]| parts.iter().map(translate).collect::<Result<_, _>>();
    Ok(match hir.kind() {
        HirKind::Empty => Regex::Sequence(Vec::new()),
        HirKind::Look(_) => return Err(Fault::Assertion),
        HirKind::Literal(bytes) => literal(&String::from_utf8_lossy(&bytes.0), false)?,
        HirKind::Class(Class::Unicode(class)) => one_of(class),
        HirKind::Class(Class::Bytes(class)) => {
            one_of(&class.to_unicode_class().expect("the parser refuses other bytes"))
        }
        HirKind::Capture(group) => translate(&group.sub)?,
        HirKind::Concat(parts) => Regex::Sequence(all(parts)?),
        HirKind::Alternation(choices) => Regex::Choice(all(choices)?),
        &HirKind::Repetition(Repetition { min, max, greedy, ref sub }) => {
            Regex::Repeat { min, max, is_greedy: greedy, item: Box::new(translate(sub)?) }
        }
    })
}

fn one_of(class: &ClassUnicode) -> Regex {
    Regex::OneOf(class.iter().map(|range| (range.start(), range.end())).collect())
}
