//! Where the rules that have a `#[label]` can begin, and with what.

use crate::lower::Program;
use lr_core::collections::Order;
use lr_core::grammar::{Item, TokenSet};
use lr_core::table::Construction;
use std::cmp::Reverse;

pub struct Beginnings<'a> {
    pub label: &'a str,
    pub first: TokenSet,
    pub items: Vec<Item>,
}

/// Those that cover the most tokens first.
pub fn beginnings<'a>(
    program: &'a Program<'_>,
    construction: &Construction,
) -> Vec<Beginnings<'a>> {
    let (grammar, mut all) = (&construction.grammar, Vec::new());
    for label in &program.labels {
        let (mut first, mut items) = (grammar.no_tokens(), Vec::new());
        for (alt, range) in label.stretches.iter().filter(|stretch| grammar.is_useful(stretch.0)) {
            construction.analysis.add_first(&grammar[*alt].symbols[range.clone()], &mut first);
            items.push(grammar.item(*alt, range.start));
        }
        all.push(Beginnings { label: &label.name, first, items });
    }
    all.order_by(|each| Reverse(each.first.len()));
    all
}
