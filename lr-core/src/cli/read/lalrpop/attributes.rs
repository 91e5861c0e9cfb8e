//! `#[cfg]`, `#[inline]`, `#[precedence]`, `#[assoc]`, and the header's attributes.

use super::ast::{Conditions, Side};
use super::cursor::{Cursor, Read};
use crate::cli::read::{Message, Span};

#[derive(Default)]
pub(super) struct Attributes {
    pub conditions: Conditions,
    pub is_inline: bool,
    pub level: Option<u32>,
    pub side: Option<Side>,
    /// Where the name of each stands.
    names: Vec<Span>,
}

impl Attributes {
    /// Refuses any that is not among those `known` at this place.
    pub fn only(self, text: &str, known: &[&str]) -> Read<Self> {
        let Some(span) = self.names.iter().find(|&span| !known.contains(&&text[span.clone()]))
        else {
            return Ok(self);
        };
        let known = known.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
        let name = &text[span.clone()];
        Err(Message::at(span.clone(), format!("`#[{name}]` cannot stand here; {known} can")))
    }
}

impl Cursor<'_> {
    pub fn attributes(&mut self) -> Read<Attributes> {
        let mut found = Attributes::default();
        while !self.sees("#!") && self.eat("#")? {
            self.expect("[")?;
            let (span, name) = (self.next.span.clone(), self.name("the name of an attribute")?);
            found.names.push(span.clone());
            match name {
                "inline" => found.is_inline = true,
                "cfg" => {
                    self.expect("(")?;
                    let (predicate, holds) = self.predicate()?;
                    self.comma_before(")")?;
                    self.expect(")")?;
                    found.conditions.predicates.push(predicate);
                    (0..2).for_each(|all| found.conditions.excludes[all] |= !holds[all]);
                }
                "precedence" => {
                    found.level =
                        Some(self.setting("level", "a whole number", |it| it.parse().ok())?)
                }
                "assoc" => {
                    let side = |value: &str| match value {
                        "left" => Some(Side::Left),
                        "right" => Some(Side::Right),
                        "none" => Some(Side::None),
                        "all" => Some(Side::All),
                        _ => None,
                    };
                    found.side = Some(self.setting("side", "left, right, none or all", side)?);
                }
                "LALR" | "table_driven" | "recursive_ascent" | "test_all" => {}
                _ => return Err(Message::at(span, format!("LALRPOP has no attribute `{name}`"))),
            }
            self.expect("]")?;
        }
        Ok(found)
    }

    /// `(key = "value")`.
    fn setting<T>(&mut self, key: &str, what: &str, parse: fn(&str) -> Option<T>) -> Read<T> {
        ["(", key, "="].into_iter().try_for_each(|part| self.expect(part))?;
        let (span, value) = (self.next.span.clone(), self.string()?);
        self.comma_before(")")?;
        self.expect(")")?;
        parse(&value).ok_or_else(|| Message::at(span, format!("a {key} is {what}")))
    }

    /// A condition, and whether it holds where no feature is on, and where all are.
    fn predicate(&mut self) -> Read<(String, [bool; 2])> {
        if self.eat("feature")? {
            self.expect("=")?;
            return Ok((format!("feature = {:?}", self.string()?), [false, true]));
        } else if !["not", "all", "any"].iter().any(|word| self.sees(word)) {
            return self
                .unexpected("`feature`, `not`, `all` or `any`, which are all LALRPOP knows");
        }
        let (span, name) = (self.next.span.clone(), self.advance()?);
        self.expect("(")?;
        let (texts, values): (Vec<_>, Vec<_>) =
            self.list(")", Self::predicate)?.into_iter().unzip();
        if name == "not" && values.len() != 1 {
            return Err(Message::at(span, "`not` takes one condition"));
        }
        let holds = [0, 1].map(|all| match name {
            "not" => !values[0][all],
            "all" => values.iter().all(|value| value[all]),
            _ => values.iter().any(|value| value[all]),
        });
        Ok((format!("{name}({})", texts.join(", ")), holds))
    }
}
