//! Reads the `.y` files of grmtools. Beside yacc's, their rules may have types, as in
//! `Expr -> u64: …;`, their actions are Rust, and a token is the same in either quotes and without.

use super::builder::{Builder, associativity};
use super::rust::{self, Kind, Lexeme};
use super::{Expect, Expected, GrammarFile, Message, Notation, SourcePlaces, Span};
use crate::collections::{IndexMap, IndexSet};
use crate::grammar::{Level, Precedence, RuleKind, Symbol, Token, TokenId};

/// The directives that Bison does not have.
const OWN: [&str; 7] = [
    "grmtools",
    "actiontype",
    "avoid_insert",
    "epp",
    "expect-unused",
    "implicit_tokens",
    "parse-generics",
];

/// A name, and whether it is in quotes.
type Mention<'t> = (&'t str, bool, Span);

struct Production<'t> {
    left: &'t str,
    symbols: Vec<Mention<'t>>,
    prec: Option<TokenId>,
    places: SourcePlaces,
}

struct Reader<'t> {
    text: &'t str,
    at: usize,
    builder: Builder,
    tokens: IndexMap<&'t str, TokenId>,
    /// The names that mean a token also without quotes.
    declared: IndexSet<&'t str>,
    start: Option<Mention<'t>>,
    expected: Expected,
}

/// Whether `text` has a directive of grmtools, or a first rule with a type and an action.
pub(super) fn is_meant(text: &str) -> bool {
    let mut directives = text.lines().filter_map(|line| line.trim_start().strip_prefix('%'));
    let is_own = |line: &str| OWN.iter().any(|name| line.starts_with(name));
    let Some((_, rules)) = text.split_once("%%") else { return false };
    let has_colon = rules.split_once('{').is_some_and(|(head, _)| head.contains(':'));
    (has_colon && seems_typed(text)) || directives.any(is_own)
}

/// Whether the rules of `text` begin with a name and an arrow, and have an action and a `;`. Those
/// of a textbook may look so too.
pub fn seems_typed(text: &str) -> bool {
    let Some((_, rules)) = text.split_once("%%") else { return false };
    let signs = rust::lexemes(rules).map(|each| each.kind).filter(|&kind| kind != Kind::Comment);
    signs.take(3).eq([Kind::Word, Kind::Sign('-'), Kind::Sign('>')])
        && rules.contains('{')
        && rules.contains(';')
}

pub(super) fn read(text: &str) -> Result<GrammarFile, Message> {
    let (tokens, declared, start, expected) = Default::default();
    let builder = Builder::new();
    let mut reader = Reader { text, at: 0, builder, tokens, declared, start, expected };
    reader.declarations()?;
    let (mut rules, mut productions) = (IndexMap::default(), Vec::new());
    while productions.is_empty() || !(reader.rest()?.is_empty() || reader.eat("%%")?) {
        let (left, _, span) = reader.rule(&mut productions)?;
        rules.entry(left).or_insert_with(|| reader.builder.add_rule(left, RuleKind::Written, span));
    }
    for Production { left, symbols, prec, places } in productions {
        let symbols = symbols.into_iter().map(|mention| match rules.get(mention.0) {
            _ if mention.1 || reader.declared.contains(mention.0) => {
                Ok(Symbol::Token(reader.token(mention)))
            }
            Some(&rule) => Ok(Symbol::Rule(rule)),
            None => Err(Message::at(
                mention.2,
                format!("`{}` has no rule, and no `%token` declares it", mention.0),
            )),
        });
        let symbols = symbols.collect::<Result<_, _>>()?;
        let id = reader.builder.add_alternative(rules[left], symbols, places);
        let precedence = &mut reader.builder.draft.alternatives[id].precedence;
        *precedence = prec.or(*precedence);
    }
    let Reader { mut builder, start, expected, .. } = reader;
    builder.add_start(match start {
        None => rules[0],
        Some((name, _, span)) => {
            *rules.get(name).ok_or_else(|| Message::at(span, format!("`{name}` has no rule")))?
        }
    });
    builder.drop_ambiguous_literals();
    Ok(GrammarFile { expected, ..builder.finish(Notation::Yacc)? })
}

impl<'t> Reader<'t> {
    /// The text from the next thing that is no blank and no comment.
    fn rest(&mut self) -> Result<&'t str, Message> {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            if let Some(comment) = rest.strip_prefix("/*") {
                let unclosed = || Message::at(self.at..self.at + 2, "this comment is never closed");
                self.at += comment.find("*/").ok_or_else(unclosed)? + 4;
            } else if rest.starts_with("//") {
                self.skip_line();
            } else {
                return Ok(rest);
            }
        }
    }

    fn skip_line(&mut self) {
        self.at += self.text[self.at..].find('\n').unwrap_or(self.text.len() - self.at);
    }

    fn eat(&mut self, wanted: &str) -> Result<bool, Message> {
        let found = self.rest()?.starts_with(wanted);
        self.at += if found { wanted.len() } else { 0 };
        Ok(found)
    }

    fn unexpected(&self, wanted: &str) -> Message {
        let (found, span) = match self.text[self.at..].chars().next() {
            Some(c) => (format!("`{c}`"), self.at..self.at + c.len_utf8()),
            None => (
                "the end of the file".into(),
                self.text.trim_end().len()..self.text.trim_end().len(),
            ),
        };
        Message::at(span, format!("expected {wanted}, found {found}"))
    }

    fn word(&mut self, signs: &str) -> Result<Option<Mention<'t>>, Message> {
        let rest = self.rest()?;
        let length = rest.find(|c: char| !(c.is_ascii_alphanumeric() || signs.contains(c)));
        let span = self.at..self.at + length.unwrap_or(rest.len());
        self.at = span.end;
        Ok((!span.is_empty()).then(|| (&self.text[span.clone()], false, span)))
    }

    /// Between quotes, the first character is a part of the name whatever it is.
    fn mention(&mut self) -> Result<Option<Mention<'t>>, Message> {
        let (rest, start) = (self.rest()?, self.at);
        let Some(quote @ ('"' | '\'')) = rest.chars().next() else { return self.word("_.") };
        let mut line = rest.char_indices().skip(1).take_while(|each| each.1 != '\n').skip(1);
        let unclosed =
            || Message::at(start..start + 1, format!("this `{quote}` is not closed on its line"));
        let (end, _) = line.find(|each| each.1 == quote).ok_or_else(unclosed)?;
        self.at += end + 1;
        Ok(Some((&rest[1..end], true, start..self.at)))
    }

    fn token(&mut self, (name, is_quoted, span): Mention<'t>) -> TokenId {
        let token = match is_quoted {
            true => Token { literal: Some(name.to_owned()), ..Token::named(format!("{name:?}")) },
            false => Token::named(name),
        };
        *self.tokens.entry(name).or_insert_with(|| self.builder.add_token(token, span))
    }

    fn declarations(&mut self) -> Result<(), Message> {
        for level in (0..).map(Level) {
            if self.eat("%%")? {
                break;
            } else if !self.eat("%")? {
                return Err(self.unexpected("a declaration, or `%%` before the rules"));
            }
            let start = self.at - 1;
            let (name, _, _) = self.word("_-")?.ok_or_else(|| self.unexpected("a directive"))?;
            let directive = start..self.at;
            match (name, associativity(name)) {
                ("token", _) | (_, Some(_)) => {
                    while let Some(mention) = self.mention()? {
                        self.declared.extend((name == "token").then_some(mention.0));
                        let (span, token) = (mention.2.clone(), self.token(mention));
                        if let Some(associativity) = associativity(name) {
                            self.builder.set_precedence(
                                token,
                                Precedence { level, associativity },
                                span,
                            )?;
                        }
                    }
                }
                ("start", _) => {
                    self.start = Some(self.mention()?.ok_or_else(|| self.unexpected("a rule"))?)
                }
                ("expect" | "expect-rr", _) => {
                    let count = self.word("")?.and_then(|number| number.0.parse().ok());
                    let count =
                        count.ok_or_else(|| Message::at(directive, "this needs a number"))?;
                    let Expected { shift_reduce, reduce_reduce } = &mut self.expected;
                    *(if name == "expect" { shift_reduce } else { reduce_reduce }) =
                        Some(Expect { count, span: start..self.at });
                }
                ("grmtools", _) if self.rest()?.starts_with('{') => {
                    self.at = rust::bracketed_end(self.text, self.at)?
                }
                ("avoid_insert" | "expect-unused", _) => while self.mention()?.is_some() {},
                ("actiontype" | "epp" | "parse-generics" | "parse-param", _) => self.skip_line(),
                ("implicit_tokens", _) => {
                    return Err(Message::at(
                        directive,
                        "`%implicit_tokens` is not read: write those tokens where they may stand, or leave them to the lexer",
                    ));
                }
                _ => {
                    return Err(Message::at(
                        directive,
                        format!("grmtools has no directive `%{name}`"),
                    ));
                }
            }
        }
        Ok(())
    }

    /// Reads a rule into `productions`, and gives its name.
    fn rule(&mut self, productions: &mut Vec<Production<'t>>) -> Result<Mention<'t>, Message> {
        let left = self
            .word("_.")?
            .ok_or_else(|| self.unexpected("a rule such as `Name -> Type: symbols ;`"))?;
        if self.eat("->")? {
            while !self.rest()?.starts_with(':') || self.eat("::")? {
                match rust::lexeme(self.text, self.at)? {
                    Lexeme { kind: Kind::Sign('[' | '('), span } => {
                        self.at = rust::bracketed_end(self.text, span.start)?
                    }
                    Lexeme { kind: Kind::End | Kind::Sign(';' | '{' | '|'), .. } => {
                        return Err(self.unexpected("`:` after the rule's type"));
                    }
                    Lexeme { span, .. } => self.at = span.end,
                }
            }
        }
        if !self.eat(":")? {
            return Err(self.unexpected("`->` or `:`"));
        }
        loop {
            let mut places = SourcePlaces { span: self.at - 1..self.at, ..SourcePlaces::default() };
            let (mut symbols, mut prec) = (Vec::<Mention<'t>>::new(), None);
            while places.action.is_none() {
                if let Some(mention) = self.mention()? {
                    places.span = symbols.first().unwrap_or(&mention).2.start..mention.2.end;
                    symbols.push(mention);
                } else if let start = self.at
                    && self.eat("%prec")?
                {
                    let mention = self.mention()?.ok_or_else(|| self.unexpected("a token"))?;
                    (prec, places.prec) = (Some(self.token(mention)), Some(start..self.at));
                } else if self.rest()?.starts_with('{') {
                    let start = self.at;
                    self.at = rust::bracketed_end(self.text, start)?;
                    places.action = Some(start..self.at);
                } else if !(symbols.is_empty() && self.eat("%empty")?) {
                    break;
                }
            }
            productions.push(Production { left: left.0, symbols, prec, places });
            if self.eat(";")? {
                return Ok(left);
            } else if !self.eat("|")? {
                return Err(self.unexpected("`|` or `;`"));
            }
        }
    }
}
