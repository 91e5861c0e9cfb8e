//! The `pub` rules, and the names of their functions.

use super::inline::Flat;
use super::resolve::Resolver;
use super::{Start, StartTypeId};
use lr_core::collections::{IndexMap, Interner};
use proc_macro2::Ident;

pub fn starts<'f>(resolver: &mut Resolver<'f, '_>, flat: &Flat) -> Vec<Start<'f>> {
    let file = resolver.file;
    let mut starts: Vec<Start<'f>> = Vec::new();
    let mut types: Interner<StartTypeId, Option<String>> = Interner::default();
    let mut owners = IndexMap::default();
    let mut public = file.rules.iter().filter(|rule| rule.visibility.is_some()).peekable();
    if public.peek().is_none() && !file.has_gaps {
        let (span, name) = file
            .rules
            .first()
            .map_or((file.header.name.span(), "Start"), |rule| (rule.name.span, &rule.name.text));
        resolver.messages.error(span, format!("the grammar has no `pub` rule, so a parse has nowhere to begin\nhelp: write `pub` before the rule for the whole input, as in `pub {name} {{ … }}`"));
    }
    // With no `pub` rule, each gets a function, so that the calls draw no second error.
    let all = file.rules.iter().filter(|rule| rule.parameters.is_empty());
    let (chosen, are_public) = if public.peek().is_some() {
        (public.collect::<Vec<_>>(), true)
    } else {
        (all.collect(), false)
    };
    for syntax in chosen {
        let (name, function) = (&syntax.name, function_name(&syntax.name.text, syntax.name.span));
        let mut fail = |message: String| {
            if are_public {
                resolver.messages.error(name.span, message)
            }
        };
        if !syntax.parameters.is_empty() {
            fail(format!(
                "a rule with parameters cannot be `pub`\nhelp: add a `pub` rule that uses `{name}<…>` with arguments"
            ));
        } else if syntax.is_inline {
            fail("a `pub` rule cannot be `#[inline]`\nhelp: add a `pub` rule that uses it".into());
        } else if let other = *owners.entry(function.to_string()).or_insert(name)
            && other.text != name.text
        {
            fail(format!(
                "`{other}` and `{name}` would both get the function `{function}`; rename one"
            ));
            continue;
        }
        if let Some(rule) = resolver.def_of(syntax).and_then(|def| flat.rule_of[def]) {
            let ty = flat.rules[rule].0.clone();
            let nth_type = types.intern(ty.key().map(str::to_owned));
            starts.push(Start { syntax, function, rule, ty, nth_type });
        }
    }
    resolver.is_distorted |= !are_public;
    starts
}

/// `name` in snake case, raw if that is a keyword.
fn function_name(name: &str, span: proc_macro2::Span) -> Ident {
    let chars = name.chars().collect::<Vec<_>>();
    let mut snake = String::new();
    for (at, &c) in chars.iter().enumerate() {
        let begins_word = at > 0
            && c.is_uppercase()
            && chars[at - 1] != '_'
            && (!chars[at - 1].is_uppercase()
                || chars.get(at + 1).is_some_and(|next| next.is_lowercase()));
        snake.extend(begins_word.then_some('_').into_iter().chain(c.to_lowercase()));
    }
    match snake.as_str() {
        "self" | "super" | "crate" | "_" => Ident::new(&format!("{snake}_"), span),
        word if word == "gen" || syn::parse_str::<Ident>(word).is_err() => {
            Ident::new_raw(word, span)
        }
        word => Ident::new(word, span),
    }
}
