//! Reads patterns in the regex crate's syntax, with look-ahead. It is here, and not in lr-core, so
//! that cargo can compile lr-core and regex-syntax side by side.

use lr_core::lexer::{CharSet, Fault, MAX_LOOKS, Regex, char_of_byte};
use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};
use regex_syntax::utf8::Utf8Sequences;
use regex_syntax::{Error, ParserBuilder};

/// The names of the groups that stand for `(?=…)` and `(?!…)` begin with these.
const MARKS: [&str; 2] = ["__lr_ahead", "__lr_not_ahead"];

const BEHIND: &str = "looks behind its match, which the lexer cannot do\n\
    help: a token that only some tokens can come before is `#[soft]`, as in `#[soft] REGEX = r\"/[^/]+/\";`";
const BACK_REFERENCE: &str = "has a back-reference, which the lexer cannot match\n\
    help: let a function find the end, as in `RAW = r\"r#*\" with |head, rest| end_of(head, rest);`";
const UNKNOWN: &str = "has an assertion that the lexer does not know\n\
    help: a pattern may begin with `^`, and end with `$`, `\\b`, `\\B`, `(?=…)` or `(?!…)`; \
    only the end of the input is `(?!(?s:.))`";
const LATE_ANCHOR: &str = "has a `^` that is not at its beginning\n\
    help: write it first in its branch, as in r\"^#if|^#else\"";
const EARLY_LOOK: &str = "looks ahead before its end\n\
    help: `$`, `\\b`, `(?=…)` and `(?!…)` stand last in their branch, as in r\"[0-9]+\\.(?!\\.)\"\n\
    help: a token needs no `\\b` before it; to look ahead again and again, repeat the token, as in \
    `TEXT+` with `TEXT = r\"[^{]+|\\{(?!\\{)\";`";
const UNBOUNDED: &str = "has a look-ahead of unbounded length, which would make lexing quadratic\n\
    help: give its repetition a bound, as in r\"[a-z]+(?= {0,8}:)\"";
const NESTED: &str = "has an assertion inside a look-ahead\n\
    help: a look-ahead may only end with one `$`, or with one `\\b` after a character, as in r\"a(?= |$)\"";

const WIDE_BOUNDARY: &str = "has a `\\b` that knows Unicode, but the input is bytes\n\
    help: write the pattern as br\"…\", or write `(?-u:\\b)`";

/// How a pattern is read.
#[derive(Clone, Copy)]
pub struct Flavour {
    pub reads_bytes: bool,
    /// Among bytes, a character of Unicode then matches its UTF-8.
    pub is_unicode: bool,
}

/// What matches exactly `text`.
pub fn literal(text: &str, ignore_case: bool) -> Result<Regex, Fault> {
    let character = |c: char| {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        if ignore_case {
            class.case_fold_simple();
            // `ſ` and the Kelvin sign fold to letters of ASCII, but spell no keyword.
            let (low, high) = if c.is_ascii() { ('\0', '\x7f') } else { ('\u{80}', char::MAX) };
            class.intersect(&ClassUnicode::new([ClassUnicodeRange::new(low, high)]));
        }
        Regex::OneOf(set_of(&class))
    };
    match text {
        "" => Err(Fault::MatchesEmpty),
        _ => Ok(Regex::Sequence(text.chars().map(character).collect())),
    }
}

pub fn parse(source: &str, flavour: Flavour) -> Result<Regex, Fault> {
    let regex = translate(&read(source, flavour)?, flavour)?;
    check_places(
        &regex,
        Place { is_first: true, is_last: true, follows_text: false, is_in_look: false },
    )?;
    if regex.can_be_empty() { Err(Fault::MatchesEmpty) } else { Ok(regex) }
}

/// regex-syntax has no look-ahead, but says where each one is. It then becomes a named group.
fn read(source: &str, flavour: Flavour) -> Result<Hir, Fault> {
    // Where each name ends, and by how much it has made the text longer.
    let (mut text, mut growth) = (source.to_owned(), Vec::new());
    loop {
        let mut builder = ParserBuilder::new();
        builder.multi_line(true).unicode(flavour.is_unicode).utf8(!flavour.reads_bytes);
        let (reason, span) = match builder.build().parse(&text) {
            Ok(hir) => return Ok(hir),
            Err(Error::Parse(error)) => match (error.kind(), error.span()) {
                (ErrorKind::UnsupportedBackreference, _) => {
                    return Err(Fault::Assertion(BACK_REFERENCE));
                }
                (ErrorKind::UnsupportedLookAround, _) if growth.len() == 10 * MAX_LOOKS => {
                    return Err(Fault::TooManyLooks);
                }
                (ErrorKind::UnsupportedLookAround, span) => {
                    let opener = span.start.offset..span.end.offset;
                    if text[opener.clone()].contains('<') {
                        return Err(Fault::Assertion(BEHIND));
                    }
                    let mark = MARKS[usize::from(text[..opener.end].ends_with('!'))];
                    let group = format!("(?<{mark}{}>", growth.len());
                    growth.push((
                        opener.start + group.len(),
                        group.len() as isize - opener.len() as isize,
                    ));
                    text.replace_range(opener, &group);
                    continue;
                }
                (kind, span) => (kind.to_string(), *span),
            },
            Err(Error::Translate(error)) => (error.kind().to_string(), *error.span()),
            Err(other) => return Err(Fault::Syntax(other.to_string())),
        };
        let added: isize =
            growth.iter().filter(|each| each.0 <= span.start.offset).map(|each| each.1).sum();
        let position =
            (text[..span.start.offset].chars().count() + 1).saturating_add_signed(-added);
        return Err(Fault::Syntax(format!(
            "{reason}, at its character {position}\n\
             help: `\\` takes the meaning from a special character; a plain string such as \"(\" is a literal"
        )));
    }
}

/// The parser limits how deep `hir` is.
fn translate(hir: &Hir, flavour: Flavour) -> Result<Regex, Fault> {
    let all =
        |parts: &[Hir]| parts.iter().map(|part| translate(part, flavour)).collect::<Result<_, _>>();
    let boundary =
        |word, holds| match parse(word, Flavour { reads_bytes: false, is_unicode: true })? {
            Regex::OneOf(word) => Ok(Regex::Boundary { word, holds }),
            _ => unreachable!("it is a class"),
        };
    Ok(match hir.kind() {
        HirKind::Empty => Regex::Sequence(Vec::new()),
        HirKind::Look(Look::StartLF | Look::StartCRLF) => Regex::LineStart,
        HirKind::Look(Look::EndLF | Look::EndCRLF) => Regex::LineEnd,
        HirKind::Look(Look::WordUnicode | Look::WordUnicodeNegate) if flavour.reads_bytes => {
            return Err(Fault::Assertion(WIDE_BOUNDARY));
        }
        HirKind::Look(look @ (Look::WordUnicode | Look::WordUnicodeNegate)) => {
            boundary(r"\w", *look == Look::WordUnicode)?
        }
        HirKind::Look(look @ (Look::WordAscii | Look::WordAsciiNegate)) => {
            boundary("[[:word:]]", *look == Look::WordAscii)?
        }
        HirKind::Look(_) => return Err(Fault::Assertion(UNKNOWN)),
        HirKind::Literal(bytes) if flavour.reads_bytes => {
            literal(&String::from_iter(bytes.0.iter().copied().map(char_of_byte)), false)?
        }
        HirKind::Class(Class::Unicode(class)) if flavour.reads_bytes => encoded(class),
        HirKind::Literal(bytes) => literal(&String::from_utf8_lossy(&bytes.0), false)?,
        HirKind::Class(Class::Unicode(class)) => Regex::OneOf(set_of(class)),
        HirKind::Class(Class::Bytes(class)) => {
            one_of_bytes(class.iter().map(|range| (range.start(), range.end())))
        }
        HirKind::Capture(group) => {
            let (regex, name) =
                (translate(&group.sub, flavour)?, group.name.as_deref().unwrap_or_default());
            match MARKS.iter().position(|mark| name.starts_with(mark)) {
                Some(nth) => Regex::Ahead { regex: Box::new(regex), holds: nth == 0 },
                None => regex,
            }
        }
        HirKind::Concat(parts) => Regex::Sequence(all(parts)?),
        HirKind::Alternation(choices) => Regex::Choice(all(choices)?),
        &HirKind::Repetition(Repetition { min, max, greedy, ref sub }) => {
            Regex::Repeat { min, max, is_greedy: greedy, item: Box::new(translate(sub, flavour)?) }
        }
    })
}

fn set_of(class: &ClassUnicode) -> CharSet {
    class.iter().map(|range| (range.start(), range.end())).collect()
}

fn one_of_bytes(ranges: impl IntoIterator<Item = (u8, u8)>) -> Regex {
    let halves =
        ranges.into_iter().flat_map(|(low, high)| [(low, high.min(0x7F)), (low.max(0x80), high)]);
    let halves = halves.filter(|(low, high)| low <= high);
    Regex::OneOf(halves.map(|(low, high)| (char_of_byte(low), char_of_byte(high))).collect())
}

/// What matches the UTF-8 of the characters in `class`.
fn encoded(class: &ClassUnicode) -> Regex {
    let sequences = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
    let sequences = sequences.map(|sequence| {
        Regex::Sequence(
            sequence
                .as_slice()
                .iter()
                .map(|range| one_of_bytes([(range.start, range.end)]))
                .collect(),
        )
    });
    Regex::Choice(sequences.collect())
}

/// Where a part stands in a pattern or a look-ahead.
#[derive(Clone, Copy)]
struct Place {
    /// No character can come before it, or after it.
    is_first: bool,
    is_last: bool,
    /// Some character must come before it.
    follows_text: bool,
    is_in_look: bool,
}

/// Refuses an assertion that stands where the lexer cannot check it.
fn check_places(regex: &Regex, place: Place) -> Result<(), Fault> {
    let Place { is_first, is_last, follows_text, is_in_look } = place;
    let reason = match regex {
        Regex::OneOf(_) => return Ok(()),
        Regex::Choice(choices) => {
            return choices.iter().try_for_each(|choice| check_places(choice, place));
        }
        Regex::Sequence(parts) => {
            let takes_text =
                |part: &Regex| is_in_look || part.has(&|part| matches!(part, Regex::OneOf(_)));
            let (first, last) =
                (parts.iter().position(takes_text), parts.iter().rposition(takes_text));
            let solid = parts.iter().position(|part| !part.can_be_empty());
            return parts.iter().enumerate().try_for_each(|(at, part)| {
                let is_first = is_first && first.is_none_or(|first| at <= first);
                let is_last = is_last && last.is_none_or(|last| at >= last);
                let follows_text = follows_text || solid.is_some_and(|solid| at > solid);
                check_places(part, Place { is_first, is_last, follows_text, is_in_look })
            });
        }
        Regex::Repeat { max: None, .. } if is_in_look => UNBOUNDED,
        Regex::Repeat { item, max: Some(..=1), .. } => return check_places(item, place),
        Regex::Repeat { item, .. } => {
            return check_places(item, Place { is_first: false, is_last: false, ..place });
        }
        Regex::LineEnd if is_in_look && is_last => return Ok(()),
        Regex::Boundary { .. } if is_in_look && is_last && follows_text => return Ok(()),
        _ if is_in_look => NESTED,
        Regex::LineStart if is_first => return Ok(()),
        Regex::LineStart => LATE_ANCHOR,
        _ if !is_last => EARLY_LOOK,
        Regex::Ahead { regex, .. } => {
            return check_places(
                regex,
                Place { is_first: false, is_last: true, follows_text: false, is_in_look: true },
            );
        }
        Regex::LineEnd | Regex::Boundary { .. } => return Ok(()),
    };
    Err(Fault::Assertion(reason))
}
