//! The types of values. The macro knows them only as written, so two spellings of one type are
//! two types here, and rustc has the last word.

use crate::messages::Extent;
use crate::syntax::{Header, flatten, is_crate_root, is_one_of, sealed};
use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::rc::Rc;

#[derive(Clone)]
pub enum Ty {
    /// No value.
    Unit,
    Known(Rc<Known>),
    /// A choice between symbols with a value and without; fine as long as nothing reads it.
    Mixed,
    /// An error has been reported.
    Unknown,
}

pub struct Known {
    tokens: TokenStream,
    /// Equal for equal spellings.
    pub key: String,
    /// It only says whether, how often or where something occurred.
    is_incidental: bool,
    may_hide_lifetime: bool,
}

impl Ty {
    pub fn written(tokens: TokenStream) -> Self {
        Self::of(name_elided(tokens, &mut input_lifetime), false)
    }

    fn of(tokens: TokenStream, is_incidental: bool) -> Self {
        match tokens.to_string().replace(' ', "") {
            key if key == "()" => Self::Unit,
            mut key => {
                // In parts from two crates, `$crate` is spelt alike and is not the same.
                if key.contains("$crate") {
                    let roots = flatten(tokens.clone()).into_iter().filter(is_crate_root);
                    key.extend(roots.filter_map(|root| Extent::from(root.span()).file()));
                }
                let may_hide_lifetime = may_hide_lifetime(&tokens);
                Self::Known(Rc::new(Known { tokens, key, is_incidental, may_hide_lifetime }))
            }
        }
    }

    pub fn text(header: &Header) -> Self {
        Self::of(Self::slice(header, &quote!('input)), false)
    }

    /// The text of a token that always has the same.
    pub fn fixed_text(header: &Header) -> Self {
        Self::of(Self::slice(header, &quote!('input)), true)
    }

    /// What the built-in lexer reads.
    pub fn units(header: &Header) -> TokenStream {
        if header.reads_bytes { quote!([__lr::u8]) } else { quote!(__lr::str) }
    }

    pub fn slice(header: &Header, lifetime: &TokenStream) -> TokenStream {
        let units = Self::units(header);
        quote!(&#lifetime #units)
    }

    pub fn span() -> Self {
        Self::of(quote!(__lr::Span), true)
    }

    pub fn option(&self) -> Self {
        Self::built(std::slice::from_ref(self), quote!(__lr::Option<#self>))
    }

    pub fn list(&self) -> Self {
        Self::built(std::slice::from_ref(self), quote!(__lr::Vec<#self>))
    }

    /// Nothing, the one type, or a tuple.
    pub fn sequence(parts: &[Self]) -> Self {
        if let [only] = parts { only.clone() } else { Self::built(parts, quote!((#(#parts,)*))) }
    }

    fn built(parts: &[Self], tokens: TokenStream) -> Self {
        let unknown = parts.iter().find(|part| matches!(part, Self::Unknown));
        let odd = unknown.or_else(|| parts.iter().find(|part| matches!(part, Self::Mixed)));
        odd.cloned().unwrap_or_else(|| Self::of(tokens, parts.iter().all(Self::is_incidental)))
    }

    /// The type for a signature or a field, where a lifetime that it hides must become `'input`.
    pub fn in_item(&self) -> TokenStream {
        self.hiding(&quote!('input))
    }

    /// The type with `lifetime` for any that it hides.
    pub fn hiding(&self, lifetime: &TokenStream) -> TokenStream {
        match self.may_hide_lifetime() {
            true => quote!(<fn(&()) -> #self as __lr::Elided<#lifetime>>::Type),
            false => self.to_token_stream(),
        }
    }

    pub fn may_hide_lifetime(&self) -> bool {
        matches!(self, Self::Known(known) if known.may_hide_lifetime)
    }

    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Unit)
    }

    pub fn is_usable(&self) -> bool {
        matches!(self, Self::Unit | Self::Known(_))
    }

    pub fn is_incidental(&self) -> bool {
        match self {
            Self::Known(known) => known.is_incidental,
            other => other.is_unit(),
        }
    }

    pub fn key(&self) -> Option<&str> {
        match self {
            Self::Known(known) => Some(&known.key),
            _ => None,
        }
    }
}

impl ToTokens for Ty {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Known(known) => known.tokens.clone(),
            _ => quote!(()),
        });
    }
}

/// Whether `ty` names a type that is not a common one of std, and gives it no lifetime.
fn may_hide_lifetime(ty: &TokenStream) -> bool {
    const COMMON: [&str; 6] = ["Box", "Option", "Result", "Span", "String", "Vec"];
    let tokens = flatten(ty.clone());
    (0..tokens.len()).any(|at| match &tokens[at..] {
        [_, open, tick, ..] if is_one_of(open, "<") && is_one_of(tick, "'") => false,
        [TokenTree::Ident(word), ..] => {
            let word = word.to_string();
            word.starts_with(char::is_uppercase) && !COMMON.contains(&word.as_str())
        }
        _ => false,
    })
}

pub fn input_lifetime(span: Span) -> TokenStream {
    syn::Lifetime::new("'input", span).into_token_stream()
}

/// Gives `&` and `'_` the lifetimes that `name` makes, except in the signature of a function type.
pub fn name_elided(ty: TokenStream, name: &mut dyn FnMut(Span) -> TokenStream) -> TokenStream {
    let tokens = opened(ty);
    let mut named = TokenStream::new();
    // The depth of angle brackets, and that at which a signature began.
    let (mut depth, mut signature) = (0usize, None);
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        at += 1;
        let next = tokens.get(at);
        if is_one_of(token, "<") {
            depth += 1;
        } else if is_one_of(token, ">") && !(at > 1 && is_one_of(&tokens[at - 2], "-")) {
            depth = depth.saturating_sub(1);
        }
        signature =
            signature.filter(|&began| depth > began || (depth == began && !is_one_of(token, ",+")));
        match token {
            TokenTree::Ident(word)
                if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|each| word == each) =>
            {
                signature = signature.or(Some(depth));
                named.extend([token.clone()]);
            }
            _ if signature.is_some() => named.extend([token.clone()]),
            TokenTree::Group(group) => {
                named.extend([regroup(group, name_elided(group.stream(), name))])
            }
            _ if is_one_of(token, "'")
                && matches!(next, Some(TokenTree::Ident(word)) if word == "_") =>
            {
                named.extend(name(token.span()));
                at += 1;
            }
            _ if is_one_of(token, "&") && !next.is_some_and(is_lifetime) => {
                let mut reference = Punct::new('&', Spacing::Alone);
                reference.set_span(token.span());
                named.extend([TokenTree::from(reference)]);
                named.extend(name(token.span()));
            }
            _ => named.extend([token.clone()]),
        }
    }
    named
}

fn is_lifetime(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().next().is_some_and(|first| is_one_of(&first, "'"))
        }
        other => is_one_of(other, "'"),
    }
}

/// The tokens of a stream that is about to be put together anew.
fn opened(stream: TokenStream) -> Vec<TokenTree> {
    sealed(&stream.into_iter().collect::<Vec<_>>()).into_iter().collect()
}

fn regroup(group: &Group, stream: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), stream);
    changed.set_span(group.span());
    changed.into()
}

/// Replaces the names of a template's parameters with their arguments' types. Groups nested
/// deeper than `depth` are left alone.
pub fn substitute(code: TokenStream, arguments: &[(&str, Ty)], depth: usize) -> TokenStream {
    if arguments.is_empty() || depth == 0 {
        return code;
    }
    let tokens = opened(code);
    let is_path_sign = |at: usize| {
        tokens.get(at..at + 2).is_some_and(|pair| pair.iter().all(|token| is_one_of(token, ":")))
    };
    let is_at = |at: Option<usize>, chars| {
        at.and_then(|at| tokens.get(at)).is_some_and(|token| is_one_of(token, chars))
    };
    // Not a member, a lifetime, a later part of a path, the name of a field, or the `Item` of `Item = …`.
    let is_type = |at: usize| {
        let (before, after) = (at.checked_sub(1), Some(at + 1));
        !(is_at(before, ".'")
            || (at > 1 && is_path_sign(at - 2))
            || (is_at(after, ":") && !is_path_sign(at + 1))
            || (is_at(before, "<,") && is_at(after, "=")))
    };
    let replace = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => {
            regroup(group, substitute(group.stream(), arguments, depth - 1)).into()
        }
        TokenTree::Ident(word) if is_type(at) => {
            match arguments.iter().find(|argument| word == argument.0) {
                Some((_, ty)) if is_path_sign(at + 1) => quote!(<#ty>),
                Some((_, ty)) => ty.to_token_stream(),
                None => token.to_token_stream(),
            }
        }
        other => other.to_token_stream(),
    };
    tokens.iter().enumerate().map(replace).collect()
}
