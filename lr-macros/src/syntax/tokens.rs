//! The `tokens` section, for the built-in lexer or another.

use super::attributes::{Attribute, Attributes};
use super::cursor::Cursor;
use super::lexical::ORDER;
use super::{Lexical, Matcher, Name, Placeholder, Reader, Text, Token, Tokens, rust};
use crate::messages::{Parsed, mistake};
use lr_core::lexer::ModeId;
use proc_macro2::Delimiter;

impl Reader<'_> {
    pub fn tokens(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Attributes,
        tokens: &mut Tokens,
    ) -> Parsed<()> {
        if cursor.eat_word("from") {
            let count =
                cursor.count_until(|ahead| cursor.group_at(ahead, Delimiter::Brace).is_some());
            tokens.from = Some(rust::ty(cursor, count)?);
        } else {
            self.ignore_case = self.flag(&mut attributes, "ignore_case");
        }
        self.finish_attributes(attributes);
        self.token_lines(cursor, tokens, None)
    }

    /// The block of the `tokens` section, or of a `mode`.
    pub fn token_lines(
        &mut self,
        cursor: &mut Cursor,
        tokens: &mut Tokens,
        mode: Option<ModeId>,
    ) -> Parsed<()> {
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
            let line = self.token_line(cursor, &mut attributes, tokens, mode);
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
        Ok(())
    }

    fn token_line(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        tokens: &mut Tokens,
        mode: Option<ModeId>,
    ) -> Parsed<()> {
        let is_foreign = tokens.from.is_some() && mode.is_none();
        let keyword = ["skip", "soft", "layout", "mode"].into_iter().find(|word| {
            cursor.sees_word_at(0, word) && !cursor.sees_at(1, "=") && !cursor.sees_at(1, ":")
        });
        let span = cursor.span();
        cursor.at += usize::from(keyword.is_some());
        match keyword {
            Some("mode") => {
                self.has_gaps = true;
                return mistake(
                    span,
                    "a `mode` is a section of its own\nhelp: write it beside `tokens { … }`, as in `mode Quoted { CHARS = r#\"[^\"]+\"#; }`",
                );
            }
            Some("layout") if is_foreign || mode.is_some() => {
                self.has_gaps = true;
                return mistake(
                    span,
                    match mode {
                        Some(_) => {
                            "`layout` does not hold in a mode\nhelp: move the line to the `tokens` section"
                        }
                        None => {
                            "`layout` belongs to the built-in lexer; with `tokens from`, your lexer does that\nhelp: list its tokens here, as in `INDENT = Tok::Indent;`"
                        }
                    },
                );
            }
            Some(_) if is_foreign => {
                return mistake(
                    span,
                    "`skip` and `soft` belong to the built-in lexer; with `tokens from`, your lexer does that",
                );
            }
            Some("layout") => return self.layout(cursor, tokens),
            Some("soft") => {
                let is_fork = self.flag(attributes, "fork");
                tokens.soft.extend(names(cursor)?.into_iter().map(|name| (name, is_fork)));
                return Ok(());
            }
            Some(_) => {
                let skips = match mode {
                    Some(mode) => &mut tokens.modes[mode].skips,
                    None => tokens.skips.get_or_insert_default(),
                };
                if cursor.sees_at(1, ":") || !cursor.eat_word("none") {
                    match self.lexical(cursor, attributes, mode)? {
                        (lexical, None) if lexical.binding.is_none() || lexical.guard.is_some() => {
                            skips.push(Lexical { node: self.node(attributes), ..lexical })
                        }
                        _ => {
                            return mistake(
                                span,
                                "a `skip` has no action, so it can name only its text, for a guard\nhelp: write it as in `skip s:r\"#.*\" if s.len() < 80;`",
                            );
                        }
                    }
                }
                return end_of_line(cursor);
            }
            None => {}
        }
        let Some(name) = cursor.name()? else {
            return cursor.expected("a token, such as `NAME = r\"[a-z]+\";`");
        };
        let mut token = Token {
            lints: self.lints(attributes),
            label: self.label(attributes),
            node: self.node(attributes),
            is_soft: !is_foreign && self.flag(attributes, "soft"),
            is_fork: !is_foreign && self.flag(attributes, "fork"),
            placeholder: self.once(attributes, "placeholder", |each| placeholder(each, is_foreign)),
            ..Token::named(name)
        };
        let read =
            self.definition(cursor, attributes, &mut token, is_foreign, mode).and_then(|matcher| {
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
        mode: Option<ModeId>,
    ) -> Parsed<Matcher> {
        let Name { text, is_literal, span, is_bytes } = token.name.clone();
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
            let plain = Lexical::plain(Text { value: text, is_raw: false, is_bytes, span });
            let guard = cursor
                .eat_word("if")
                .then(|| rust::expression(cursor, "a condition after `if`"))
                .transpose()?;
            return Ok(Matcher::Lexical(Lexical {
                mode,
                guard: guard.map(|code| self.hook(code, None)),
                ..plain
            }));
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
            let guard = cursor
                .eat_word("if")
                .then(|| self.hook(cursor.code(until(cursor, "")), Some(&pattern)));
            Matcher::Foreign(pattern, guard)
        } else {
            let lexical;
            (lexical, token.span_binding) = self.lexical(cursor, attributes, mode)?;
            Matcher::Lexical(lexical)
        };
        if cursor.eat("=>") {
            token.action = Some(rust::action(cursor, ";")?);
            if cursor.sees_word_at(0, "if") || cursor.sees_word_at(0, "with") {
                return mistake(cursor.span(), format!("the action comes last\n{ORDER}"));
            }
        }
        Ok(matcher)
    }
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
