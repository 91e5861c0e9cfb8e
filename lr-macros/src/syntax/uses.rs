//! `use path::to::part;`, also with a list in braces at the end.

use super::Use;
use super::cursor::Cursor;
use crate::messages::{Parsed, mistake};
use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

const NO_PART: &str = "within a grammar, `use` brings in a part, as in `use crate::exprs::arithmetic;`\n\
                       help: Rust's `use` goes outside the macro: actions see all names that are in scope there";

/// A rule may be called `use`, and have a type such as `::std::string::String`.
pub fn is_next(cursor: &Cursor) -> bool {
    let begins_at_root = cursor.sees_at(1, "::") && cursor.ident_at(3).is_some();
    cursor.ident_at(1).is_some() || begins_at_root || cursor.group_at(1, Delimiter::None).is_some()
}

pub fn line(cursor: &mut Cursor) -> Parsed<Vec<Use>> {
    let word = cursor.span();
    cursor.at += 1;
    let is_of_std = ["std", "core", "alloc"].iter().any(|name| cursor.sees_word_at(0, name));
    let uses = match cursor.group(Delimiter::None) {
        Some(fragment) => paths(&mut Cursor::inside(&fragment)),
        None => paths(cursor),
    };
    match uses {
        Some(uses) if !is_of_std && cursor.eat(";") => Ok(uses),
        Some(_) if !is_of_std && !cursor.sees_word_at(0, "as") => {
            cursor.expected("`;` after the part's path")
        }
        _ => mistake(word, NO_PART),
    }
}

fn paths(cursor: &mut Cursor) -> Option<Vec<Use>> {
    let start = cursor.at;
    if let Some(only) = path(cursor, &TokenStream::new()) {
        return Some(vec![only]);
    }
    let prefix = cursor.since(start).iter().cloned().collect();
    let (list, mut uses) = (&mut Cursor::inside(&cursor.group(Delimiter::Brace)?), Vec::new());
    while !list.is_done() {
        uses.push(path(list, &prefix).filter(|_| list.eat(",") || list.is_done())?);
    }
    Some(uses)
}

/// Goes as far as there is a path, even if that ends in `::`.
fn path(cursor: &mut Cursor, prefix: &TokenStream) -> Option<Use> {
    let start = cursor.at;
    cursor.eat("::");
    let mut name = cursor.ident()?;
    while cursor.eat("::") {
        name = cursor.ident()?;
    }
    let own = cursor.since(start);
    Some(Use { path: quote!(#prefix #(#own)*), name: name.span() })
}
