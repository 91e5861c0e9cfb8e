//! `mode` sections, and the `layout` line.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::tokens::names;
use super::{Layout, Matcher, Mode, Reader, Token, Tokens};
use crate::messages::{Parsed, mistake};

const LAYOUT: &str =
    "help: write it as in `layout NEWLINE INDENT DEDENT outside \"(\" \")\" \"[\" \"]\";`";

impl Reader<'_> {
    /// What follows the word `mode`.
    pub fn mode(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Attributes,
        tokens: &mut Tokens,
    ) -> Parsed<()> {
        let Some(name) = cursor.name()? else { return cursor.expected("the name of the mode") };
        if tokens.modes.iter().any(|known| known.name.text == name.text) {
            return mistake(
                name.span,
                format!("the mode `{name}` is defined twice\nhelp: join the two"),
            );
        }
        let ignore_case = self.flag(&mut attributes, "ignore_case");
        self.finish_attributes(attributes);
        let (known, errors) = (tokens.declared.len(), self.messages.error_count());
        let id = tokens.modes.push(Mode { name: name.clone(), ignore_case, skips: Vec::new() });
        self.token_lines(cursor, tokens, Some(id))?;
        if (tokens.declared.len(), self.messages.error_count()) == (known, errors)
            && !self.conditions.has_any()
        {
            let message = format!(
                "the mode `{name}` has no token, so it never holds\n\
                 help: a mode holds where one of its tokens can come next, as in `mode Quoted {{ CHARS = r#\"[^\"]+\"#; }}`"
            );
            self.messages.error(name.span, message);
        }
        Ok(())
    }

    /// What follows the word `layout`.
    pub fn layout(&mut self, cursor: &mut Cursor, tokens: &mut Tokens) -> Parsed<()> {
        let (span, mut three) = (cursor.since(cursor.at - 1)[0].span(), Vec::new());
        if tokens.layout.is_some() {
            self.has_gaps = true;
            return mistake(span, "the grammar already has a `layout` line; join the two");
        }
        while three.len() < 3 {
            let mut attributes = self.attributes(cursor);
            let is_pairs = cursor.sees_word_at(0, "outside")
                && cursor.ident_at(1).is_none()
                && !cursor.sees_at(1, ";");
            let Some(name) = cursor.name()?.filter(|name| !name.is_literal && !is_pairs) else {
                self.has_gaps = true;
                return mistake(
                    span,
                    format!(
                        "`layout` names three tokens: for a line end, for a deeper line and for the end of its block\n{LAYOUT}"
                    ),
                );
            };
            cursor.eat(",");
            let (lints, label) = (self.lints(&mut attributes), self.label(&mut attributes));
            let node = self.node(&mut attributes);
            self.finish_attributes(attributes);
            tokens.declared.push(Token {
                lints,
                label,
                node,
                matcher: Matcher::Layout,
                ..Token::named(name.clone())
            });
            three.push(name);
        }
        let brackets = match cursor.eat_word("outside") {
            true => names(cursor)?,
            false if cursor.is_done() || cursor.eat(";") => Vec::new(),
            false => {
                return mistake(
                    cursor.span(),
                    format!("expected `outside` or `;` after the three tokens\n{LAYOUT}"),
                );
            }
        };
        if let [odd] = brackets.chunks_exact(2).remainder() {
            self.messages.error(odd.span, format!("`{odd}` has no partner: `outside` lists pairs of an opener and its closer\n{LAYOUT}"));
        }
        tokens.layout = Some(Layout { tokens: three, brackets });
        Ok(())
    }

    /// Reports the modes of a grammar that has another lexer, and takes them out.
    pub fn refuse_foreign_modes(&mut self, tokens: &mut Tokens) {
        for mode in std::mem::take(&mut tokens.modes) {
            let message = "a `mode` belongs to the built-in lexer; with `tokens from`, your lexer does that\n\
                           help: list its tokens in the `tokens from` section, as in `CHARS = Tok::Chars(_);`";
            self.messages.error(mode.name.span, message);
        }
        for token in
            tokens.declared.iter_mut().filter(|token| matches!(token.matcher, Matcher::Lexical(_)))
        {
            token.matcher = Matcher::Broken;
        }
    }
}
