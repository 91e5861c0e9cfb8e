//! Mends the sections whose lines end with `;`.

use super::{action, attributes, is_colon, is_type, sees_attribute};
use crate::syntax::cursor::Cursor;
use crate::syntax::{ASSOCIATIVITIES, is_one_of};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::quote;

pub fn precedence(cursor: &mut Cursor) -> TokenStream {
    let mut mended = TokenStream::new();
    while !cursor.is_done() {
        let attributes = attributes(cursor);
        let is_associativity = |at| ASSOCIATIVITIES.iter().any(|it| cursor.sees_word_at(at, it.0));
        let word = if is_associativity(0) { quote!() } else { quote!(level) };
        let count = line_len(cursor, is_associativity);
        let is_name = |token: &_| matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
        let names = cursor.take(count).into_iter().filter(is_name);
        cursor.eat(";");
        mended.extend(quote!(#attributes #word #(#names)*;));
    }
    mended
}

pub fn tokens(cursor: &mut Cursor) -> TokenStream {
    let mut mended = TokenStream::new();
    while !cursor.is_done() {
        let attributes = attributes(cursor);
        let count = token_len(cursor);
        let arrow = (0..count).find(|&at| cursor.sees_at(at, "=>") && at + 2 <= count);
        let head = arrow.unwrap_or(count);
        let lacks_code =
            ["if", "with"].iter().any(|it| head > 0 && cursor.sees_word_at(head - 1, it));
        let (head, code) = (cursor.take(head), lacks_code.then(|| quote!(())));
        let action = arrow.map(|arrow| {
            cursor.at += 2;
            action(&cursor.take(count - arrow - 2))
        });
        cursor.eat(";");
        mended.extend(quote!(#attributes #head #code #action;));
    }
    mended
}

/// How many tokens stand before the `;`, or before the attributes or the beginning of another line.
fn line_len(cursor: &Cursor, begins_line: impl Fn(usize) -> bool) -> usize {
    // The names on a `layout` line may have attributes.
    let is_layout = cursor.sees_word_at(0, "layout");
    let ends = |&at: &usize| {
        cursor.sees_at(at, ";")
            || (at > 0 && (begins_line(at) || (!is_layout && sees_attribute(cursor, at))))
    };
    (0..cursor.rest().len()).find(ends).unwrap_or(cursor.rest().len())
}

/// Another line shows by `skip "…"`, or by the `=` after its name and type.
fn token_len(cursor: &Cursor) -> usize {
    let is_skip = |at| {
        cursor.sees_word_at(at, "skip")
            && matches!(cursor.rest().get(at + 1), Some(TokenTree::Literal(_)))
    };
    let (line, mut from) = (&cursor.rest()[..line_len(cursor, is_skip)], 0);
    for sign in (1..line.len()).filter(|&at| is_definition(cursor, at)) {
        let colon = (from + 1..sign).rfind(|&at| is_colon(line, at));
        let colon = colon.filter(|&at| is_type(&line[at + 1..sign].iter().cloned().collect()));
        let name = colon.unwrap_or(sign) - 1;
        let is_first_typed = from == 0 && is_colon(line, 1) && colon.is_none();
        let is_in_action = (0..name).any(|at| cursor.sees_at(at, "=>"));
        let is_rust = (from..sign).any(|at| cursor.sees_word_at(at, "let"))
            || (is_in_action && colon.is_none() && !is_like_token(&line[name]));
        if name > 0 && !is_first_typed && !is_rust {
            return name;
        }
        from = sign;
    }
    line.len()
}

/// An action may assign, but hardly to such a name.
fn is_like_token(name: &TokenTree) -> bool {
    name.to_string().starts_with(|first: char| first.is_uppercase() || first == '"')
}

/// Whether the token `at` this place is a `=` that is neither within an operator nor in `<Item = …>`.
fn is_definition(cursor: &Cursor, at: usize) -> bool {
    let line = cursor.rest();
    let is_joined =
        matches!(&line[at - 1], TokenTree::Punct(sign) if sign.spacing() == Spacing::Joint);
    let is_argument = at > 1 && is_one_of(&line[at - 2], "<,");
    cursor.sees_at(at, "=")
        && !(is_joined || is_argument || cursor.sees_at(at, "=>") || cursor.sees_at(at, "=="))
}
