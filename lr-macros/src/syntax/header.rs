//! `pub parser Name<generics>(parameters) where …;` or `pub part name;`, and its attributes.

use super::attributes::{Attribute, Attributes};
use super::cursor::Cursor;
use super::{Header, Lints, Parameter, Reader, rust};
use crate::messages::{Parsed, mistake};
use lr_core::automaton::Method;
use lr_core::table::ConflictCounts;
use proc_macro2::Delimiter;

/// Rust's attributes that go on the generated type.
const PASSED_ON: [&str; 5] = ["doc", "derive", "deprecated", "must_use", "non_exhaustive"];
const OF_PARSERS: [&str; 7] =
    ["method", "conflicts", "input", "tree", "derive", "must_use", "non_exhaustive"];

impl Reader<'_> {
    pub fn header(&mut self, cursor: &mut Cursor) -> Option<Header> {
        let mut attributes = self.attributes(cursor);
        if !attributes.is_enabled {
            return None;
        }
        let visibility = rust::visibility(cursor).unwrap_or_default();
        let is_part = cursor.eat_word("part");
        let is_named = is_part || cursor.eat_word("parser");
        let name = cursor
            .ident_at(0)
            .filter(|name| is_named && syn::parse2::<syn::Ident>(quote::quote!(#name)).is_ok());
        let Some(name) = name.cloned() else {
            self.messages.error(
                cursor.span(),
                "a grammar begins with a header that names its parser, such as `parser Calc;`",
            );
            return None;
        };
        cursor.at += 1;
        let mut lints = self.any_lints(&mut attributes);
        if is_part {
            self.refuse_for_part(&mut attributes, &lints, cursor);
        }
        let mut header = Header {
            is_part,
            attributes: attributes
                .all
                .extract_if(.., |each| is_passed_on(each))
                .map(|each| each.tokens)
                .collect(),
            method: self.once(&mut attributes, "method", method).unwrap_or_default(),
            conflicts: self
                .once(&mut attributes, "conflicts", |each| Ok((conflicts(each)?, each.extent))),
            reads_bytes: self.once(&mut attributes, "input", reads_bytes).unwrap_or_default(),
            allows_ambiguity: lints.ambiguity.take().is_some(),
            tree: self.tree(&mut attributes, &name),
            lints,
            visibility,
            name,
            generics: syn::Generics::default(),
            parameters: Vec::new(),
        };
        // `#[node]` in a part is for those of its users that make trees.
        self.has_tree |= is_part;
        if !is_part {
            self.messages.settings.clone_from(&header.lints.ours);
        }
        self.finish_attributes(attributes);
        // The parameters are in every action, so nothing after a mistake in them can be trusted.
        self.messages.take(signature(cursor, &mut header))?;
        self.messages.take(cursor.expect(";", "at the end of the header"));
        Some(header)
    }

    /// Reports and passes over what only a parser's header can have.
    fn refuse_for_part(&mut self, attributes: &mut Attributes, lints: &Lints, cursor: &mut Cursor) {
        let taken = OF_PARSERS.iter().flat_map(|name| attributes.take(name));
        for at in taken.map(|each| each.extent).chain(lints.ambiguity.map(Into::into)) {
            let message = "this holds for a whole grammar, so a part cannot have it\nhelp: write it on the `parser` that uses the part";
            self.messages.error(at, message);
        }
        if cursor.sees("<") || cursor.group_at(0, Delimiter::Parenthesis).is_some() {
            let message = "a part has no generics and no parameters\nhelp: declare them on the `parser` that uses it; the part's actions see those";
            self.messages.error(cursor.span(), message);
            cursor.at += cursor.count_until(|_| false);
        }
    }
}

/// `cfg_attr` is also the way to put any other attribute there.
fn is_passed_on(attribute: &Attribute) -> bool {
    PASSED_ON.contains(&attribute.name.as_str())
        || (attribute.is_conditional && !attribute.is_ours())
}

fn method(attribute: &mut Attribute) -> Parsed<Method> {
    let mut list = attribute.list()?;
    match list.ident().and_then(|name| Method::from_name(&name.to_string())) {
        Some(method) if list.is_done() => Ok(method),
        _ => mistake(
            attribute.extent,
            "the methods are `lr0`, `slr`, `lalr`, `ielr` (the default), `lr1` and `glr`",
        ),
    }
}

fn reads_bytes(attribute: &mut Attribute) -> Parsed<bool> {
    let mut list = attribute.list()?;
    let is_bytes = list.eat_word("bytes");
    if (is_bytes || list.eat_word("text")) && list.is_done() {
        Ok(is_bytes)
    } else {
        attribute.misshapen()
    }
}

fn conflicts(attribute: &mut Attribute) -> Parsed<ConflictCounts> {
    let (mut list, mut counts) = (attribute.list()?, ConflictCounts::default());
    while !list.is_done() {
        let count = if list.eat_word("shift_reduce") {
            &mut counts.shift_reduce
        } else if list.eat_word("reduce_reduce") {
            &mut counts.reduce_reduce
        } else {
            return attribute.misshapen();
        };
        match Attribute::number(&mut list) {
            Some(number) if list.eat(",") || list.is_done() => *count = number,
            _ => return attribute.misshapen(),
        }
    }
    Ok(counts)
}

fn signature(cursor: &mut Cursor, header: &mut Header) -> Parsed<()> {
    if cursor.sees("<") {
        let count = cursor.count_until(|ahead| ahead > 0);
        header.generics =
            rust::piece(cursor, count, "a list of generics", |input| input.parse())?.1;
    }
    if let Some(group) = cursor.group(Delimiter::Parenthesis) {
        let list = &mut Cursor::inside(&group);
        while !list.is_done() {
            let is_mut = list.eat_word("mut");
            let Some(name) = list.ident() else {
                return list.expected("a parameter, such as `env: &mut Env`");
            };
            list.expect(":", "and the parameter's type")?;
            let ty = rust::ty(list, list.count_until(|ahead| list.sees_at(ahead, ",")))?;
            if header.parameters.iter().any(|known| known.name == name) {
                return mistake(name.span(), format!("the parameter `{name}` is declared twice"));
            }
            header.parameters.push(Parameter { is_mut, name, ty });
            list.eat(",");
        }
    }
    if cursor.sees_word_at(0, "where") {
        let count = cursor.count_until(|_| false);
        header.generics.where_clause =
            rust::piece(cursor, count, "a `where` clause", |input| input.parse())?.1;
    }
    Ok(())
}
