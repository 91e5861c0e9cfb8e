//! Changes Rust tokens at every depth.

use proc_macro2::{Group, Span, TokenStream, TokenTree};

/// Puts each level of `stream` through `change`, inner ones first, with the number of brackets around it.
pub fn rewrite(
    stream: TokenStream,
    change: impl Fn(Vec<TokenTree>, usize) -> TokenStream,
) -> TokenStream {
    let (mut rest, mut done, mut open) = (stream.into_iter(), Vec::new(), Vec::new());
    loop {
        match rest.next() {
            Some(TokenTree::Group(group)) => {
                let outer = std::mem::replace(&mut rest, group.stream().into_iter());
                open.push((group, outer, std::mem::take(&mut done)));
            }
            Some(token) => done.push(token),
            None => {
                let changed = change(done, open.len());
                let Some((group, outer, before)) = open.pop() else { return changed };
                (rest, done) = (outer, before);
                done.push(moved(Group::new(group.delimiter(), changed).into(), group.span()));
            }
        }
    }
}

pub fn moved(mut token: TokenTree, span: Span) -> TokenTree {
    token.set_span(span);
    token
}
