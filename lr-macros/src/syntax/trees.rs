//! Questions about Rust tokens that need no parser.

use proc_macro2::{TokenStream, TokenTree};

/// The most tokens in a type, a pattern, or an action outside its brackets. syn recurses on them.
pub const MAX_TOKENS: usize = 500;

/// Whether `code` may use the variable or type `name`, as itself or inside a format string.
pub fn mentions(code: &TokenStream, name: &str) -> bool {
    let name = name.trim_start_matches("r#");
    flatten(code.clone()).iter().any(|token| match token {
        TokenTree::Ident(word) => word.to_string().trim_start_matches("r#") == name,
        TokenTree::Literal(text) => {
            let text = text.to_string();
            text.contains('{') && text.contains(name)
        }
        _ => false,
    })
}

/// The name in a binding such as `mut s`, unless that is `_`.
pub fn bound_name(binding: &TokenStream) -> Option<proc_macro2::Ident> {
    match flatten(binding.clone()).pop()? {
        TokenTree::Ident(name) if name != "_" => Some(name),
        _ => None,
    }
}

/// Whether it is `$crate`, which knows its crate by its span.
pub fn is_crate_root(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(word) if word == "$crate")
}

pub fn is_one_of(token: &TokenTree, chars: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if chars.contains(punct.as_char()))
}

/// All tokens in order, each group before what is in it.
pub fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let (mut all, mut open) = (Vec::new(), vec![tokens.into_iter()]);
    while let Some(level) = open.last_mut() {
        match level.next() {
            Some(token) => {
                if let TokenTree::Group(group) = &token {
                    open.push(group.stream().into_iter());
                }
                all.push(token);
            }
            None => drop(open.pop()),
        }
    }
    all
}
