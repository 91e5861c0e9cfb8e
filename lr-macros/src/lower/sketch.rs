//! What an editor needs of each rule: its actions as they are written, with the types that are known.
//! Unlike a [`Program`](super::Program), this keeps the actions beside unknown symbols.

use super::Ty;
use super::defs::Alt;
use super::instances::SUBSTITUTION_DEPTH;
use super::resolve::Resolver;
use super::types::substitute;
use crate::messages::Messages;
use crate::syntax::{Alternative, File, mentions};
use lr_core::collections::IndexMap;
use proc_macro2::TokenStream;

pub struct Sketch {
    pub ty: Ty,
    pub actions: Vec<SketchedAction>,
}

pub struct SketchedAction {
    pub inputs: Vec<(TokenStream, Ty)>,
    pub body: TokenStream,
}

/// One for each of the file's own rules, in their order. A template is seen in its first instance.
pub fn sketches(file: &File) -> Vec<Sketch> {
    let messages = &mut Messages::default();
    let resolver = Resolver::run(file, messages);
    let mut first = IndexMap::default();
    for ((name, arguments), &id) in &resolver.instances {
        first.entry(*name).or_insert((arguments, &resolver.defs[id]));
    }
    let sketches = file.rules.iter().filter(|rule| !rule.is_of_part).filter_map(|rule| {
        let (arguments, def) = first.swap_remove(rule.name.text.as_str())?;
        let names = rule.parameters.iter().map(|name| name.text.as_str());
        let types: Vec<_> = names.zip(arguments.iter().map(|&it| resolver.type_of(it))).collect();
        let alternatives = def.syntax?.alternatives.iter().zip(&def.alts);
        let actions =
            alternatives.filter_map(|(written, alt)| action(&resolver, written, alt, &types));
        Some(Sketch { ty: def.ty.clone(), actions: actions.collect() })
    });
    sketches.collect()
}

fn action(
    resolver: &Resolver<'_, '_>,
    written: &Alternative,
    alt: &Alt,
    arguments: &[(&str, Ty)],
) -> Option<SketchedAction> {
    let span = |pattern: &Option<TokenStream>| pattern.clone().map(|it| (it, Ty::span()));
    let mut inputs = Vec::from_iter(span(&written.span_binding));
    for (element, part) in written.elements.iter().zip(&alt.parts) {
        inputs.extend(element.binding.clone().map(|it| (it, resolver.type_of(part.target))));
        inputs.extend(span(&element.span_binding));
    }
    let mut types = arguments.to_vec();
    types.retain(|(name, _)| !inputs.iter().any(|input| mentions(&input.0, name)));
    let body = substitute(written.action.clone()?, &types, SUBSTITUTION_DEPTH);
    Some(SketchedAction { inputs, body })
}
