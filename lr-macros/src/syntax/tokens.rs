//! The `tokens` section, for the built-in lexer or another.

use super::alternative::{binding, span_binding};
use super::attributes::{Attribute, Attributes};
use super::cursor::Cursor;
use super::{Lexical, Matcher, Name, Placeholder, Reader, Text, Token, Tokens, rust};
use crate::messages::{Parsed, mistake};
use proc_macro2::Delimiter;

impl Reader<'_> {
    pub fn tokens(&mut self, cursor: &mut Cursor, mut attributes: Attributes) -> Parsed<Tokens> {
        let mut tokens = Tokens::default();
        if cursor.eat_word("from") {
            let count =
                cursor.count_until(|ahead| cursor.group_at(ahead, Delimiter::Brace).is_some());
            tokens.from = Some(rust::ty(cursor, count)?);
        } else {
            tokens.ignore_case = self.flag(&mut attributes, "ignore_case");
        }
        self.finish_attributes(attributes);
        let Some(block) = cursor.group(Delimiter::Brace) else {
            return cursor.expected("`{` and the tokens");
        };
        let cursor = &mut Cursor::inside(&block);
        while !cursor.is_done() {
            let mut attributes = self.attributes(cursor);
            if !attributes.is_enabled {
                cursor.skip_past(";");
                continue;
            }
            let line = self.token_line(cursor, &mut attributes, &mut tokens);
            if self.messages.take(line).is_some() {
                self.finish_attributes(attributes);
            } else {
                self.has_broken_declarations = true;
                // What is skipped here may declare more tokens, if a `;` is missing.
                self.has_gaps |= (0..cursor.count_until(|_| false))
                    .any(|ahead| cursor.sees_at(ahead, "=") && !cursor.sees_at(ahead, "=>"));
                cursor.skip_past(";");
            }
        }
        Ok(tokens)
    }

    fn token_line(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        tokens: &mut Tokens,
    ) -> Parsed<()> {
        let is_keyword = |word| {
            cursor.sees_word_at(0, word) && !cursor.sees_at(1, "=") && !cursor.sees_at(1, ":")
        };
        let (is_skip, is_soft) = (is_keyword("skip"), is_keyword("soft"));
        if (is_skip || is_soft) && tokens.from.is_some() {
            return mistake(
                cursor.span(),
                "`skip` and `soft` belong to the built-in lexer; with `tokens from`, your lexer does that",
            );
        }
        cursor.at += usize::from(is_skip || is_soft);
        if is_soft {
            tokens.soft.extend(names(cursor)?);
            return Ok(());
        } else if is_skip {
            let skips = tokens.skips.get_or_insert_default();
            if !cursor.eat_word("none") {
                skips.push(self.lexical(cursor, attributes)?);
            }
            return end_of_line(cursor);
        }
        let Some(name) = cursor.name()? else {
            return cursor.expected("a token, such as `NAME = r\"[a-z]+\";`");
        };
        let is_foreign = tokens.from.is_some();
        let mut token = Token {
            name,
            lints: self.lints(attributes),
            label: self.label(attributes),
            is_soft: !is_foreign && self.flag(attributes, "soft"),
            placeholder: self.once(attributes, "placeholder", |each| placeholder(each, is_foreign)),
            ty: None,
            matcher: Matcher::Broken,
            span_binding: None,
            action: None,
        };
        let read =
            self.definition(cursor, attributes, &mut token, is_foreign).and_then(|matcher| {
                end_of_line(cursor)?;
                token.matcher = matcher;
                Ok(())
            });
        tokens.declared.push(token);
        read
    }

    /// All after the name of `token`, up to the `;`.
    fn definition(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        token: &mut Token,
        is_foreign: bool,
    ) -> Parsed<Matcher> {
        let Name { text, is_literal, span } = token.name.clone();
        if is_literal && !is_foreign {
            if cursor.sees("=") || cursor.sees(":") {
                return mistake(
                    span,
                    format!(
                        "a literal token matches its own text\nhelp: give this one a name, as in `NAME = …;`, or for another lexer's tokens write `tokens from MyToken {{ {} = …; }}`",
                        token.name
                    ),
                );
            }
            let pattern = Text { value: text, is_raw: false, span };
            return Ok(Matcher::Lexical(Lexical { pattern, priority: 0, with: None }, None));
        }
        if cursor.eat(":") {
            token.ty =
                Some(rust::ty(cursor, cursor.count_until(|ahead| cursor.sees_at(ahead, "=")))?);
        }
        cursor.expect("=", "and what the token matches")?;
        let matcher = if is_foreign {
            let until = |cursor: &Cursor, word| {
                let ends = |&ahead: &usize| {
                    cursor.sees_at(ahead, "=>")
                        || cursor.sees_at(ahead, ";")
                        || cursor.sees_word_at(ahead, word)
                };
                (0..cursor.rest().len()).find(ends).unwrap_or(cursor.rest().len())
            };
            let pattern = rust::pattern(cursor, until(cursor, "if"))?;
            Matcher::Foreign(pattern, cursor.eat_word("if").then(|| cursor.code(until(cursor, ""))))
        } else {
            let binding = binding(cursor)?;
            let mut lexical = self.lexical(cursor, attributes)?;
            token.span_binding = span_binding(cursor)?;
            lexical.with = lexical.with.map_or_else(|| with(cursor), |path| Ok(Some(path)))?;
            Matcher::Lexical(lexical, binding)
        };
        if cursor.eat("=>") {
            token.action = Some(rust::action(cursor, ";")?);
        }
        Ok(matcher)
    }

    fn lexical(&mut self, cursor: &mut Cursor, attributes: &mut Attributes) -> Parsed<Lexical> {
        let Some(pattern) = cursor.text()? else {
            return cursor
                .expected("a regular expression such as r\"[a-z]+\", or a literal such as \"if\"");
        };
        let priority = self.once(attributes, "priority", |each| {
            match Attribute::number(&mut each.arguments) {
                Some(priority) if each.arguments.is_done() => Ok(priority),
                _ => each.misshapen(),
            }
        });
        Ok(Lexical { pattern, priority: priority.unwrap_or(0), with: with(cursor)? })
    }
}

fn with(cursor: &mut Cursor) -> Parsed<Option<proc_macro2::TokenStream>> {
    if !cursor.eat_word("with") {
        return Ok(None);
    }
    let count =
        cursor.count_until(|ahead| cursor.sees_at(ahead, "=>") || cursor.sees_at(ahead, "@"));
    Ok(Some(
        rust::piece::<syn::ExprPath>(cursor, count, "the name of a function", |input| {
            input.parse()
        })?
        .0,
    ))
}

fn placeholder(attribute: &mut Attribute, is_foreign: bool) -> Parsed<Placeholder> {
    if !is_foreign {
        return attribute.text().map(Placeholder::Text);
    }
    let arguments = &mut attribute.arguments;
    if !arguments.eat("=") || arguments.is_done() {
        return mistake(
            attribute.extent,
            "with `tokens from`, a placeholder is a token, as in `#[placeholder = Tok::Num(0)]`",
        );
    }
    Ok(Placeholder::Token(arguments.code(arguments.rest().len())))
}

/// One or more names or literals, and the `;` after them.
pub fn names(cursor: &mut Cursor) -> Parsed<Vec<Name>> {
    let mut names = Vec::new();
    while let Some(name) = cursor.name()? {
        names.push(name);
        cursor.eat(",");
    }
    if names.is_empty() {
        return cursor.expected("a token");
    }
    end_of_line(cursor).map(|()| names)
}

fn end_of_line(cursor: &mut Cursor) -> Parsed<()> {
    if cursor.is_done() { Ok(()) } else { cursor.expect(";", "at the end of the line") }
}
