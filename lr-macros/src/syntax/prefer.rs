//! `#[prefer(shift)]` and `#[prefer(reduce, before("(", NAME))]`.

use super::attributes::{Attribute, Attributes};
use super::cursor::Cursor;
use super::{Prefer, Reader};
use crate::messages::Parsed;
use lr_core::grammar::Preference;
use proc_macro2::Delimiter;

impl Reader<'_> {
    /// Those of one alternative, of which at most one holds for all tokens.
    pub fn preferences(&mut self, attributes: &mut Attributes) -> Vec<Prefer> {
        let mut all: Vec<Prefer> = Vec::new();
        for mut attribute in attributes.take("prefer") {
            match self.messages.take(prefer(&mut attribute)) {
                Some(again)
                    if again.before.is_empty() && all.iter().any(|each| each.before.is_empty()) =>
                {
                    let message = "`prefer` is given twice; keep one\n\
                                   help: or name the next tokens for which one holds, as in `#[prefer(shift, before(\"(\"))]`";
                    self.messages.error(again.extent, message);
                }
                Some(prefer) => all.push(prefer),
                None => self.has_broken_declarations = true,
            }
        }
        all
    }
}

fn prefer(attribute: &mut Attribute) -> Parsed<Prefer> {
    let mut list = attribute.list()?;
    let preference = match list.ident() {
        Some(word) if word == "shift" => Preference::Shift,
        Some(word) if word == "reduce" => Preference::Reduce,
        _ => return attribute.misshapen(),
    };
    let mut before = Vec::new();
    if list.eat(",") && list.eat_word("before") {
        let Some(group) = list.group(Delimiter::Parenthesis) else { return attribute.misshapen() };
        let mut names = Cursor::inside(&group);
        while let Some(name) = names.name()? {
            before.push(name);
            names.eat(",");
        }
        if before.is_empty() || !names.is_done() {
            return attribute.misshapen();
        }
        list.eat(",");
    }
    if list.is_done() {
        Ok(Prefer { preference, before, extent: attribute.extent })
    } else {
        attribute.misshapen()
    }
}
