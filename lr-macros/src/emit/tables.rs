//! The parser's static data.

use super::{Built, Emitter, number};
use crate::check::{Beginnings, beginnings, public_name};
use crate::lower::TokenInfo;
use lr_core::collections::{Id, IdSet};
use lr_core::grammar::{Symbol, TokenId};
use lr_core::pack::{Bracket, Layout, Numbers};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A `static` array, as the runtime's `Numbers`. A byte string compiles far faster than a list.
pub fn numbers(numbers: &Numbers) -> TokenStream {
    let bytes = numbers.to_bytes();
    let (width, len, bytes) =
        (number(numbers.width()), number(bytes.len()), Literal::byte_string(&bytes));
    quote!(__lr::Numbers::new(#width, { static ARRAY: [__lr::u8; #len] = *#bytes; &ARRAY }))
}

fn bits<I: Id>(set: &IdSet<I>, bound: usize) -> Literal {
    let mut bytes = vec![0; bound.div_ceil(8)];
    set.iter().for_each(|id| bytes[id.index() / 8] |= 1 << (id.index() % 8));
    Literal::byte_string(&bytes)
}

fn optional(id: Option<impl Id>) -> usize {
    id.map_or(0, |id| id.index() + 1)
}

impl Emitter<'_> {
    pub(super) fn tables(self, built: &Built<'_>) -> TokenStream {
        let packed = &built.packed;
        let layout = match &packed.layout {
            Layout::Dense { cells } => {
                let cells = numbers(cells);
                quote!(__lr::Layout::Dense { cells: #cells })
            }
            Layout::Sparse { rows, entries, templates, goto_defaults } => {
                let [rows, entries, templates, goto_defaults] =
                    [rows, entries, templates, goto_defaults].map(numbers);
                quote!(__lr::Layout::Sparse { rows: #rows, entries: #entries, templates: #templates, goto_defaults: #goto_defaults })
            }
        };
        let [rows, reductions, tokens] =
            [packed.row_count(), packed.reductions.len(), self.program.tokens.len()].map(number);
        let coded = number(packed.reductions.iter().filter(|each| each.code.is_some()).count());
        let has_empty_reductions = packed.reductions.iter().any(|reduction| reduction.length == 0);
        let (shapes, vocabulary) = (numbers(&packed.shapes()), self.vocabulary(built));
        let forks = self.forks(built);
        quote! {
            const __LR_TABLES: &__lr::Tables = &__lr::Tables {
                rows: #rows,
                reductions: #reductions,
                coded: #coded,
                tokens: #tokens,
                has_empty_reductions: #has_empty_reductions,
                layout: #layout,
                shapes: #shapes,
                forks: #forks,
                vocabulary: { static VOCABULARY: __lr::Vocabulary = #vocabulary; &VOCABULARY },
            };
        }
    }

    fn vocabulary(self, Built { checked, packed, has_values, .. }: &Built<'_>) -> TokenStream {
        let (program, construction) = (self.program, &checked.construction);
        let names = program.tokens.ids().map(|id| public_name(program, id));
        let error = program.draft.error.map(|id| number(id.index()));
        let error =
            error.map_or_else(|| quote!(__lr::None), |id| quote!(__lr::Some(__lr::Terminal(#id))));

        let has_placeholder = |token: &TokenInfo<'_>| {
            token.declaration.is_some_and(|token| token.placeholder.is_some())
        };
        let lexed = || program.tokens.entries().filter(|(_, token)| token.is_lexed);
        let valueless = lexed().filter(|(_, token)| token.ty.is_unit()).collect::<Vec<_>>();
        let with_placeholder =
            lexed().filter(|(_, token)| !token.ty.is_unit() && has_placeholder(token));
        let others = lexed().filter(|(_, token)| !token.ty.is_unit() && !has_placeholder(token));
        let with_value = with_placeholder.chain(others.filter(|_| !has_values));
        let insertable = valueless.iter().copied().chain(with_value).map(|(id, _)| id.index());

        let separators = [",", ";"].map(|sign| {
            let mut tokens = program.draft.tokens.iter();
            match tokens.position(|token| token.literal.as_deref() == Some(sign)) {
                Some(nth) => quote!(__lr::Some(__lr::Terminal(#nth))),
                None => quote!(__lr::None),
            }
        });

        let early_stacks = program.tokens.iter().flat_map(|token| {
            let kind =
                token.action.map_or(0, |id| 2 - usize::from(self.needs[id].parameters.is_empty()));
            if *has_values { [kind, optional(token.stack)] } else { [0; 2] }
        });
        let row_stacks = packed.symbols(construction).into_iter().map(|symbol| {
            optional(symbol.filter(|_| *has_values).and_then(|symbol| match symbol {
                Symbol::Token(id) => program.tokens[id].stack,
                Symbol::Rule(id) => program.rules[id].stack,
            }))
        });
        let brackets =
            packed.brackets(construction).into_iter().flat_map(|bracket| match bracket {
                None => [None, None],
                Some(Bracket::Closes) => [Some(TokenId::END), None],
                Some(Bracket::Opens { opener, closer }) => [Some(opener), closer],
            });
        let [insertable, token_values, row_stacks, brackets] = [
            insertable.collect(),
            early_stacks.collect(),
            row_stacks.collect(),
            brackets.map(optional).collect(),
        ]
        .each_ref()
        .map(numbers);

        let labels = beginnings(program, construction).into_iter().map(|each| {
            let Beginnings { label, first, items } = each;
            let rows = bits(&packed.rows_with(construction, &items), packed.row_count());
            let first = bits(&first, program.tokens.len());
            quote!(__lr::Label { name: #label, first: #first, rows: #rows })
        });
        let valueless = number(valueless.len());
        quote! {
            __lr::Vocabulary {
                names: &[#(#names),*],
                error: #error,
                separators: [#(#separators),*],
                insertable: #insertable,
                valueless: #valueless,
                token_values: #token_values,
                row_stacks: #row_stacks,
                brackets: #brackets,
                labels: &[#(#labels),*],
            }
        }
    }
}
