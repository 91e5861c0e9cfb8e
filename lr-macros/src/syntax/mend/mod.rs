//! Turns a grammar that is being typed into one that the reader takes, for an editor. Missing commas
//! and semicolons are put in, what makes no sense is left out, and all else keeps its span. Nothing
//! is reported, and a grammar without mistakes means what it did.

mod alternatives;
mod lines;
#[cfg(test)]
mod tests;

use super::cursor::Cursor;
use super::{flatten, is_one_of, rust, uses};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;

pub fn mend(grammar: TokenStream) -> TokenStream {
    let all = flatten(grammar.clone());
    let (cursor, mut mended) = (&mut Cursor::new(grammar, Span::call_site()), TokenStream::new());
    mended.extend([attributes(cursor), header(cursor)]);
    while !cursor.is_done() {
        mended.extend([attributes(cursor), item(cursor, &all)]);
    }
    mended
}

fn header(cursor: &mut Cursor) -> TokenStream {
    let start = cursor.at;
    rust::visibility(cursor);
    let is_named = cursor.eat_word("parser") || cursor.eat_word("part");
    if is_named && cursor.ident().is_some() && cursor.sees("<") {
        cursor.at += cursor.count_until(|ahead| ahead > 0);
    }
    let name = cursor.since(start).to_vec();
    let list = cursor.group(Delimiter::Parenthesis).map(|list| within(&list, parameters));
    let has_bounds = cursor.sees_word_at(0, "where");
    let bounds = cursor.take(if has_bounds { cursor.count_until(|_| false) } else { 0 });
    cursor.eat(";");
    quote!(#(#name)* #list #bounds;)
}

fn parameters(cursor: &mut Cursor) -> TokenStream {
    let mut mended = TokenStream::new();
    while !cursor.is_done() {
        let is_mut = cursor.sees_word_at(0, "mut");
        let mutability = cursor.take(usize::from(is_mut));
        let name = cursor.ident();
        cursor.eat(":");
        let count = cursor.count_until(|ahead| cursor.sees_at(ahead, ","));
        let ty = ty(cursor.take(count));
        mended.extend(name.map(|name| quote!(#mutability #name: #ty,)));
        cursor.skip_past(",");
    }
    mended
}

/// A rule or a section, or what stands before the next one.
fn item(cursor: &mut Cursor, grammar: &[TokenTree]) -> TokenStream {
    if cursor.sees_word_at(0, "use") && uses::is_next(cursor) {
        let start = cursor.at;
        _ = uses::line(cursor);
        let line = cursor.since(start);
        return quote!(#(#line)*;);
    }
    let visibility = rust::visibility(cursor);
    let rest = cursor.rest();
    let is_at = |at: Option<usize>, signs| {
        at.and_then(|at| rest.get(at)).is_some_and(|token| is_one_of(token, signs))
    };
    let is_body = |at: usize| {
        let is_argument = is_at(at.checked_sub(1), "<,") && is_at(Some(at + 1), ">,");
        cursor.group_at(at, Delimiter::Brace).is_some() && !is_argument
    };
    let ends = |&at: &usize| {
        let begins_item = sees_attribute(cursor, at) || cursor.sees_word_at(at, "pub");
        is_body(at) || cursor.sees_at(at, ";") || (at > 0 && begins_item)
    };
    let end = (0..rest.len()).find(ends).unwrap_or(rest.len());
    let section: Option<fn(&mut Cursor) -> TokenStream> = match end {
        1 if cursor.sees_word_at(0, "precedence") => Some(lines::precedence),
        2 if cursor.sees_word_at(0, "mode") && cursor.ident_at(1).is_some() => Some(lines::tokens),
        _ if cursor.sees_word_at(0, "tokens") && (end == 1 || cursor.sees_word_at(1, "from")) => {
            Some(lines::tokens)
        }
        _ => None,
    };
    let colon = (0..end).rfind(|&at| is_colon(rest, at));
    let stray = match section {
        _ if !is_body(end) => end,
        Some(_) => 0,
        None => name_at(&rest[..colon.unwrap_or(end)]),
    };
    if stray > 0 || !is_body(end) {
        let stray = cursor.take(stray);
        cursor.eat(";");
        return quote!(#visibility #stray;);
    }
    let head = cursor.take(colon.map_or(end, |at| at + 1));
    let ty = colon.map(|at| ty(cursor.take(end - at - 1)));
    let body = cursor.group(Delimiter::Brace);
    let body = body.map(|body| match section {
        Some(lines) => within(&body, lines),
        None => within(&body, |cursor| alternatives::alternatives(cursor, grammar)),
    });
    quote!(#visibility #head #ty #body)
}

/// Where the `Name` or `Name<…>` begins that `tokens` end with.
fn name_at(tokens: &[TokenTree]) -> usize {
    let has_parameters = tokens.last().is_some_and(|last| is_one_of(last, ">"));
    let opener = tokens.iter().rposition(|token| has_parameters && is_one_of(token, "<"));
    let before = &tokens[..opener.unwrap_or(tokens.len())];
    before.iter().rposition(|token| matches!(token, TokenTree::Ident(_))).unwrap_or(0)
}

/// `written` if it is a type. An unfinished path is finished, so that the editor can complete it.
fn ty(written: TokenStream) -> TokenStream {
    let finished = quote!(#written Unknown);
    [written, finished].into_iter().find(is_type).unwrap_or_else(|| quote!(_))
}

fn is_type(tokens: &TokenStream) -> bool {
    let cursor = &mut Cursor::new(tokens.clone(), Span::call_site());
    rust::ty(cursor, cursor.rest().len()).is_ok()
}

/// Whether a `:` that is no part of a `::` stands `at` this place.
fn is_colon(tokens: &[TokenTree], at: usize) -> bool {
    let is = |at: usize| tokens.get(at).is_some_and(|token| is_one_of(token, ":"));
    is(at) && !is(at + 1) && !at.checked_sub(1).is_some_and(is)
}

fn sees_attribute(cursor: &Cursor, ahead: usize) -> bool {
    cursor.sees_at(ahead, "#") && cursor.group_at(ahead + 1, Delimiter::Bracket).is_some()
}

fn attributes(cursor: &mut Cursor) -> TokenStream {
    let mut all = TokenStream::new();
    while sees_attribute(cursor, 0) {
        all.extend(cursor.take(2));
    }
    all
}

fn within(group: &Group, mend: impl FnOnce(&mut Cursor) -> TokenStream) -> Group {
    Group::new(group.delimiter(), mend(&mut Cursor::inside(group)))
}

/// In parentheses, an action ends where it should, whatever is wrong within it.
fn action(code: &TokenStream) -> TokenStream {
    let cursor = &mut Cursor::new(quote!((#code)), Span::call_site());
    let code = rust::action(cursor, ",").unwrap_or_else(|_| quote!(()));
    quote!(=> #code)
}
