//! Sorts the lines of textbook notation into rules, directives, titles and comments.

use super::words::{name_length, quoted_length};
use crate::cli::read::{Message, Span};

/// Those that are hardly ever tokens come first.
pub(super) const ARROWS: [&str; 10] = ["-->", "->", "→", "::=", "⟶", "➔", "–>", "—>", "⇒", "=>"];

/// A left side with what follows it, up to the next left side.
pub(super) struct RuleLine {
    pub left: Span,
    pub arrow: Span,
    /// The rest of its line, then each continuation line.
    pub bodies: Vec<Span>,
}

pub(super) struct Directive {
    /// With its `%`.
    pub name: Span,
    pub arguments: Span,
}

#[derive(Default)]
pub(super) struct Outline {
    /// At least one.
    pub rules: Vec<RuleLine>,
    pub directives: Vec<Directive>,
    pub titles: Vec<Span>,
    /// The comments that have something before them on their line.
    pub trailing_comments: Vec<Span>,
}

/// Whether `line` begins with a left side and an arrow.
pub(in crate::cli::read) fn is_rule(line: &str) -> bool {
    head(line, label_length(line)..line.len()).is_some()
}

pub(super) fn no_arrow(line: Span) -> Message {
    Message::at(line, "expected a rule such as `E -> E + T`: one name, then `->`, `→` or `::=`")
}

pub(super) fn outline(text: &str) -> Result<Outline, Message> {
    let mut outline = Outline::default();
    let mut end = 0;
    for line in text.split_inclusive('\n') {
        end += line.len();
        let mut span = trimmed(text, end - line.len()..end);
        if let Some(at) = comment_start(&text[span.clone()]) {
            if at > 0 {
                outline.trailing_comments.push(span.start + at..span.end);
            }
            span = trimmed(text, span.start..span.start + at);
        }
        if !matches!(&text[span.clone()], "" | ";" | "%%") && !line.starts_with("```") {
            outline.add_line(text, span)?;
        }
    }
    if !outline.rules.is_empty() {
        return Ok(outline);
    }
    Err(match outline.titles.first() {
        None => Message::general("there is no rule; write one such as `E -> E + T | T`"),
        Some(first) if text.contains(':') && !text.contains(":=") => Message::at(
            first.clone(),
            "there is no rule: textbook notation needs an arrow (`E -> T`), and yacc needs `%%` before its rules",
        ),
        Some(first) => no_arrow(first.clone()),
    })
}

impl Outline {
    fn add_line(&mut self, text: &str, whole: Span) -> Result<(), Message> {
        let span = whole.start + label_length(&text[whole.clone()])..whole.end;
        let line = &text[span.clone()];
        if line.starts_with('%') && line[1..].starts_with(char::is_alphabetic) {
            let end = span.start
                + 1
                + name_length(&line[1..]).min(line[1..].find('\'').unwrap_or(line.len()));
            self.directives.push(Directive { name: span.start..end, arguments: end..span.end });
        } else if let Some(rule) = head(text, span.clone()) {
            self.add_rules(text, rule);
        } else if let Some(last) = self.rules.last_mut() {
            let is_open = last.bodies.last().is_some_and(|body| {
                let body = text[body.clone()].trim();
                body.is_empty() || body.ends_with('|')
            });
            if line.starts_with('|') {
                last.bodies.push(span);
            } else if is_open && !ARROWS[..4].iter().any(|arrow| line.contains(arrow)) {
                last.bodies.pop_if(|body| body.start == body.end);
                last.bodies.push(whole);
            } else {
                return Err(no_arrow(span));
            }
        } else if line.starts_with('|') || ARROWS[..4].iter().any(|arrow| line.contains(arrow)) {
            return Err(no_arrow(span));
        } else {
            self.titles.push(span);
        }
        Ok(())
    }

    /// `S -> A a, A -> b` is two rules.
    fn add_rules(&mut self, text: &str, mut rule: RuleLine) {
        let body = rule.bodies[0].clone();
        for (at, _) in text[body.clone()].match_indices([',', ';']) {
            let at = body.start + at;
            if at >= rule.bodies[0].start
                && let Some(next) = head(text, trimmed(text, at + 1..body.end))
                && ARROWS[..4].contains(&&text[next.arrow.clone()])
            {
                rule.bodies[0].end = at;
                self.rules.push(std::mem::replace(&mut rule, next));
            }
        }
        self.rules.push(rule);
    }
}

fn trimmed(text: &str, span: Span) -> Span {
    let start = span.end - text[span.clone()].trim_start().len();
    start..start + text[start..span.end].trim_end().len()
}

/// The rule that begins `span`, if one does.
fn head(text: &str, span: Span) -> Option<RuleLine> {
    let line = &text[span.clone()];
    let left = name_length(line);
    let rest = line[left..].trim_start();
    let arrow = ARROWS.iter().find(|arrow| left > 0 && rest.starts_with(**arrow))?;
    let arrow = span.end - rest.len()..span.end - rest.len() + arrow.len();
    let body = arrow.end..span.end;
    Some(RuleLine { left: span.start..span.start + left, arrow, bodies: vec![body] })
}

/// The length of a line's number or bullet: `1.`, `(2)`, `3:`, `4 `, `r5:`, `•`.
fn label_length(line: &str) -> usize {
    let number = line.trim_start_matches(['(', '[', 'r', 'R', 'P']);
    let after = number.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = match line.strip_prefix(['•', '-', '*']) {
        Some(rest) if rest.starts_with(char::is_whitespace) => rest,
        _ if after.len() < number.len() => after.trim_start_matches([')', ']', '.', ':']),
        _ => return 0,
    };
    let rest = rest.trim_start();
    let is_label = head(line, 0..line.len()).is_none();
    if is_label { line.len() - rest.len() } else { 0 }
}

/// A `#` that touches the symbol before it, and a sign with nothing after it, are tokens.
fn comment_start(line: &str) -> Option<usize> {
    if line.starts_with('#') || line.starts_with("//") {
        return Some(0);
    }
    let (mut at, mut before) = (0, ' ');
    while let Some(next) = line[at..].chars().next() {
        let rest = &line[at..];
        let sign =
            rest.strip_prefix("//").or(rest.strip_prefix('#').filter(|_| before.is_whitespace()));
        if sign.is_some_and(|after| !after.is_empty() && !after.trim_start().starts_with('|')) {
            return Some(at);
        }
        let quoted = quoted_length(rest).filter(|_| !before.is_alphanumeric());
        at += quoted.unwrap_or(next.len_utf8());
        before = next;
    }
    None
}
