//! The view in which each rule and token is a constant, and each use of one a path to it.

use super::modules::module;
use super::{hover, named};
use crate::syntax::{File, Form, Name, Rule, RuleType, Symbol, flatten, is_one_of};
use lr_core::collections::IndexSet;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

pub fn names(file: &File) -> TokenStream {
    let (tokens, everywhere) = (&file.tokens, format_ident!("scope"));
    let mut in_sections: Vec<_> = tokens.soft.iter().map(|soft| &soft.0).collect();
    in_sections.extend(tokens.layout.iter().flat_map(|layout| &layout.brackets));
    in_sections.extend(file.precedence.iter().flat_map(|line| &line.names));
    let mut uses = paths(&everywhere, &in_sections);
    let (mut templates, mut as_types) = (TokenStream::new(), TokenStream::new());
    let mut of_grammar = in_sections;
    for (nth, rule) in file.rules.iter().enumerate() {
        let mut used = used_by(rule);
        if rule.parameters.is_empty() {
            uses.extend(paths(&everywhere, &used));
        } else {
            let scope = format_ident!("template{nth}");
            let parameters = rule.parameters.iter().filter_map(named);
            let docs = format!("A parameter of `{}`.", rule.name);
            templates.extend(quote! {
                pub mod #scope {
                    pub use super::scope::*;
                    #(#[doc = #docs] pub const #parameters: _;)*
                }
            });
            uses.extend(paths(&scope, &used));
            let types = parameters_as_types(rule);
            as_types.extend(quote!(#(#scope::#types;)*));
            used.retain(|name| rule.parameters.iter().all(|it| it.text != name.text));
        }
        of_grammar.extend(used);
    }
    let (module, kinds) = (
        module(file, &definitions(file), &quote!(fn uses() { #uses #as_types } #templates)),
        kinds(file, &of_grammar),
    );
    quote!(#module const _: () = { #kinds };)
}

/// The last path is for a name that is not yet begun: completion finds a path at its offset.
fn paths(scope: &Ident, names: &[&Name]) -> TokenStream {
    let names = names.iter().filter_map(|name| named(name));
    quote!(#(#scope::#names;)* #scope::error;)
}

/// The names in the alternatives of `rule`, as they follow each other.
fn used_by(rule: &Rule) -> Vec<&Name> {
    let mut names = Vec::new();
    for alternative in &rule.alternatives {
        names.extend(&alternative.prec);
        names.extend(alternative.prefer.iter().flat_map(|prefer| &prefer.before));
        let mut pending: Vec<&Symbol> =
            alternative.elements.iter().rev().map(|element| &element.symbol).collect();
        while let Some(symbol) = pending.pop() {
            match &symbol.form {
                Form::Name(name, arguments) => {
                    names.push(name);
                    pending.extend(arguments.iter().rev());
                }
                Form::Group(choices) => pending.extend(choices.iter().flatten().rev()),
                Form::Option(item) | Form::Text(item, _) => pending.push(item),
                Form::Repeat(repeat) => {
                    pending.extend(repeat.separator.iter().chain([&repeat.item]))
                }
            }
        }
    }
    names
}

/// Where the type and the actions of a template name its parameters.
fn parameters_as_types(rule: &Rule) -> Vec<TokenTree> {
    let ty = if let RuleType::Written(ty) = &rule.ty { Some(ty) } else { None };
    let actions = rule.alternatives.iter().filter_map(|alternative| alternative.action.as_ref());
    let tokens = flatten(ty.into_iter().chain(actions).cloned().collect());
    let is_member = |at: usize| match &tokens[..at] {
        [.., first, second] if is_one_of(first, ":") && is_one_of(second, ":") => true,
        before => before.last().is_some_and(|last| is_one_of(last, ".'")),
    };
    let is_parameter = |&at: &usize| matches!(&tokens[at], TokenTree::Ident(word) if rule.parameters.iter().any(|it| *word == it.text));
    let places = (0..tokens.len()).filter(is_parameter).filter(|&at| !is_member(at));
    places.map(|at| tokens[at].clone()).collect()
}

fn definitions(file: &File) -> TokenStream {
    let tokens = file.tokens.declared.iter().map(|token| (&token.name, hover::token(file, token)));
    let rules = file.rules.iter().map(|rule| (&rule.name, hover::rule(rule)));
    // Among parts, a name that `#[prec]` does not use is more likely a token of another part.
    let stands_alone = file.uses.is_empty() && !file.header.is_part;
    let alternatives = file.rules.iter().flat_map(|rule| &rule.alternatives);
    let precs: IndexSet<_> = alternatives.filter_map(|it| Some(&it.prec.as_ref()?.text)).collect();
    let levels = file.precedence.iter().flat_map(|line| &line.names);
    let levels = levels.filter(|name| stands_alone || precs.contains(&name.text));
    let mut seen = IndexSet::from_iter(["error"]);
    let all = tokens.chain(rules).chain(levels.map(|name| (name, hover::level())));
    let constants = all.filter_map(|(name, hover::Hover { ty, docs })| {
        let name = named(name).filter(|_| seen.insert(&name.text))?;
        Some(quote!(#docs pub const #name: #ty;))
    });
    quote! {
        #(#constants)*
        /// Where recovery resumes.
        pub const error: Span;
    }
}

/// Under `#[tree]`, a name is also a variant of the enum, and both must be renamed together.
fn kinds(file: &File, used: &[&Name]) -> Option<TokenStream> {
    let tree = file.header.tree.as_ref()?;
    let tokens = &file.tokens.declared;
    let mut own: Vec<&Name> = tokens.iter().filter_map(|token| token.kind()).collect();
    own.extend(file.tokens.all_skips().filter_map(|skip| skip.node.as_ref()));
    for rule in &file.rules {
        own.extend(rule.makes_nodes().then_some(&rule.name));
        own.extend(rule.alternatives.iter().filter_map(|alternative| alternative.node.as_ref()));
    }
    let kinds: IndexSet<_> = own.iter().map(|name| &name.text).collect();
    let used = used.iter().filter(|name| kinds.contains(&name.text));
    let names = own.iter().chain(used).filter_map(|name| named(name));
    Some(quote!(#(#tree::#names;)*))
}
