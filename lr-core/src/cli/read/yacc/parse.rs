//! Gathers the declarations and the rules of a yacc file into an outline.

use super::scan::{Kind, Lexeme, Scanner};
use super::{Mention, Name, Outline, Part, Production, TokenDeclaration};
use crate::cli::read::builder::associativity;
use crate::cli::read::{Expect, Expected, GlrDirective, Message, SourcePlaces, Span, glr};

/// Directives that only shape the generated code, the last line of them from Berkeley yacc.
const PASSED_OVER: &str = "code debug defines destructor error-verbose file-prefix \
    fixed-output-files header initial-action language lex-param locations name-prefix no-lines \
    output param parse-param printer pure-parser token-table type union verbose yacc \
    ident";

struct Parser<'t> {
    text: &'t str,
    scanner: Scanner<'t>,
    next: Lexeme<'t>,
    outline: Outline<'t>,
}

pub(super) fn outline(text: &str) -> Result<Outline<'_>, Message> {
    let mut scanner = Scanner::new(text);
    let mut parser = Parser { text, next: scanner.next()?, scanner, outline: Outline::default() };
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.outline)
}

impl<'t> Parser<'t> {
    fn advance(&mut self) -> Result<Span, Message> {
        Ok(std::mem::replace(&mut self.next, self.scanner.next()?).span)
    }

    fn skip(&mut self, kind: Kind<'_>) -> Result<bool, Message> {
        let found = self.next.kind == kind;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn unexpected(&self, wanted: &str) -> Message {
        let found = match self.next.kind {
            Kind::End => "the end of the file".to_owned(),
            Kind::Code | Kind::Prologue => "code".to_owned(),
            Kind::Tag => "a `<type>`".to_owned(),
            Kind::LeftSide(name) => format!("the rule `{name}`"),
            _ => format!("`{}`", &self.text[self.next.span.clone()]),
        };
        Message::at(self.next.span.clone(), format!("expected {wanted}, found {found}"))
    }

    fn symbol(&mut self) -> Result<Option<Mention<'t>>, Message> {
        let Kind::Symbol(name) = self.next.kind else { return Ok(None) };
        Ok(Some(Mention { name, span: self.advance()? }))
    }

    fn number(&mut self) -> Result<Option<(usize, Span)>, Message> {
        let Kind::Number(value) = self.next.kind else { return Ok(None) };
        Ok(Some((value, self.advance()?)))
    }

    fn count(&mut self) -> Result<(usize, Span), Message> {
        self.number()?.ok_or_else(|| self.unexpected("a number"))
    }

    /// The number of the `%expect` or `%expect-rr` at `directive`.
    fn expect(&mut self, name: &str, directive: Span, into: &mut Expected) -> Result<(), Message> {
        let (count, number) = self.count()?;
        let slot = if name == "expect" { &mut into.shift_reduce } else { &mut into.reduce_reduce };
        *slot = Some(Expect { count, span: directive.start..number.end });
        Ok(())
    }

    /// A word, a string or code, without its quotes or braces, if one follows. `span` grows by it.
    fn value(&mut self, span: &mut Span) -> Result<&'t str, Message> {
        let written = &self.text[self.next.span.clone()];
        let value = match self.next.kind {
            Kind::Symbol(Name::Identifier(_)) | Kind::Number(_) => written,
            Kind::Symbol(Name::String(_)) | Kind::Code => written[1..written.len() - 1].trim(),
            _ => return Ok(""),
        };
        span.end = self.advance()?.end;
        Ok(value)
    }

    fn declarations(&mut self) -> Result<(), Message> {
        while !self.skip(Kind::Section)? {
            match self.next.kind {
                Kind::Prologue | Kind::Semicolon => _ = self.advance()?,
                Kind::Directive(name) => self.declaration(name)?,
                _ => return Err(self.unexpected("a declaration, or `%%` before the rules")),
            }
        }
        Ok(())
    }

    fn declaration(&mut self, written: &str) -> Result<(), Message> {
        let mut span = self.advance()?;
        let name = written.replace('_', "-");
        match name.as_str() {
            "token" | "term" => {
                let tokens = self.symbol_list(true)?;
                self.outline.tokens.extend(tokens);
            }
            "nterm" | "start" => {
                let rules = self.symbol_list(false)?;
                if let Some(entry) = rules.iter().find(|entry| entry.number.is_some()) {
                    return Err(Message::at(entry.token.span.clone(), "only a token has a number"));
                }
                let rules = rules.into_iter().map(|entry| entry.token);
                let Outline { starts, nonterminals, .. } = &mut self.outline;
                if name == "start" { starts } else { nonterminals }.extend(rules);
            }
            "expect" | "expect-rr" => {
                let mut expected = std::mem::take(&mut self.outline.expected);
                self.expect(&name, span, &mut expected)?;
                self.outline.expected = expected;
            }
            "define" => {
                let variable = self.value(&mut span)?;
                if variable.is_empty() {
                    return Err(self.unexpected("the name of a variable"));
                }
                self.skip(Kind::Equals)?;
                let value = self.value(&mut span)?;
                self.outline.settings.define(variable, value, span)?;
            }
            "require" => {
                let version = self.value(&mut span)?;
                self.outline.settings.require(version, span);
            }
            "skeleton" => {
                if self.value(&mut span)?.contains("glr") {
                    self.ask_for_glr("this skeleton".to_owned(), span);
                }
            }
            "glr-parser" | "nondeterministic-parser" => {
                self.ask_for_glr(format!("`%{written}`"), span);
            }
            "default-prec" => self.outline.no_default_prec = false,
            "no-default-prec" => self.outline.no_default_prec = true,
            _ if PASSED_OVER.split(' ').any(|known| known == name) => {
                while let Kind::Symbol(_)
                | Kind::Number(_)
                | Kind::Code
                | Kind::Tag
                | Kind::Equals = self.next.kind
                {
                    self.advance()?;
                }
            }
            "prec" | "empty" | "dprec" | "merge" => {
                return Err(Message::at(span, format!("`%{written}` belongs in an alternative")));
            }
            _ => {
                let Some(associativity) = associativity(&name) else {
                    return Err(Message::at(span, format!("Bison has no directive `%{written}`")));
                };
                let tokens = self.symbol_list(false)?;
                let level = tokens.iter().map(|entry| entry.token.clone()).collect();
                self.outline.levels.push((associativity, level));
                self.outline.tokens.extend(tokens);
            }
        }
        Ok(())
    }

    fn ask_for_glr(&mut self, directive: String, span: Span) {
        self.outline.glr_directives.push((GlrDirective::Parser(directive), span));
    }

    /// A string after a name is its alias in `%token`, but one more token in `%left`.
    fn symbol_list(&mut self, has_aliases: bool) -> Result<Vec<TokenDeclaration<'t>>, Message> {
        let mut list = Vec::new();
        loop {
            self.skip(Kind::Tag)?;
            let Some(token) = self.symbol()? else { break };
            let number = self.number()?.map(|number| number.0);
            let is_string = |kind| matches!(kind, Kind::Symbol(Name::String(_)));
            let is_aliased = is_string(self.next.kind) && !is_string(Kind::Symbol(token.name));
            let alias = if has_aliases && is_aliased { self.symbol()? } else { None };
            list.push(TokenDeclaration { token, number, alias });
        }
        if list.is_empty() { Err(self.unexpected("a symbol")) } else { Ok(list) }
    }

    fn rules(&mut self) -> Result<(), Message> {
        let mut left = None;
        loop {
            match (self.next.kind, &left) {
                (Kind::LeftSide(name), _) => {
                    let span = self.advance()?;
                    let rule = Mention { name: Name::Identifier(name), span: span.clone() };
                    self.alternative(left.insert(rule).clone(), span)?;
                }
                (Kind::Bar, Some(left)) => {
                    let bar = self.advance()?;
                    self.alternative(left.clone(), bar)?;
                }
                (Kind::Semicolon, _) => _ = self.advance()?,
                (Kind::Directive(name), _) => {
                    self.declaration(name)?;
                    left = None;
                }
                (Kind::Section | Kind::End, _) if !self.outline.productions.is_empty() => {
                    return Ok(());
                }
                _ => return Err(self.unexpected("a rule such as `name: symbols ;`")),
            }
        }
    }

    fn alternative(&mut self, left: Mention<'t>, opener: Span) -> Result<(), Message> {
        let (mut parts, mut prec, mut priority, mut empty) = (Vec::new(), None, None, None);
        let (mut places, mut expected) = (SourcePlaces::default(), Expected::default());
        // As in Bison, a mid-rule action takes the `%expect` that stands before the part after it.
        let mid_rule = |action: Option<Span>, expected: &mut Expected| {
            action.map(|action| Part::MidRuleAction(action, std::mem::take(expected)))
        };
        loop {
            match self.next.kind {
                Kind::Symbol(name) => {
                    parts.extend(mid_rule(places.action.take(), &mut expected));
                    parts.push(Part::Symbol(Mention { name, span: self.advance()? }));
                    self.skip(Kind::Reference)?;
                }
                // A tag types a mid-rule action. The oldest yacc wrote `=` before an action.
                Kind::Code | Kind::Tag | Kind::Equals => {
                    if self.next.kind != Kind::Code {
                        self.advance()?;
                    }
                    if self.next.kind != Kind::Code {
                        return Err(self.unexpected("an action in braces"));
                    }
                    let action = self.advance()?;
                    if self.text[action.clone()].starts_with('%') {
                        let text =
                            "this predicate is ignored: the parser goes on as if it were true";
                        self.outline.settings.warn(action.clone(), text);
                    }
                    parts.extend(mid_rule(places.action.replace(action), &mut expected));
                    self.skip(Kind::Reference)?;
                }
                Kind::Directive("prec") => {
                    let directive = self.advance()?;
                    let token = self.symbol()?.ok_or_else(|| self.unexpected("a token"))?;
                    places.prec = Some(directive.start..token.span.end);
                    if prec.replace(token).is_some() {
                        return Err(Message::at(directive, "an alternative has only one `%prec`"));
                    }
                }
                Kind::Directive("empty") => empty = Some(self.advance()?),
                Kind::Directive(name @ ("expect" | "expect-rr" | "expect_rr")) => {
                    let directive = self.advance()?;
                    self.expect(name, directive, &mut expected)?;
                }
                Kind::Directive("dprec") => {
                    let (directive, (number, written)) = (self.advance()?, self.count()?);
                    let span = directive.start..written.end;
                    if priority.replace(glr::priority(Some(number), &span)?).is_some() {
                        return Err(Message::at(span, "an alternative has only one `%dprec`"));
                    }
                    self.outline.glr_directives.push((GlrDirective::Priority, span));
                }
                Kind::Directive("merge") => {
                    let span = self.advance()?;
                    self.outline.glr_directives.push((GlrDirective::Merge, span));
                    if !self.skip(Kind::Tag)? {
                        return Err(self.unexpected("`<function>`"));
                    }
                }
                _ => break,
            }
        }
        let span = |part: &Part<'_>| match part {
            Part::Symbol(Mention { span, .. }) | Part::MidRuleAction(span, _) => span.clone(),
        };
        places.span = match (parts.first().zip(parts.last()), empty) {
            (Some(_), Some(empty)) => {
                return Err(Message::at(empty, "`%empty` stands in an alternative with symbols"));
            }
            (Some((first, last)), None) => span(first).start..span(last).end,
            (None, empty) => empty.unwrap_or(opener),
        };
        self.outline.productions.push(Production { left, parts, prec, priority, expected, places });
        Ok(())
    }
}
