//! Reads grammars as people copy them from a book or a blackboard.
//!
//! [`lines`] finds the rules and directives, [`symbols`] cuts their right sides into symbols, and
//! this file makes a rule of each left side and a token of everything else.

mod lines;
mod symbols;
mod words;

pub(super) use lines::is_rule;

use super::builder::{Builder, associativity};
use super::{GlrDirective, GrammarFile, Message, Notation, SourcePlaces, Span, glr};
use crate::collections::IndexMap;
use crate::grammar::{Level, Precedence, RuleId, RuleKind, Symbol, Token, TokenId};
use lines::{Directive, RuleLine};
use symbols::{Piece, Splitter};
use words::EMPTY;

struct Reader<'t> {
    text: &'t str,
    splitter: Splitter<'t>,
    builder: Builder,
    rules: IndexMap<&'t str, RuleId>,
    /// By their text, so that `+` and `'+'` are one token.
    tokens: IndexMap<&'t str, TokenId>,
}

pub(super) fn read(text: &str, notation: Option<Notation>) -> Result<GrammarFile, Message> {
    let mut outline = lines::outline(text)?;
    let splitter = Splitter::new(text, &outline.rules, notation);
    let (builder, rules, tokens) = (Builder::new(), IndexMap::default(), IndexMap::default());
    let mut reader = Reader { text, splitter, builder, rules, tokens };
    let reading = reader.splitter.notation();
    if notation.is_none() && reading == Notation::Compact {
        reader.builder.notes.push(Message::general(
            "read without spaces: every character is a symbol, except `id`, `int` and `num` (`--notation spaced` reads words)",
        ));
    }
    let augmented = reader.take_augmentation(&mut outline.rules);
    for RuleLine { left, .. } in &outline.rules {
        let (name, builder) = (&text[left.clone()], &mut reader.builder);
        let add = |_: &_| builder.add_rule(name, RuleKind::Written, left.clone());
        reader.rules.entry(name).or_insert_with_key(add);
    }
    for line in &outline.rules {
        reader.rule_line(line)?;
    }
    for (level, directive) in (0..).zip(&outline.directives) {
        reader.directive(directive, Level(level), augmented)?;
    }
    if reader.builder.draft.starts.is_empty() {
        let first = augmented.map_or(&text[outline.rules[0].left.clone()], |names| names.1);
        reader.builder.add_start(reader.rules[first]);
    }
    for title in outline.titles {
        reader.check_title(title)?;
    }
    for comment in outline.trailing_comments {
        reader.check_comment(comment);
    }
    reader.builder.finish(reading)
}

impl<'t> Reader<'t> {
    /// Takes out a first rule `S' -> S`, which every construction adds by itself, and gives
    /// its two names.
    fn take_augmentation(&mut self, rules: &mut Vec<RuleLine>) -> Option<(&'t str, &'t str)> {
        let (first, others) = rules.split_first()?;
        let name = &self.text[first.left.clone()];
        let [body] = &first.bodies[..] else { return None };
        let start = self.text[body.clone()].trim().trim_end_matches('$').trim_end();
        let is_left = |name| others.iter().any(|line| &self.text[line.left.clone()] == name);
        let mut pieces =
            others.iter().flat_map(|line| &line.bodies).flat_map(|body| self.splitter.split(body));
        let primes = name.strip_prefix(start)?;
        if primes.is_empty()
            || !primes.chars().all(words::is_prime)
            || !is_left(start)
            || is_left(name)
            || pieces.any(|piece| piece.text == name)
        {
            return None;
        }
        let note = format!("`{name} -> {start}` is taken as rule 0, which every construction adds");
        self.builder.notes.push(Message::general(note));
        rules.remove(0);
        Some((name, start))
    }

    fn rule_line(&mut self, line: &RuleLine) -> Result<(), Message> {
        let rule = self.rules[&self.text[line.left.clone()]];
        let pieces: Vec<_> =
            line.bodies.iter().flat_map(|body| self.splitter.split(body)).collect();
        let bars = pieces.iter().filter(|piece| piece.is_bar()).map(|bar| bar.span.clone());
        let openers = std::iter::once(line.arrow.clone()).chain(bars);
        for (nth, (alternative, opener)) in pieces.split(Piece::is_bar).zip(openers).enumerate() {
            // `A ->` alone on its line, with a bar before every alternative below it.
            let only_opens = nth == 0 && alternative.is_empty() && line.bodies.len() > 1;
            if !(only_opens && self.text[line.bodies[0].clone()].trim().is_empty()) {
                self.alternative(rule, alternative, opener)?;
            }
        }
        Ok(())
    }

    fn alternative(
        &mut self,
        rule: RuleId,
        pieces: &[Piece<'t>],
        opener: Span,
    ) -> Result<(), Message> {
        let mut pieces = pieces.to_vec();
        let priority = self.take_priority(&mut pieces)?;
        let at = pieces.iter().position(|piece| piece.text == "%prec").unwrap_or(pieces.len());
        let (pieces, prec) = pieces.split_at(at);
        let ends = pieces.first().zip(pieces.last());
        let span = ends.map_or(opener, |(first, last)| first.span.start..last.span.end);
        let mut symbols = Vec::new();
        for (nth, piece) in pieces.iter().enumerate() {
            // Beside other symbols, `λ` is the lambda calculus's.
            let is_empty = EMPTY.contains(&piece.text) && (piece.text != "λ" || pieces.len() == 1);
            match self.rules.get(piece.text) {
                Some(&rule) => symbols.push(Symbol::Rule(rule)),
                None if is_empty || matches!(piece.text, "''" | "\"\"") => {}
                None if piece.text == "$" && nth + 1 == pieces.len() => {
                    symbols.push(Symbol::Token(TokenId::END))
                }
                None => symbols.push(Symbol::Token(self.token(piece)?)),
            }
        }
        let prec = match prec {
            [] => None,
            [directive, name] => Some((self.token(name)?, directive.span.start..name.span.end)),
            [directive, ..] => {
                let text = "`%prec` takes one token, and ends its alternative";
                return Err(Message::at(directive.span.clone(), text));
            }
        };
        let places = SourcePlaces { span, prec: prec.clone().map(|prec| prec.1), action: None };
        let alt = self.builder.add_alternative(rule, symbols, places);
        self.builder.draft.alternatives[alt].priority = priority;
        if let Some((token, _)) = prec {
            self.builder.draft.alternatives[alt].precedence = Some(token);
        }
        Ok(())
    }

    /// Takes `%dprec N` out of an alternative. Only a `%prec` may follow it.
    fn take_priority(&mut self, pieces: &mut Vec<Piece<'t>>) -> Result<i64, Message> {
        let is_dprec = |piece: &Piece<'t>| piece.text == "%dprec";
        let Some(at) = pieces.iter().position(is_dprec) else { return Ok(0) };
        let taken: Vec<_> = pieces.drain(at..pieces.len().min(at + 2)).collect();
        let span = taken[0].span.start..taken[taken.len() - 1].span.end;
        let priority = glr::priority(taken.get(1).and_then(|it| it.text.parse().ok()), &span)?;
        if pieces.get(at).is_some_and(|next| next.text != "%prec") || pieces.iter().any(is_dprec) {
            return Err(Message::at(span, "`%dprec` takes one number, and ends its alternative"));
        }
        self.builder.glr_directives.push((GlrDirective::Priority, span));
        Ok(priority)
    }

    fn token(&mut self, piece: &Piece<'t>) -> Result<TokenId, Message> {
        let Piece { text: name, span } = piece.clone();
        if self.rules.contains_key(name) {
            return Err(Message::at(span, format!("`{name}` is a rule, but must be a token")));
        }
        // Only at the end of an alternative is `$` the end of the input.
        let (name, literal) =
            if name == "$" { ("'$'", Some(name)) } else { (name, piece.literal()) };
        if let Some(&token) = self.tokens.get(literal.unwrap_or(name)) {
            return Ok(token);
        }
        if lines::ARROWS[..4].contains(&name) {
            let text = format!(
                "this `{name}` is read as a token; begin each rule on a new line, or write `'{name}'`"
            );
            self.builder.warnings.push(Message::at(span.clone(), text));
        }
        let word = literal.filter(|text| *text != "$" && !text.contains(char::is_whitespace));
        let token = Token { literal: word.map(str::to_owned), ..Token::named(name) };
        let token = self.builder.add_token(token, span);
        self.tokens.insert(literal.unwrap_or(name), token);
        Ok(token)
    }

    fn directive(
        &mut self,
        directive: &Directive,
        level: Level,
        augmented: Option<(&str, &'t str)>,
    ) -> Result<(), Message> {
        let name = &self.text[directive.name.clone()];
        let associativity = associativity(&name[1..]);
        if associativity.is_none() && name != "%start" && name != "%token" {
            let text = "the directives of textbook notation are `%left`, `%right`, `%nonassoc`, `%precedence`, `%token` and `%start`; a yacc file needs `%%` before its rules";
            return Err(Message::at(directive.name.clone(), text));
        }
        let mut pieces = self.splitter.words(&directive.arguments);
        if name != "%start" {
            pieces = pieces.into_iter().flat_map(|word| self.known_tokens_in(word)).collect();
        }
        if pieces.is_empty() {
            return Err(Message::at(directive.name.clone(), format!("`{name}` needs a symbol")));
        }
        for piece in pieces {
            if name == "%start" {
                let start = augmented.filter(|names| names.0 == piece.text);
                let Some(&rule) = self.rules.get(start.map_or(piece.text, |names| names.1)) else {
                    return Err(Message::at(piece.span, format!("`{}` has no rule", piece.text)));
                };
                self.builder.add_start(rule);
                continue;
            }
            let token = self.token(&piece)?;
            if let Some(associativity) = associativity {
                self.builder.set_precedence(
                    token,
                    Precedence { level, associativity },
                    piece.span,
                )?;
            }
        }
        Ok(())
    }

    /// `+-` and `+,` in a declaration are the tokens that the rules have.
    fn known_tokens_in(&self, word: Piece<'t>) -> Vec<Piece<'t>> {
        let is_known =
            |piece: &Piece<'t>| self.tokens.contains_key(piece.literal().unwrap_or(piece.text));
        if is_known(&word) {
            return vec![word];
        }
        let mut parts = self.splitter.split(&word.span);
        if !word.text.contains(char::is_alphanumeric) && word.literal().is_none() {
            parts = word.characters();
        }
        parts.retain(|part| part.text != ",");
        if !parts.is_empty() && parts.iter().all(is_known) { parts } else { vec![word] }
    }

    /// A first rule with a mistyped arrow must not pass for a title.
    fn check_title(&mut self, title: Span) -> Result<(), Message> {
        let line = &self.text[title.clone()];
        let (name, rest) = line.split_at(words::name_length(line));
        let is_symbol = self.rules.contains_key(name) || self.tokens.contains_key(name);
        let mut words = rest.split(|c: char| !c.is_alphanumeric());
        let has_symbols = words.any(|word| self.rules.contains_key(word));
        let has_sign = rest.trim_start().starts_with(['=', ':', '-', '>', '?', '–', '—']);
        let is_short = name.chars().count() == 1;
        if has_sign
            && !rest.contains('{')
            && (is_symbol || line.contains('|') || (is_short && has_symbols))
        {
            return Err(lines::no_arrow(title));
        }
        self.builder
            .notes
            .push(Message::at(title, "this line has no arrow, and is taken as a title"));
        Ok(())
    }

    /// `E -> E # T` may have been meant as an operator.
    fn check_comment(&mut self, comment: Span) {
        let sign = if self.text[comment.clone()].starts_with('#') { "#" } else { "//" };
        let pieces = self.splitter.split(&(comment.start + sign.len()..comment.end));
        let is_rule = |piece: &Piece<'t>| self.rules.contains_key(piece.text);
        let is_symbol = |piece: &Piece<'t>| is_rule(piece) || self.tokens.contains_key(piece.text);
        if pieces.first().is_some_and(is_rule) && pieces.iter().all(|p| p.is_bar() || is_symbol(p))
        {
            let text = format!("this is read as a comment; for a token, write `'{sign}'`");
            self.builder.warnings.push(Message::at(comment, text));
        }
    }
}
