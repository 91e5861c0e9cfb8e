//! Mends the body of a rule.

use super::{action, attributes, is_colon, sees_attribute};
use crate::messages::Parsed;
use crate::syntax::alternative::{binding, span_binding, symbol};
use crate::syntax::cursor::Cursor;
use crate::syntax::trees::MAX_TOKENS;
use crate::syntax::{flatten, is_one_of, rust};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

/// The words of an expression that are no operands.
const KEYWORDS: [&str; 17] = [
    "as", "async", "break", "const", "dyn", "else", "for", "if", "in", "let", "loop", "match",
    "move", "mut", "return", "unsafe", "while",
];

/// `grammar` is all of the grammar's tokens.
pub fn alternatives(cursor: &mut Cursor, grammar: &[TokenTree]) -> TokenStream {
    let mut mended = TokenStream::new();
    while !cursor.is_done() {
        let (attributes, elements) = (attributes(cursor), elements(cursor, grammar));
        let action = cursor.eat("=>").then(|| {
            let count = action_len(cursor);
            action(&cursor.take(count))
        });
        cursor.eat(",");
        mended.extend(quote!(#attributes #elements #action,));
    }
    mended
}

/// The tokens that `read` takes, if it succeeds. If not, the cursor stays.
fn attempt<T>(
    cursor: &mut Cursor,
    read: impl FnOnce(&mut Cursor) -> Parsed<Option<T>>,
) -> Option<TokenStream> {
    let start = cursor.at;
    let count = matches!(read(cursor), Ok(Some(_))).then(|| cursor.at - start);
    cursor.at = start;
    count.map(|count| cursor.take(count))
}

fn elements(cursor: &mut Cursor, grammar: &[TokenTree]) -> TokenStream {
    let whole = attempt(cursor, span_binding);
    let (mut elements, mut pattern) = (TokenStream::new(), None);
    while !(cursor.is_done() || cursor.sees(",") || cursor.sees("=>") || sees_attribute(cursor, 0))
    {
        if sees_name_and_tuple(cursor) {
            if is_constructor(cursor, grammar) {
                let (whole, colon) = (Group::new(Delimiter::None, cursor.take(2)), cursor.take(1));
                pattern = Some(quote!(#whole #colon));
            } else {
                let (pattern, name) = (pattern.take(), cursor.take(1));
                elements.extend(quote!(#pattern (#name)));
            }
        } else if let Some(next) = attempt(cursor, binding) {
            pattern = Some(next);
        } else if let Some(symbol) =
            attempt(cursor, |cursor| symbol(cursor, 0).map(Some)).or_else(|| names(cursor))
        {
            let (pattern, at) = (pattern.take(), attempt(cursor, span_binding));
            elements.extend(quote!(#pattern #symbol #at));
        }
    }
    if elements.is_empty() { quote!(#whole ()) } else { quote!(#whole #elements) }
}

/// `Name (a, b):X`, where the reader asks whether a space stands after the name.
fn sees_name_and_tuple(cursor: &Cursor) -> bool {
    cursor.ident_at(0).is_some_and(|name| name != "mut" && name != "ref")
        && cursor.group_at(1, Delimiter::Parenthesis).is_some()
        && is_colon(cursor.rest(), 2)
}

/// Whether `Name` is the type of `X`. The spaces cannot decide: while it completes, the server has none.
fn is_constructor(cursor: &Cursor, grammar: &[TokenTree]) -> bool {
    let is = |token: &TokenTree, ahead| matches!(token, TokenTree::Ident(word) if cursor.ident_at(ahead) == Some(word));
    (0..grammar.len()).any(|at| {
        let ty = grammar[at + 1..].iter();
        let mut path = ty.take_while(|it| is_one_of(it, ":") || matches!(it, TokenTree::Ident(_)));
        is(&grammar[at], 3) && is_colon(grammar, at + 1) && path.any(|it| is(it, 0))
    })
}

/// Takes one token of a broken symbol, and gives a symbol with the names in it.
fn names(cursor: &mut Cursor) -> Option<TokenStream> {
    let is_block = cursor.group_at(0, Delimiter::Brace).is_some();
    let mut names = flatten(cursor.take(1));
    names.retain(|token| matches!(token, TokenTree::Ident(_)) && !is_block);
    (!names.is_empty()).then(|| quote!((#(#names)*)))
}

/// How many tokens the action has, whether or not it is finished and has its comma.
fn action_len(cursor: &mut Cursor) -> usize {
    let start = cursor.at;
    let is_read = rust::action(cursor, ",").is_ok();
    let (read, count) = (cursor.since(start), cursor.at - start);
    let has_end = cursor.is_done() || cursor.sees(",");
    let is_whole = rust::is_block_like(read)
        || (has_end && count < MAX_TOKENS && rust::expression_len(read) == Some(count));
    cursor.at = start;
    if is_read && is_whole {
        return count;
    }
    let mut has_open_bar = false;
    while !cursor.is_done() && (has_open_bar || !cursor.sees(",")) && !cursor.sees("=>") {
        let at = cursor.at;
        let is_bound = !has_open_bar && attempt(cursor, binding).is_some();
        cursor.at = at;
        if is_bound || !goes_on(cursor.since(start).last(), &cursor.rest()[0]) {
            break;
        }
        let follows_operand = cursor.since(start).last().is_some_and(ends_operand);
        has_open_bar ^= cursor.sees("|") && (has_open_bar || !follows_operand);
        cursor.at += if cursor.sees("||") && follows_operand { 2 } else { 1 };
    }
    // Another alternative has at least one symbol before its action.
    let count = (cursor.at - start).saturating_sub(usize::from(cursor.sees("=>")));
    cursor.at = start;
    count
}

/// Whether `next` can follow `last` in an expression.
fn goes_on(last: Option<&TokenTree>, next: &TokenTree) -> bool {
    let is_string = matches!(next, TokenTree::Literal(text) if text.to_string().ends_with('"'));
    match (last, next) {
        _ if is_one_of(next, "#@;") => false,
        (Some(last), _) if is_one_of(last, ".:") && is_string => false,
        (Some(last), TokenTree::Ident(_) | TokenTree::Literal(_)) => {
            !(ends_operand(last) && ends_operand(next))
        }
        _ => true,
    }
}

fn ends_operand(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(word) => KEYWORDS.iter().all(|keyword| word != keyword),
        TokenTree::Punct(sign) => sign.as_char() == '?',
        TokenTree::Literal(_) | TokenTree::Group(_) => true,
    }
}
