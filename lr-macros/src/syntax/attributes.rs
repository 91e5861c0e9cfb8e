//! Attributes: each construct takes the ones it knows, and the rest are errors.

use super::conditions::MAX_CONDITIONS;
use super::cursor::Cursor;
use super::{Reader, Text};
use crate::messages::{Extent, Parsed, did_you_mean, mistake};
use proc_macro2::{Delimiter, TokenStream};

const LINTED: &str = "the header, a rule, an alternative or a token";

/// Every attribute, where it goes, and how it is written.
const KNOWN: [(&str, &str, &str); 22] = [
    ("method", "the header", "#[method(ielr)]"),
    ("input", "the header", "#[input(bytes)]` or `#[input(text)]"),
    ("conflicts", "the header", "#[conflicts(shift_reduce = 1, reduce_reduce = 0)]"),
    ("allow", LINTED, "#[allow(unused_rules)]"),
    ("expect", LINTED, "#[expect(unused_variables)]"),
    ("warn", LINTED, "#[warn(unused_rules)]"),
    ("deny", LINTED, "#[deny(unused_rules)]"),
    ("forbid", LINTED, "#[forbid(unused_rules)]"),
    ("deprecated", "the header or a rule", "#[deprecated]"),
    ("must_use", "the header or a rule", "#[must_use]"),
    ("cfg_attr", "anything", "#[cfg_attr(test, allow(unused_rules))]"),
    ("inline", "a rule", "#[inline]"),
    ("label", "a rule or a token", "#[label = \"an expression\"]"),
    ("accepts", "a `pub` rule", "#[accepts(\"1 + 2\")]"),
    ("rejects", "a `pub` rule", "#[rejects(\"1 +\")]"),
    ("prec", "an alternative", "#[prec(NEG)]"),
    (
        "prefer",
        "an alternative",
        "#[prefer(shift)]`, `#[prefer(reduce)]` or `#[prefer(shift, before(\"(\", NAME))]",
    ),
    ("fork", "an alternative, a rule, or a soft token of the built-in lexer", "#[fork]"),
    ("ignore_case", "a `tokens` section of the built-in lexer, or a `mode`", "#[ignore_case]"),
    ("soft", "a token of the built-in lexer", "#[soft]"),
    ("priority", "an alternative, or a token or `skip` of the built-in lexer", "#[priority = 1]"),
    ("placeholder", "a token", "#[placeholder = \"0\"]"),
];

pub struct Attribute {
    pub name: String,
    /// What follows the name.
    pub arguments: Cursor,
    pub extent: Extent,
    /// All of it, from the `#`.
    pub tokens: TokenStream,
    /// It stands in a `cfg_attr`.
    pub is_conditional: bool,
}

impl Attribute {
    fn new(mut content: Cursor, extent: Extent, is_conditional: bool) -> Self {
        if content.rest().len() == 1
            && let Some(wrapped) = content.group(Delimiter::None)
        {
            content = Cursor::inside(&wrapped);
        }
        let all = content.rest();
        let tokens = quote::quote_spanned!(extent.last=> #[#(#all)*]);
        let name = content.ident().map(|name| name.to_string()).unwrap_or_default();
        Self { name, arguments: content, extent, tokens, is_conditional }
    }

    pub fn is_ours(&self) -> bool {
        KNOWN.iter().any(|known| known.0 == self.name)
    }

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
        format!("{sign}{digits}").replace(['_', ' '], "").parse().ok()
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
            let (start, content) = (cursor.at, Cursor::inside(group));
            cursor.at += 2;
            let mut pending = vec![Attribute::new(content, cursor.extent_since(start), false)];
            while let Some(mut attribute) = pending.pop() {
                if !["cfg", "cfg_attr"].contains(&attribute.name.as_str()) {
                    attributes.all.push(attribute);
                } else if let found = self.conditional(&mut attribute)
                    && let Some((holds, inner)) = self.messages.take(found)
                {
                    attributes.is_enabled &= holds || attribute.name != "cfg";
                    pending.extend(inner.into_iter().rev().filter(|_| holds));
                }
            }
        }
        attributes
    }

    /// Whether the condition of a `cfg` or `cfg_attr` holds, and the attributes after it.
    fn conditional(&mut self, attribute: &mut Attribute) -> Parsed<(bool, Vec<Attribute>)> {
        let (mut list, mut parts) = (attribute.list()?, Vec::new());
        while !list.is_done() {
            let ends = (0..list.rest().len()).find(|&ahead| list.sees_at(ahead, ","));
            parts.push(list.take(ends.unwrap_or(list.rest().len())));
            list.eat(",");
        }
        if parts.is_empty() || (attribute.name == "cfg" && parts.len() > 1) {
            return attribute.misshapen();
        }
        let Some(holds) = self.conditions.holds(parts.remove(0)) else {
            let message =
                format!("a grammar can have at most {MAX_CONDITIONS} different conditions");
            return mistake(attribute.extent, message);
        };
        let extent = attribute.extent;
        let inner = |part| Attribute::new(Cursor::new(part, extent.last), extent, true);
        Ok((holds, parts.into_iter().map(inner).collect()))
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
        self.once(attributes, "label", Attribute::text)
            .map(|text| lr_core::lexer::with_byte_escapes(&text.value))
    }

    pub fn priority(&mut self, attributes: &mut Attributes) -> i64 {
        let priority = self.once(attributes, "priority", |each| {
            match Attribute::number(&mut each.arguments) {
                Some(priority) if each.arguments.is_done() => Ok(priority),
                _ => each.misshapen(),
            }
        });
        priority.unwrap_or(0)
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
