//! The pieces of Rust inside a grammar: where they end, and whether they are well formed.

use super::cursor::Cursor;
use super::trees::{MAX_TOKENS, flatten, is_one_of};
use crate::messages::{Extent, Parsed, mistake};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

/// How deep groups, template arguments, repetitions and types may nest.
pub const MAX_NESTING: usize = 64;

/// The next `count` tokens, which `parser` must accept.
pub fn piece<T>(
    cursor: &mut Cursor,
    count: usize,
    what: &str,
    parser: fn(ParseStream<'_>) -> syn::Result<T>,
) -> Parsed<(TokenStream, T)> {
    if count == 0 {
        return cursor.expected(what);
    }
    let start = cursor.at;
    let tokens = cursor.code(count);
    let opens = |token: &TokenTree| matches!(token, TokenTree::Group(_)) || is_one_of(token, "<&*");
    let all = flatten(tokens.clone());
    if all.len() > MAX_TOKENS || all.iter().filter(|token| opens(token)).count() > MAX_NESTING {
        return mistake(
            cursor.extent_since(start),
            format!(
                "this is too large for {what} in a grammar\nhelp: give it a name outside the macro"
            ),
        );
    }
    let parsed =
        parser.parse2(tokens.clone()).map_err(|error| cursor.locate(&error, start, what))?;
    Ok((tokens, parsed))
}

pub fn ty(cursor: &mut Cursor, count: usize) -> Parsed<TokenStream> {
    let (tokens, _) = piece::<syn::Type>(cursor, count, "a type", |input| input.parse())?;
    let all = flatten(tokens.clone());
    refuse_self(&all)?;
    match find_word(&all, &["impl"]) {
        Some(word) => mistake(
            word,
            "`impl Trait` cannot stand here\nhelp: give the header a generic parameter, as in `parser P<F: Trait>(f: F);`",
        ),
        None => Ok(tokens),
    }
}

pub fn pattern(cursor: &mut Cursor, count: usize) -> Parsed<TokenStream> {
    Ok(piece(cursor, count, "a pattern", syn::Pat::parse_multi)?.0)
}

/// `pub`, `pub(crate)` and the like.
pub fn visibility(cursor: &mut Cursor) -> Option<TokenStream> {
    let count = 1 + usize::from(cursor.group_at(1, Delimiter::Parenthesis).is_some());
    cursor.sees_word_at(0, "pub").then(|| cursor.take(count))
}

/// The expression after `=>`, which ends before `terminator`. What is wrong inside it is left to
/// rustc, which says it better, and lets an editor complete it.
pub fn action(cursor: &mut Cursor, terminator: &str) -> Parsed<TokenStream> {
    if cursor.sees("?") {
        return mistake(
            cursor.span(),
            "any action may fail\nhelp: write `=>`, and use `?` or `return Err(..)` in the action",
        );
    }
    let before = |operator| {
        (0..cursor.rest().len())
            .find(|&ahead| cursor.sees_at(ahead, operator) || cursor.sees_at(ahead, "=>"))
    };
    let simple = before(terminator).unwrap_or(cursor.rest().len());
    let reach = &cursor.rest()[..before(";").unwrap_or(cursor.rest().len()).min(MAX_TOKENS)];
    // As after a `match` arm, a block needs no comma.
    let goes_on = cursor.sees_word_at(1, "as")
        || cursor.rest().get(1).is_some_and(|next| is_one_of(next, ".?+-*/%^=<>"));
    let ends_at_block = cursor.group_at(0, Delimiter::Brace).is_some() && !goes_on;
    let count = if ends_at_block {
        1
    } else {
        expression_len(reach).filter(|&len| len < MAX_TOKENS).unwrap_or(simple)
    };
    if count == 0 {
        return cursor.expected("an action after `=>`");
    }
    let tokens = cursor.code(count);
    let all = flatten(tokens.clone());
    refuse_self(&all)?;
    foreign_habit(&all).map(|()| tokens)
}

/// A guard, or what follows `with`, either of which may have more after it on its line.
pub fn expression(cursor: &mut Cursor, what: &str) -> Parsed<TokenStream> {
    let ends = |&ahead: &usize| cursor.sees_at(ahead, ";") || cursor.sees_at(ahead, "=>");
    let most = (0..cursor.rest().len()).find(ends).unwrap_or(cursor.rest().len());
    let count = if most < MAX_TOKENS {
        expression_len(&cursor.rest()[..most]).unwrap_or(most)
    } else {
        most
    };
    if count == 0 {
        return cursor.expected(what);
    }
    let tokens = cursor.code(count);
    refuse_self(&flatten(tokens.clone())).map(|()| tokens)
}

/// Whether `action` is a block, a `match` or the like, after which a comma is optional.
pub fn is_block_like(action: &[TokenTree]) -> bool {
    let is_keyword = |word: &proc_macro2::Ident| {
        ["match", "if", "for", "while", "loop", "unsafe"].iter().any(|each| word == each)
    };
    matches!(action.last(), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
        && (action.len() == 1 || matches!(&action[0], TokenTree::Ident(word) if is_keyword(word)))
}

/// The length of the expression that `tokens` begin with. A closure or a turbofish has commas
/// outside brackets, so this takes a parser; what is inside brackets does not matter to it.
pub fn expression_len(tokens: &[TokenTree]) -> Option<usize> {
    let hollow = tokens.iter().map(|token| match token {
        TokenTree::Group(group) => {
            let filling = if group.delimiter() == Delimiter::Brace {
                TokenStream::new()
            } else {
                quote::quote!(x)
            };
            Group::new(group.delimiter(), filling).into()
        }
        other => other.clone(),
    });
    let left_over = |input: ParseStream<'_>| {
        input.parse::<syn::Expr>()?;
        Ok(input.parse::<TokenStream>()?.into_iter().count())
    };
    Some(tokens.len() - left_over.parse2(hollow.collect()).ok()?)
}

fn find_word(tokens: &[TokenTree], words: &[&str]) -> Option<Span> {
    let is_listed = |token: &&TokenTree| matches!(token, TokenTree::Ident(word) if words.contains(&word.to_string().as_str()));
    tokens.iter().find(is_listed).map(TokenTree::span)
}

/// `Self` would be a generated type, unless the code has an item of its own for it to mean.
fn refuse_self(tokens: &[TokenTree]) -> Parsed<()> {
    const ITEMS: [&str; 6] = ["impl", "trait", "struct", "enum", "union", "macro_rules"];
    match find_word(tokens, &["Self"]).filter(|_| find_word(tokens, &ITEMS).is_none()) {
        Some(word) => mistake(
            word,
            "`Self` means nothing in a grammar, even within an `impl`\nhelp: write the name of the type",
        ),
        None => Ok(()),
    }
}

fn foreign_habit(tokens: &[TokenTree]) -> Parsed<()> {
    const CURE: &str = "help: name the symbols, as in `a:Expr \"+\" b:Expr => a + b`";
    for (at, pair) in tokens.windows(2).enumerate() {
        let extent = Extent { first: pair[0].span(), last: pair[1].span() };
        if is_one_of(&pair[0], "$")
            && (is_one_of(&pair[1], "$") || matches!(pair[1], TokenTree::Literal(_)))
        {
            return mistake(
                extent,
                format!(
                    "`${}` is yacc's notation; here an action is an expression over named values\n{CURE}",
                    pair[1]
                ),
            );
        }
        let is_turbofish = at > 0 && is_one_of(&tokens[at - 1], ":");
        if is_one_of(&pair[0], "<") && is_one_of(&pair[1], ">") && !is_turbofish {
            return mistake(extent, format!("`<>` is LALRPOP's notation\n{CURE}"));
        }
    }
    Ok(())
}
