//! `#[allow]`, `#[expect]`, `#[warn]`, `#[deny]` and `#[forbid]`, for our lints and for Rust's.

use super::attributes::Attributes;
use super::{Lints, Reader};
use crate::messages::{Level, did_you_mean};
use lr_core::explain::Lint;
use proc_macro2::Ident;
use quote::quote;

const LEVELS: [(&str, Level); 5] = [
    ("allow", Level::Allow),
    ("expect", Level::Expect),
    ("warn", Level::Warn),
    ("deny", Level::Deny),
    ("forbid", Level::Deny),
];

const AMBIGUITY: &str = "an ambiguity is an error, or else allowed in the whole grammar\n\
                         help: write `#[allow(ambiguity)]` on the header";

/// What these expect may come from the parser's type, from a function of it or from the grammar,
/// where an expectation on the actions would not see it. So they are only allowed.
const BEYOND_ACTIONS: [&str; 12] = [
    "unused",
    "dead_code",
    "nonstandard_style",
    "non_camel_case_types",
    "missing_docs",
    "missing_debug_implementations",
    "missing_copy_implementations",
    "unreachable_pub",
    "unnameable_types",
    "clippy::upper_case_acronyms",
    "clippy::module_name_repetitions",
    "clippy::exhaustive_structs",
];

impl Reader<'_> {
    /// Those of anything but the header.
    pub fn lints(&mut self, attributes: &mut Attributes) -> Lints {
        let lints = self.any_lints(attributes);
        lints.ambiguity.into_iter().for_each(|span| self.messages.error(span, AMBIGUITY));
        lints
    }

    pub fn any_lints(&mut self, attributes: &mut Attributes) -> Lints {
        let level_of = |name: &str| LEVELS.into_iter().find(|level| level.0 == name);
        let mut lints = Lints::default();
        for mut attribute in attributes.all.extract_if(.., |each| level_of(&each.name).is_some()) {
            let Some((word, level)) = level_of(&attribute.name) else { continue };
            let Some(mut list) = self.messages.take(attribute.list()) else { continue };
            while !list.is_done() {
                let span = list.span();
                let lint = list.take(list.count_until(|ahead| list.sees_at(ahead, ",")).max(1));
                list.eat(",");
                let name = lint.to_string().replace(' ', "");
                let ours = Lint::ALL.map(Lint::name);
                let is_near = |our: &&str| our.starts_with(&name) && our.len() <= name.len() + 2;
                if let Some(lint) = Lint::from_name(&name) {
                    lints.ours.push(self.messages.setting(lint, level, span));
                } else if name == "ambiguity" {
                    match level {
                        Level::Allow => lints.ambiguity = Some(span),
                        Level::Deny => {}
                        Level::Expect | Level::Warn => self.messages.error(span, AMBIGUITY),
                    }
                } else if ours.iter().any(is_near) {
                    let hint = did_you_mean(&name, ours);
                    self.messages.error(span, format!("unknown lint `{name}`{hint}"));
                } else if !name.starts_with("reason=") {
                    let unexpecting =
                        if level == Level::Expect { LEVELS[0] } else { (word, level) };
                    if name == "unused" {
                        let all =
                            Lint::ALL.map(|lint| self.messages.setting(lint, unexpecting.1, span));
                        lints.ours.extend(all);
                    }
                    let word =
                        if BEYOND_ACTIONS.contains(&name.as_str()) { unexpecting.0 } else { word };
                    let [on_actions, on_item] =
                        [word, unexpecting.0].map(|word| Ident::new(word, span));
                    lints.of_actions.extend(quote!(#[#on_actions(#lint)]));
                    lints.of_item.extend(quote!(#[#on_item(#lint)]));
                }
            }
        }
        lints
    }
}
