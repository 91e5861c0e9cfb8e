//! Readies a part to stand among its user's sections: where its messages go, and what lints hold in it.

use super::rewrite::{moved, rewrite};
use crate::messages::{Messages, Origin};
use crate::syntax::{
    File, Header, Hook, Lexical, Lints, Matcher, Placeholder, RuleType, is_crate_root,
};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

/// `way_in` is the `use` of a part from another crate.
pub fn adopt(
    mut part: File,
    way_in: Option<Span>,
    parser: &Header,
    messages: &mut Messages,
) -> File {
    for (title, tokens) in std::mem::take(&mut part.items) {
        let place = format!("{title} of the part `{}`", part.header.name);
        messages.origins.add(Origin { place, parser: parser.name.to_string(), way_in }, tokens);
    }
    let own = &part.header.lints;
    // The user could do nothing about a lint in another crate's code.
    let (of_header, silence) = (&own.of_item, way_in.map(|_| quote!(#[allow(warnings)])));
    let inherit = |Lints { ours, of_actions, of_item, .. }: &mut Lints| {
        ours.splice(..0, own.ours.iter().copied());
        *of_actions = quote!(#of_header #of_actions #silence);
        *of_item = quote!(#of_header #of_item #silence);
    };
    for rule in &mut part.rules {
        rule.is_of_part = true;
        inherit(&mut rule.lints);
    }
    part.tokens.declared.iter_mut().for_each(|token| inherit(&mut token.lints));
    if let Some(way_in) = way_in {
        // rustc would put its errors for another crate's code on the whole grammar.
        let relocated = |token: TokenTree| {
            let span = token.span().located_at(way_in);
            if is_crate_root(&token) { token } else { moved(token, span) }
        };
        for code in all_code(&mut part) {
            *code = rewrite(code.clone(), |level, _| level.into_iter().map(relocated).collect());
        }
    }
    part
}

/// Every piece of Rust in `part`.
fn all_code(part: &mut File) -> Vec<&mut TokenStream> {
    fn of_hook(hook: &mut Option<Hook>) -> Option<&mut TokenStream> {
        hook.as_mut().map(|hook| &mut hook.code)
    }
    fn of_lexical(lexical: &mut Lexical) -> impl Iterator<Item = &mut TokenStream> {
        let Lexical { binding, with, guard, .. } = lexical;
        [binding.as_mut(), of_hook(with), of_hook(guard)].into_iter().flatten()
    }
    let File { error_type, tokens, rules, .. } = part;
    let mut all = Vec::from_iter(error_type.iter_mut().chain(&mut tokens.from));
    let of_modes = tokens.modes.iter_mut().flat_map(|mode| &mut mode.skips);
    all.extend(tokens.skips.iter_mut().flatten().chain(of_modes).flat_map(of_lexical));
    for token in &mut tokens.declared {
        all.extend(
            [&mut token.ty, &mut token.span_binding, &mut token.action].into_iter().flatten(),
        );
        if let Some(Placeholder::Token(code)) = &mut token.placeholder {
            all.push(code);
        }
        match &mut token.matcher {
            Matcher::Lexical(lexical) => all.extend(of_lexical(lexical)),
            Matcher::Foreign(pattern, guard) => {
                all.extend(of_hook(guard).into_iter().chain([pattern]))
            }
            Matcher::Layout | Matcher::Broken => {}
        }
    }
    for rule in rules {
        if let RuleType::Written(ty) = &mut rule.ty {
            all.push(ty);
        }
        for alternative in &mut rule.alternatives {
            all.extend(alternative.span_binding.iter_mut().chain(&mut alternative.action));
            for element in &mut alternative.elements {
                all.extend(element.binding.iter_mut().chain(&mut element.span_binding));
            }
        }
    }
    all
}
