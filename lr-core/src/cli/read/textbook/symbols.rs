//! Cuts right sides into symbols: by word, or by character where the grammar has no spaces.

use super::lines::RuleLine;
use super::words::{EMPTY, is_prime, name_length, quoted_length, run_length};
use crate::cli::read::{Notation, Span, in_name};
use crate::collections::IndexSet;

/// A symbol, a bar or a directive.
#[derive(Clone, Debug)]
pub(super) struct Piece<'t> {
    pub text: &'t str,
    pub span: Span,
}

impl<'t> Piece<'t> {
    pub fn is_bar(&self) -> bool {
        self.text == "|" || self.text == "∣"
    }

    /// The text between its quotes, if it has them.
    pub fn literal(&self) -> Option<&'t str> {
        let mut inner = self.text.chars();
        (quoted_length(self.text) == Some(self.text.len())).then(|| {
            inner.next();
            inner.next_back();
            inner.as_str()
        })
    }

    pub fn characters(&self) -> Vec<Self> {
        let piece = |(at, text): (usize, &'t str)| {
            let start = self.span.start + at;
            Self { text, span: start..start + text.len() }
        };
        self.text.match_indices(|_| true).map(piece).collect()
    }
}

/// Brackets and separators, which are never part of a longer sign.
const BRACKETS: &str = "()[]{},;";

pub(super) struct Splitter<'t> {
    text: &'t str,
    left_sides: IndexSet<&'t str>,
    is_compact: bool,
}

impl<'t> Splitter<'t> {
    pub fn new(text: &'t str, rules: &[RuleLine], notation: Option<Notation>) -> Self {
        let left_sides = rules.iter().map(|rule| &text[rule.left.clone()]).collect();
        let mut splitter = Self { text, left_sides, is_compact: false };
        splitter.is_compact = match notation {
            Some(notation) => notation == Notation::Compact,
            None => splitter.looks_compact(rules),
        };
        splitter
    }

    pub fn notation(&self) -> Notation {
        if self.is_compact { Notation::Compact } else { Notation::Spaced }
    }

    /// Whether all left sides are single capitals, and one is written against another symbol.
    fn looks_compact(&self, rules: &[RuleLine]) -> bool {
        let is_capital = |name: &&str| {
            name.trim_end_matches(is_prime).parse().is_ok_and(|c: char| c.is_uppercase())
        };
        if !self.left_sides.iter().all(is_capital) {
            return false;
        }
        let mut pieces = Vec::new();
        for body in rules.iter().flat_map(|rule| &rule.bodies) {
            pieces.extend(self.split(body).into_iter().filter(|piece| !piece.is_bar()));
        }
        let is_left = |piece: &Piece<'t>| self.left_sides.contains(piece.text);
        let touches = |pair: &[Piece<'t>]| pair[0].span.end == pair[1].span.start;
        if pieces.windows(2).any(|pair| touches(pair) && pair.iter().any(is_left)) {
            return true;
        }
        // The `E` in `THEN` is no rule, if the other capitals are none and `E` is used elsewhere.
        let mut used: IndexSet<&str> = pieces.iter().map(|piece| piece.text).collect();
        used.insert(&self.text[rules[0].left.clone()]);
        let words = pieces.iter().enumerate().filter(|(nth, piece)| {
            let is_prec = *nth > 0 && pieces[nth - 1].text == "%prec";
            !is_left(piece) && piece.literal().is_none() && !is_prec && !piece.text.starts_with('<')
        });
        words.map(|(_, word)| word.characters()).any(|mut letters| {
            letters.retain(|letter| letter.text.starts_with(char::is_uppercase));
            (!letters.is_empty() && letters.iter().all(is_left))
                || letters.iter().any(|letter| is_left(letter) && !used.contains(letter.text))
        })
    }

    /// The symbols, bars and directives of a right side.
    pub fn split(&self, body: &Span) -> Vec<Piece<'t>> {
        let pieces = self.split_finely(body);
        if self.is_compact {
            return pieces;
        }
        // `(expr)` and `f();` are several symbols, but `a+b` and `</p>` are one each.
        let stands_alone =
            |piece: &Piece<'t>| self.left_sides.contains(piece.text) || piece.literal().is_some();
        let is_sign =
            |piece: &Piece<'t>| name_length(piece.text) == 0 && !BRACKETS.contains(piece.text);
        let words =
            pieces.chunk_by(|a, b| a.span.end == b.span.start && !a.is_bar() && !b.is_bar());
        let joined = |word: &[Piece<'t>]| {
            let span = word[0].span.start..word[word.len() - 1].span.end;
            let is_one = word.iter().any(is_sign) && !word.iter().any(stands_alone);
            if is_one {
                vec![Piece { text: &self.text[span.clone()], span }]
            } else {
                word.to_vec()
            }
        };
        words.flat_map(joined).collect()
    }

    fn split_finely(&self, body: &Span) -> Vec<Piece<'t>> {
        self.cut(body, |rest, before| {
            let is_argument = before.is_some_and(|piece| matches!(piece.text, "%prec" | "%dprec"));
            let directive = ["%prec", "%dprec", "%empty", "\\epsilon"]
                .into_iter()
                .find(|d| rest.starts_with(d));
            match quoted_length(rest).or(directive.map(str::len)) {
                Some(length) => length,
                None if self.is_compact && !is_argument => self.character_length(rest, before),
                None => self.word_length(rest),
            }
        })
    }

    /// The arguments of a directive, which only spaces separate.
    pub fn words(&self, arguments: &Span) -> Vec<Piece<'t>> {
        self.cut(arguments, |rest, _| {
            let enclosed = quoted_length(rest).unwrap_or_else(|| name_length(rest));
            enclosed + run_length(&rest[enclosed..], |c| !c.is_whitespace())
        })
    }

    fn cut(
        &self,
        span: &Span,
        length: impl Fn(&str, Option<&Piece<'t>>) -> usize,
    ) -> Vec<Piece<'t>> {
        let mut pieces = Vec::new();
        let mut rest = self.text[span.clone()].trim_start();
        while let Some(first) = rest.chars().next() {
            let (text, after) = rest.split_at(length(rest, pieces.last()).max(first.len_utf8()));
            pieces.push(Piece { text, span: span.end - rest.len()..span.end - after.len() });
            rest = after.trim_start();
        }
        pieces
    }

    fn character_length(&self, rest: &str, before: Option<&Piece<'t>>) -> usize {
        let fills_alternative = |word: &str| {
            let after = rest.strip_prefix(word).map(str::trim_start);
            before.is_none_or(Piece::is_bar)
                && after.is_some_and(|after| after.is_empty() || after.starts_with(['|', '%']))
        };
        let kept = ["id", "int", "num"].into_iter().find(|word| rest.starts_with(word));
        if let Some(word) = kept.or(EMPTY.into_iter().find(|word| fills_alternative(word))) {
            return word.len();
        }
        let after = rest.strip_prefix(char::is_uppercase);
        after.map_or(0, |after| rest.len() - after.trim_start_matches(is_prime).len())
    }

    /// A name, or a run of signs such as `<=`.
    fn word_length(&self, rest: &str) -> usize {
        let name = &rest[..name_length(rest)];
        let is_left = |part| self.left_sides.contains(part);
        if !name.is_empty() {
            let is_difference =
                !is_left(name) && !name.starts_with(['<', '⟨']) && name.split('-').any(is_left);
            return if is_difference { name.find('-').unwrap_or(name.len()) } else { name.len() };
        }
        if rest.strip_prefix("||").is_some_and(|after| after.starts_with(char::is_whitespace)) {
            return 2;
        }
        let ends_run = |&(at, c): &(usize, char)| {
            in_name(c)
                || c.is_whitespace()
                || BRACKETS.contains(c)
                || "|∣'\"$".contains(c)
                || name_length(&rest[at..]) > 0
        };
        rest.char_indices().find(ends_run).map_or(rest.len(), |(at, _)| at)
    }
}
