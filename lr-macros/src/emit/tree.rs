//! What only a grammar with `#[tree]` has: the enum of kinds, a second packing of its table, and the
//! plans, in the form that lr-runtime's `tree/syntax.rs` reads.
//!
//! The tables of `parse` skip and merge alternatives that make different nodes, and they stay so.

use super::tables::numbers;
use super::{Built, Emitter, Signature, hot, never};
use crate::check::{BuiltIn, Checked};
use crate::lower::{Child, KindId, Nodes, PlanId};
use lr_core::collections::{Id, IdVec, IndexMap, Interner};
use lr_core::pack::{CodeId, Numbers, Packed, Semantics};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

const END: u32 = 0;
const SYMBOL: u32 = 1;
const INNER: u32 = 2;
const REST: u32 = 3;
const COVER: u32 = 4;
const IS_ELEMENT: u32 = 8;

/// A plan, or none to pass one symbol on, and the code of the actions if they run.
type Job = (Option<PlanId>, Option<CodeId>);

fn optional(kind: Option<KindId>) -> usize {
    kind.map_or(0, |kind| kind.index() + 1)
}

impl Emitter<'_> {
    /// The enum, which stands beside the parser's type.
    pub(super) fn kinds(self) -> Option<TokenStream> {
        let (header, nodes) = (&self.file.header, self.program.nodes.as_ref()?);
        let (visibility, name) = (&header.visibility, header.tree.as_ref()?);
        let summary = format!("The kinds of nodes in the trees of `{}`.", header.name);
        let variants = nodes.kinds.iter().map(|kind| {
            let docs = format!("The grammar's `{}`.", syn::ext::IdentExt::unraw(kind));
            quote!(#[doc = #docs] #kind)
        });
        Some(quote! {
            #[doc = #summary]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
            )]
            #[allow(non_camel_case_types, unreachable_pub)]
            #[allow(clippy::upper_case_acronyms, clippy::enum_variant_names)]
            #visibility enum #name { #(#variants,)* }
        })
    }

    pub(super) fn trees(self, built: Option<&Built<'_>>) -> Option<TokenStream> {
        let (name, nodes) = (self.file.header.tree.as_ref()?, self.program.nodes.as_ref()?);
        let (Signature { own_generics, parser, .. }, hot) = (self.signature, hot());
        let (kinds, runs_actions) = (nodes.kinds.iter(), self.file.hooks_read_parameters());
        let syntax = built.map_or_else(never, |built| self.syntax(nodes, built, runs_actions));
        Some(quote! {
            #[automatically_derived]
            impl __lr::NodeKind for #name {
                const ALL: &'static [Self] = &[#(Self::#kinds),*];
            }

            #[automatically_derived]
            #[doc(hidden)]
            #[allow(deprecated)]
            impl #own_generics __lr::Trees for #parser {
                type Kind = #name;
                const RUNS_ACTIONS: __lr::bool = #runs_actions;

                #hot
                fn syntax() -> &'static __lr::Syntax { #syntax }
            }
        })
    }

    /// The body of `Trees::syntax`.
    fn syntax(self, nodes: &Nodes, of_values: &Built<'_>, runs_actions: bool) -> TokenStream {
        let (program, checked) = (self.program, of_values.checked);
        let mut jobs: Interner<CodeId, Job> = Interner::default();
        // The alternatives that accept come after those of the draft, and have no plan.
        let plans = nodes.of_alternative.iter().copied().chain(std::iter::repeat(None));
        let code = program.semantics.code.iter().zip(plans).map(|(code, plan)| {
            let job = (plan, code.filter(|_| runs_actions));
            (job != (None, None)).then(|| jobs.intern(job))
        });
        let semantics = Semantics { code: code.collect(), ..program.semantics.clone() };
        let packed = Packed::new(&checked.construction, &semantics);
        let built = &Built { checked, packed, routes: None, has_values: runs_actions };

        let Words { words, places, passing } = Words::new(nodes);
        let by_code: IndexMap<_, _> =
            of_values.packed.reductions.entries().map(|(id, each)| (each.code, id)).collect();
        let (mut reductions, mut inner_ranges, mut inner_symbols) = (vec![], vec![], vec![]);
        for reduction in built.packed.reductions.iter() {
            let Some((plan, code)) = reduction.code.map(|job| jobs[job]) else { break };
            let action = code.map_or(0, |_| by_code[&code].index() + 1);
            reductions.extend([plan.map_or(passing, |plan| places[plan]), action]);
            inner_ranges.push(inner_symbols.len() / 2);
            inner_symbols
                .extend(plan.into_iter().flat_map(|plan| inner_nodes(nodes, plan)).flatten());
            inner_ranges.push(inner_symbols.len() / 2);
        }
        inner_ranges.retain(|_| !inner_symbols.is_empty());

        let roots = program.starts.iter().map(|start| optional(nodes.kind(&start.syntax.name)));
        let tokens = program.tokens.iter().map(|token| nodes.kind(token.declaration?.kind()?));
        let (skips, has_plain_whitespace) = skips(nodes, checked);
        let [roots, tokens, skips, reductions, inner_ranges, inner_symbols] = [
            roots.collect(),
            tokens.chain([None]).map(optional).collect(),
            skips,
            reductions.into_iter().collect(),
            inner_ranges.into_iter().collect(),
            inner_symbols.into_iter().collect(),
        ]
        .each_ref()
        .map(numbers);
        let bytes: Vec<u8> = words.into_iter().flat_map(u32::to_le_bytes).collect();
        let (plans, tables) = (Literal::byte_string(&bytes), self.tables(built));
        let dfa = super::lexer::dfa_for_rows(built);
        let fields = nodes.field_sets.iter().map(|set| quote!(&[#(#set),*]));
        quote! {
            #tables
            const SYNTAX: &__lr::Syntax = &__lr::Syntax {
                tables: __LR_TABLES,
                dfa: #dfa,
                roots: #roots,
                tokens: #tokens,
                skips: #skips,
                has_plain_whitespace: #has_plain_whitespace,
                reductions: #reductions,
                plans: #plans,
                inner_ranges: #inner_ranges,
                inner_symbols: #inner_symbols,
                fields: &[#(#fields),*],
            };
            SYNTAX
        }
    }
}

/// The kind of each pattern that is a skip, and whether none of those can begin with whitespace.
fn skips(nodes: &Nodes, checked: &Checked) -> (Numbers, bool) {
    let Some(BuiltIn { lexer, origins, .. }) = &checked.lexer else { return Default::default() };
    let kinds: Vec<_> =
        origins.iter().map(|each| nodes.kind(each.lexical.node.as_ref()?)).collect();
    let mut named = lexer.patterns.iter().zip(&kinds).filter(|(_, kind)| kind.is_some());
    let is_plain = !named.any(|(pattern, _)| pattern.regex.can_begin_with_whitespace());
    (kinds.into_iter().map(optional).collect(), is_plain)
}

/// All plans in one array.
struct Words {
    words: Vec<u32>,
    places: IdVec<PlanId, usize>,
    /// The place of the plan that passes one symbol on.
    passing: usize,
}

impl Words {
    fn new(nodes: &Nodes) -> Self {
        let (mut words, mut places) = (vec![REST, COVER], IdVec::default());
        let passing = words.len();
        words.extend([0, SYMBOL | IS_ELEMENT, END]);
        for plan in nodes.plans.iter() {
            places.push(words.len());
            words.push(optional(plan.kind) as u32);
            for &Child { inner, fields, is_element } in plan.children.iter().rev() {
                let op = if inner.is_some() { INNER } else { SYMBOL };
                words.push(
                    op | (IS_ELEMENT * u32::from(is_element)) | (fields.index() as u32) << 16,
                );
                words.extend(inner.map(|inner| places[inner] as u32));
            }
            words.push(END);
        }
        Self { words, places, passing }
    }
}

/// For each node within `plan`, as the plan comes to them, how many symbols follow its start and its end.
fn inner_nodes(nodes: &Nodes, plan: PlanId) -> Vec<[usize; 2]> {
    let (mut found, mut passed) = (Vec::<[usize; 2]>::new(), 0);
    let mut open = vec![(nodes.plans[plan].children.iter(), None::<usize>)];
    while let Some((children, nth)) = open.last_mut() {
        match children.next_back() {
            Some(Child { inner: None, .. }) => passed += 1,
            Some(&Child { inner: Some(inner), .. }) => {
                open.push((nodes.plans[inner].children.iter(), Some(found.len())));
                found.push([passed; 2]);
            }
            None => {
                nth.iter().for_each(|&nth| found[nth][0] = passed);
                open.pop();
            }
        }
    }
    found
}
