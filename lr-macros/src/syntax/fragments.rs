//! What `macro_rules!` has substituted arrives in invisible brackets, which rustc ignores once a
//! procedural macro has handled them. Where they matter, they are made visible here, so that `$a * 2`
//! means what it does in a function. Brackets that the macro never opens keep theirs.

use super::trees::{MAX_TOKENS, flatten, is_one_of};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::Parser;

/// `tokens`, with each fragment among them kept in one piece.
pub fn sealed(tokens: &[TokenTree]) -> TokenStream {
    let mut all = TokenStream::new();
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                all.extend(seal(group, &tokens[..at], &tokens[at + 1..]));
            }
            other => all.extend([other.clone()]),
        }
    }
    all
}

fn seal(fragment: &Group, before: &[TokenTree], after: &[TokenTree]) -> TokenStream {
    let mut inner: Vec<_> = fragment.stream().into_iter().collect();
    while let [TokenTree::Group(only)] = inner.as_slice()
        && only.delimiter() == Delimiter::None
    {
        inner = only.stream().into_iter().collect();
    }
    let code = sealed(&inner);
    let within = |delimiter| {
        let mut group = Group::new(delimiter, code.clone());
        // Marked as generated, so that no lint finds them needless.
        group.set_span(Span::call_site().located_at(fragment.span()));
        quote!(#group)
    };
    let sign =
        |token: Option<&TokenTree>, signs| token.is_some_and(|token| is_one_of(token, signs));
    let (previous, next, second) = (before.last(), after.first(), after.get(1));
    // Only an expression is this long, and syn would recurse on it.
    if flatten(code.clone()).len() > MAX_TOKENS {
        return within(Delimiter::Parenthesis);
    }
    let (ty, expression) = (syn::parse2::<syn::Type>(code.clone()), syn::parse2(code.clone()));
    let is_whole = match (&ty, &expression) {
        (Ok(ty), _) if sign(next, ":") && sign(second, ":") => {
            let is_plain = expression.is_ok() && matches!(ty, syn::Type::Path(_));
            return if is_plain { code } else { quote!(<#code>) };
        }
        (Ok(syn::Type::Path(_)), Err(_)) => return with_turbofish(&inner),
        (_, Ok(syn::Expr::Path(_) | syn::Expr::Let(_))) => true,
        _ if inner.len() < 2 => true,
        (Err(_), Ok(_)) if is_generic_argument(before, next) => return within(Delimiter::Brace),
        // `-1` may be the end of a range in a pattern, where it cannot have parentheses.
        (_, Ok(_))
            if matches!(inner[..], [_, TokenTree::Literal(_)]) && is_one_of(&inner[0], "-") =>
        {
            !sign(next, ".") || sign(second, ".")
        }
        _ if previous.is_none_or(|token| is_one_of(token, ",;"))
            && next.is_none_or(|token| is_one_of(token, ",;")) =>
        {
            true
        }
        (Ok(syn::Type::TraitObject(_) | syn::Type::ImplTrait(_)), _) => {
            !inner.iter().any(|token| is_one_of(token, "+"))
        }
        (_, Ok(syn::Expr::Macro(_))) => true,
        (_, Ok(_)) => false,
        // A type, a lifetime, a statement or an item needs nothing.
        (Ok(_), _) => true,
        _ => syn::Pat::parse_multi.parse2(code.clone()).is_err(),
    };
    if is_whole { code } else { within(Delimiter::Parenthesis) }
}

/// Whether what stands between `before` and `next` is one argument in `Name<…>`.
fn is_generic_argument(before: &[TokenTree], next: Option<&TokenTree>) -> bool {
    let is_edge =
        |token: Option<&TokenTree>, signs| token.is_some_and(|token| is_one_of(token, signs));
    let mut depth = 0;
    let opener = before.iter().rev().take(MAX_TOKENS).find(|token| {
        depth += i32::from(is_one_of(token, ">")) - i32::from(is_one_of(token, "<"));
        depth < 0
    });
    // In a comparison, a block means the same as parentheses.
    opener.is_some() && is_edge(before.last(), "<,") && is_edge(next, ">,")
}

/// A path whose `<` would be a comparison in an expression.
fn with_turbofish(path: &[TokenTree]) -> TokenStream {
    let (mut all, mut depth) = (TokenStream::new(), 0);
    for (at, token) in path.iter().enumerate() {
        let previous = at.checked_sub(1).map(|at| &path[at]);
        if is_one_of(token, "<") && depth == 0 && matches!(previous, Some(TokenTree::Ident(_))) {
            all.extend(quote!(::));
        }
        let closes = is_one_of(token, ">") && !previous.is_some_and(|token| is_one_of(token, "-"));
        depth += i32::from(is_one_of(token, "<")) - i32::from(closes);
        all.extend([token.clone()]);
    }
    sealed(&all.into_iter().collect::<Vec<_>>())
}
