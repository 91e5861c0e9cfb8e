//! In `k:"let" => …`, `k` is `()`. Only rustc knows whether an action takes it for text, so the
//! action is rewritten in such a way that rustc's error for that says what to write. What it means
//! does not change. The other half is `literal` in lr-runtime.

use crate::syntax::{flatten, is_one_of};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// How deep within constructors and calls a use is looked for.
const MAX_DEPTH: usize = 4;
/// The common methods of text that `()` lacks.
const TEXT_METHODS: [&str; 6] =
    ["to_string", "to_uppercase", "to_lowercase", "len", "chars", "as_bytes"];

/// `body`, in which `binding` is that of a literal.
pub fn explain_uses(mut body: TokenStream, binding: &TokenStream) -> TokenStream {
    let [TokenTree::Ident(name)] = &flatten(binding.clone())[..] else { return body };
    let (name, tokens) = (name.to_string(), flatten(body.clone()));
    // The type of a marked use is known only after the body, which is too late for a closure.
    if !tokens.iter().any(|token| is_one_of(token, "|"))
        && let Some(marked) = mark(&Vec::from_iter(body.clone()), &name, MAX_DEPTH)
    {
        body = quote!({
            let __lr_gate = __lr::PhantomData;
            // A marked use is a call, which clippy takes for a mistake where it is an argument.
            #[allow(clippy::unit_arg)]
            if true { #marked } else { __lr::close_gate(__lr_gate) }
        });
    }
    for method in TEXT_METHODS {
        if tokens.windows(3).any(|call| is_word(&call[0], &name) && is_word(&call[2], method)) {
            // With `&mut self`, it comes after any method that the user has given to `()`.
            let method = Ident::new(method, Span::call_site());
            body = quote!({
                trait __LrText<G, T> {
                    fn #method<R>(&mut self) -> R where G: __lr::Gives<T> { __lr::never() }
                }
                impl __LrText<__lr::Literal, &__lr::str> for () {}
                #body
            });
        }
    }
    body
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// `expression` with each use of `name` marked that is all of it, or all of an argument, a field or
/// an element, if there is one. Nothing on the way there can bind the name anew.
fn mark(expression: &[TokenTree], name: &str, depth: usize) -> Option<TokenStream> {
    let is_use = match expression {
        [only] => is_word(only, name),
        [first, _, method, TokenTree::Group(_)] => {
            is_word(first, name) && is_word(method, "to_owned")
        }
        _ => false,
    };
    if is_use {
        let at = Span::call_site().located_at(expression[0].span());
        return Some(quote_spanned!(at=> __lr::literal_value(#(#expression)*, __lr_gate)));
    }
    let (TokenTree::Group(group), path) = expression.split_last()? else { return None };
    let is_name = |token: &TokenTree| matches!(token, TokenTree::Ident(_));
    let has_fields = group.delimiter() == Delimiter::Brace;
    let is_path = path
        .chunks(3)
        .all(|step| is_name(&step[0]) && step[1..].iter().all(|colon| is_one_of(colon, ":")));
    let is_block = has_fields && !path.last()?.to_string().starts_with(char::is_uppercase);
    if depth == 0
        || !is_path
        || is_block
        || !(has_fields || group.delimiter() == Delimiter::Parenthesis)
    {
        return None;
    }
    let (inner, mut marked, mut is_marked) =
        (Vec::from_iter(group.stream()), TokenStream::new(), false);
    for part in inner.split_inclusive(|token| is_one_of(token, ",")) {
        let (part, comma) = part.split_at(part.len() - usize::from(is_one_of(part.last()?, ",")));
        let (label, value) = match part {
            [field] if has_fields => (quote!(#field:), part),
            [field, colon, value @ ..] if has_fields && is_one_of(colon, ":") => {
                (quote!(#field #colon), value)
            }
            _ => (quote!(), part),
        };
        let value = mark(value, name, depth - 1);
        is_marked |= value.is_some();
        marked.extend(value.map_or_else(|| quote!(#(#part)*), |value| quote!(#label #value)));
        marked.extend(comma.iter().cloned());
    }
    let mut marked = Group::new(group.delimiter(), marked);
    marked.set_span(group.span());
    is_marked.then(|| quote!(#(#path)* #marked))
}
