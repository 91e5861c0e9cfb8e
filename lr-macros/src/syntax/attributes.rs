//! Attributes: each construct takes the ones it knows, and the rest are errors.

use super::conditions::MAX_CONDITIONS;
use super::cursor::Cursor;
use super::{Allowed, Reader, Text};
use crate::messages::{Extent, Parsed, did_you_mean, mistake};
use lr_core::explain::Lint;
use proc_macro2::{Delimiter, TokenStream};

/// Every attribute, where it goes, and how it is written.
const KNOWN: [(&str, &str, &str); 13] = [
    ("method", "the header", "#[method(ielr)]"),
    ("conflicts", "the header", "#[conflicts(shift_reduce = 1, reduce_reduce = 0)]"),
    ("allow", "the header or a rule", "#[allow(unused_rules)]"),
    ("inline", "a rule", "#[inline]"),
    ("label", "a rule or a token", "#[label = \"an expression\"]"),
    ("accepts", "a `pub` rule", "#[accepts(\"1 + 2\")]"),
    ("rejects", "a `pub` rule", "#[rejects(\"1 +\")]"),
    ("prec", "an alternative", "#[prec(NEG)]"),
    ("prefer", "an alternative", "#[prefer(shift)]` or `#[prefer(reduce)]"),
    ("ignore_case", "a `tokens` section of the built-in lexer", "#[ignore_case]"),
    ("soft", "a token of the built-in lexer", "#[soft]"),
    ("priority", "a token or `skip` of the built-in lexer", "#[priority = 1]"),
    ("placeholder", "a token", "#[placeholder = \"0\"]"),
];

pub struct Attribute {
    pub name: String,
    /// What follows the name.
    pub arguments: Cursor,
    pub extent: Extent,
    /// All of it, from the `#`.
    pub tokens: TokenStream,
}

impl Attribute {
    pub fn misshapen<T>(&self) -> Parsed<T> {
        let shape = KNOWN
            .iter()
            .find(|known| known.0 == self.name)
            .map_or("#[cfg(feature = \"name\")]", |known| known.2);
        mistake(self.extent, format!("`{}` is written as in `{shape}`", self.name))
    }

    /// What is in the parentheses of `#[name(…)]`.
    pub fn list(&mut self) -> Parsed<Cursor> {
        match self.arguments.group(Delimiter::Parenthesis) {
            Some(group) if self.arguments.is_done() => Ok(Cursor::inside(&group)),
            _ => self.misshapen(),
        }
    }

    /// `#[name = "…"]`.
    pub fn text(&mut self) -> Parsed<Text> {
        match (self.arguments.eat("="), self.arguments.text()) {
            (true, Ok(Some(text))) if self.arguments.is_done() => Ok(text),
            _ => self.misshapen(),
        }
    }

    /// `= 3`, from `cursor` on.
    pub fn number<T: std::str::FromStr>(cursor: &mut Cursor) -> Option<T> {
        let sign = cursor.eat("=").then(|| if cursor.eat("-") { "-" } else { "" })?;
        let digits = (!cursor.is_done()).then(|| cursor.take(1))?;
        format!("{sign}{digits}").replace('_', "").parse().ok()
    }
}

pub struct Attributes {
    pub all: Vec<Attribute>,
    /// False under a `#[cfg]` that does not hold.
    pub is_enabled: bool,
}

impl Attributes {
    /// Takes out those called `name`.
    pub fn take(&mut self, name: &str) -> Vec<Attribute> {
        self.all.extract_if(.., |attribute| attribute.name == name).collect()
    }
}

impl Reader<'_> {
    pub fn attributes(&mut self, cursor: &mut Cursor) -> Attributes {
        let mut attributes = Attributes { all: Vec::new(), is_enabled: true };
        while let Some(group) = cursor.group_at(1, Delimiter::Bracket).filter(|_| cursor.sees("#"))
        {
            let (start, mut arguments) = (cursor.at, Cursor::inside(group));
            if let Some(wrapped) = arguments.group(Delimiter::None) {
                arguments = Cursor::inside(&wrapped);
            }
            let name = arguments.ident().map(|name| name.to_string()).unwrap_or_default();
            let tokens = cursor.take(2);
            attributes.all.push(Attribute {
                name,
                arguments,
                extent: cursor.extent_since(start),
                tokens,
            });
        }
        for mut attribute in attributes.take("cfg") {
            let holds = attribute.list().and_then(|mut list| {
                match self.conditions.holds(list.take(list.rest().len())) {
                    Some(holds) => Ok(holds),
                    None => mistake(
                        attribute.extent,
                        format!("a grammar can have at most {MAX_CONDITIONS} different conditions"),
                    ),
                }
            });
            attributes.is_enabled &= self.messages.take(holds).unwrap_or(true);
        }
        attributes
    }

    /// Reads the attribute `name`, which may stand once.
    pub fn once<T>(
        &mut self,
        attributes: &mut Attributes,
        name: &str,
        read: impl FnOnce(&mut Attribute) -> Parsed<T>,
    ) -> Option<T> {
        let mut found = attributes.take(name).into_iter();
        let first = found.next().map(|mut attribute| read(&mut attribute))?;
        for again in found {
            self.messages.error(again.extent, format!("`{name}` is given twice; keep one"));
        }
        self.has_broken_declarations |= first.is_err();
        self.messages.take(first)
    }

    /// Whether the attribute `name`, which has no arguments, is there.
    pub fn flag(&mut self, attributes: &mut Attributes, name: &str) -> bool {
        let is_there = attributes.all.iter().any(|attribute| attribute.name == name);
        self.once(attributes, name, |flag| {
            if flag.arguments.is_done() { Ok(()) } else { flag.misshapen() }
        });
        is_there
    }

    pub fn label(&mut self, attributes: &mut Attributes) -> Option<String> {
        self.once(attributes, "label", Attribute::text).map(|text| text.value)
    }

    pub fn allowed(&mut self, attributes: &mut Attributes) -> Allowed {
        let mut allowed = Allowed::default();
        for mut attribute in attributes.take("allow") {
            let Some(mut list) = self.messages.take(attribute.list()) else { continue };
            while !list.is_done() {
                let span = list.span();
                let lint: TokenStream =
                    list.take(list.count_until(|ahead| list.sees_at(ahead, ",")).max(1));
                list.eat(",");
                let name = lint.to_string();
                let ours = Lint::ALL.map(Lint::name);
                let is_typo = !name.contains("::")
                    && ours.iter().any(|our| our.starts_with(&name) && our.len() <= name.len() + 2);
                match Lint::from_name(&name) {
                    Some(lint) => allowed.ours.push(lint),
                    None if name == "unused" => allowed.ours.extend(Lint::ALL),
                    None if is_typo => self
                        .messages
                        .error(span, format!("unknown lint `{name}`{}", did_you_mean(&name, ours))),
                    None if name.starts_with("reason") => {}
                    None => allowed.rust.push(lint),
                }
            }
        }
        allowed
    }

    /// Reports those that nobody took, apart from doc comments.
    pub fn finish_attributes(&mut self, attributes: Attributes) {
        for Attribute { name, extent, .. } in
            attributes.all.into_iter().filter(|each| each.name != "doc")
        {
            self.has_broken_declarations = true;
            let message = match KNOWN.iter().find(|known| known.0 == name) {
                Some((_, place, _)) => format!("`#[{name}]` cannot stand here: it goes on {place}"),
                None => format!(
                    "unknown attribute `{name}`{}",
                    did_you_mean(&name, KNOWN.map(|known| known.0))
                ),
            };
            self.messages.error(extent, message);
        }
    }
}
