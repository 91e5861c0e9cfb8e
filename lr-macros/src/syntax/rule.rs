//! `pub Name<Parameters>: Type { alternatives }` and its attributes.

use super::attributes::{Attribute, Attributes};
use super::cursor::Cursor;
use super::{Example, Name, Reader, Rule, RuleType, rust};
use crate::messages::{Parsed, mistake};
use proc_macro2::{Delimiter, TokenTree};

const SHAPE: &str =
    "help: write `Name: Type { alternative, alternative }`, or without a value `Name { … }`";

impl Reader<'_> {
    pub fn rule(&mut self, cursor: &mut Cursor, mut attributes: Attributes) -> Parsed<Rule> {
        let visibility = rust::visibility(cursor);
        let Some(name) = cursor.ident_at(0).is_some().then(|| cursor.name()).transpose()?.flatten()
        else {
            return cursor.expected("a rule, `tokens`, `precedence` or `type Error`");
        };
        let mut rule = Rule {
            docs: attributes.take("doc").into_iter().map(|doc| doc.tokens).collect(),
            parameters: parameters(cursor)?,
            ty: RuleType::Unknown,
            attributes: ["deprecated", "must_use"]
                .iter()
                .flat_map(|name| attributes.take(name))
                .map(|each| each.tokens)
                .collect(),
            lints: self.lints(&mut attributes),
            is_of_part: false,
            ignore_case: false,
            is_inline: self.flag(&mut attributes, "inline"),
            is_fork: self.flag(&mut attributes, "fork"),
            label: self.label(&mut attributes),
            examples: Vec::new(),
            alternatives: Vec::new(),
            is_broken: false,
            visibility,
            name,
        };
        for (name, is_accepted) in [("accepts", true), ("rejects", false)] {
            let found = if rule.visibility.is_some() { attributes.take(name) } else { Vec::new() };
            for mut attribute in found {
                rule.examples.extend(
                    self.messages.take(examples(&mut attribute, is_accepted)).into_iter().flatten(),
                );
            }
        }
        self.finish_attributes(attributes);
        let start = cursor.at;
        let body = self.body(cursor, &mut rule);
        if self.messages.take(body).is_none() {
            rule.is_broken = true;
            cursor.at = start;
            self.skip_body(cursor);
        }
        Ok(rule)
    }

    fn body(&mut self, cursor: &mut Cursor, rule: &mut Rule) -> Parsed<()> {
        if let Some(arrow) = ["::=", "->", ":=", "=>"].into_iter().find(|arrow| cursor.sees(arrow))
        {
            return mistake(
                cursor.span(),
                format!("a rule is not written with `{arrow}`\n{SHAPE}"),
            );
        }
        let mut ty = RuleType::Unit;
        if cursor.eat(":") {
            let is_block = |ahead| cursor.group_at(ahead, Delimiter::Brace).is_some();
            let count = cursor.count_until(|ahead| {
                is_block(ahead) || cursor.sees_at(ahead, "=") || cursor.sees_at(ahead, "::=")
            });
            let is_symbols = |token: &TokenTree| {
                matches!(token, TokenTree::Literal(text) if text.to_string().starts_with(['"', '\'']))
                    || super::is_one_of(token, "|")
            };
            if cursor.sees_at(count, ";")
                || (!cursor.sees_word_at(0, "extern")
                    && cursor.rest()[..count].iter().any(is_symbols))
            {
                return mistake(
                    rule.name.span,
                    format!(
                        "this is yacc's notation: here the type follows the `:`, and the alternatives stand in braces\n{SHAPE}"
                    ),
                );
            }
            ty = RuleType::Written(rust::ty(cursor, count)?);
        }
        rule.ty = ty;
        if let Some(sign) = ["::=", "="].into_iter().find(|sign| cursor.sees(sign)) {
            let message = format!("a rule is not written with `{sign}`\n{SHAPE}");
            if cursor.group_at(sign.len(), Delimiter::Brace).is_none() {
                return mistake(cursor.span(), message);
            }
            self.messages.error(cursor.span(), message);
            cursor.eat(sign);
        }
        let Some(block) = cursor.group(Delimiter::Brace) else {
            rule.ty = RuleType::Unknown;
            return cursor.expected(&format!("`{{` and the alternatives of `{}`", rule.name));
        };
        if block.stream().is_empty() {
            return mistake(
                block.span(),
                format!(
                    "`{}` has no alternative\nhelp: the empty alternative is written `()`",
                    rule.name
                ),
            );
        }
        self.alternatives(&mut Cursor::inside(&block), rule);
        Ok(())
    }

    /// Goes to the next rule after a body that could not be read, which may be in another notation.
    fn skip_body(&mut self, cursor: &mut Cursor) {
        let begins_rule = |cursor: &Cursor| {
            let has_sign = cursor.sees_at(1, "::=")
                || cursor.sees_at(1, "->")
                || (cursor.sees_at(1, ":") && !cursor.sees_at(1, "::"));
            cursor.sees("#")
                || cursor.sees_word_at(0, "pub")
                || (cursor.ident_at(0).is_some() && has_sign)
        };
        while !cursor.is_done() && !cursor.eat(";") && !begins_rule(cursor) {
            // A block that more alternatives follow is an action of yacc's.
            if cursor.group(Delimiter::Brace).is_none() {
                cursor.at += 1;
            } else if !cursor.sees("|") {
                // The block may have been the body of the next rule.
                self.has_gaps = true;
                break;
            }
        }
    }
}

fn parameters(cursor: &mut Cursor) -> Parsed<Vec<Name>> {
    let mut names: Vec<Name> = Vec::new();
    if cursor.eat("<") {
        while !cursor.eat(">") {
            match cursor.name()? {
                Some(name) if names.iter().any(|known| known.text == name.text) => {
                    return mistake(name.span, format!("the parameter `{name}` is declared twice"));
                }
                Some(name) if !name.is_literal => names.push(name),
                _ => return cursor.expected("the name of a parameter, or `>`"),
            }
            cursor.eat(",");
        }
    }
    Ok(names)
}

fn examples(attribute: &mut Attribute, is_accepted: bool) -> Parsed<Vec<Example>> {
    let (mut list, mut examples) = (attribute.list()?, Vec::new());
    while let Ok(Some(text)) = list.text() {
        examples.push(Example { text, is_accepted });
        if !list.eat(",") || list.is_done() {
            return if list.is_done() { Ok(examples) } else { attribute.misshapen() };
        }
    }
    attribute.misshapen()
}
