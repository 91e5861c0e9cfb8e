//! Tables whose largest number is just below or above what one or two bytes hold.

use crate::machine::Compiled;
use lr_core::automaton::Method;
use lr_core::collections::Id;
use lr_core::grammar::TokenId;
use lr_core::pack::{Layout, Numbers, Packed, Semantics};
use lr_core::table::Construction;
use std::collections::BTreeSet;

#[test]
fn a_number_gets_the_narrowest_cell_that_holds_it() {
    let widths =
        [0, 255, 256, 65_535, 65_536].map(|largest| Numbers::from(vec![1, largest]).width());
    assert_eq!(widths, [1, 1, 2, 2, 4]);
}

/// One alternative of `length` tokens has about as many rows, so its cells cross an edge.
#[test]
#[ignore = "slow"]
fn slow_parsers_work_on_both_sides_of_each_edge() {
    for (lengths, expected) in [(249..255, [1, 2]), (65_529..65_535, [2, 4])] {
        let mut widths = BTreeSet::new();
        for length in lengths {
            let grammar = crate::support::grammar(&format!("S ->{}", " a".repeat(length)));
            let construction = Construction::new(grammar, Method::Lr0).unwrap();
            let dense_limit = usize::MAX * (length % 2);
            let packed = Packed::with_dense_limit(
                &construction,
                &Semantics::none(&construction.grammar),
                dense_limit,
            );
            let (Layout::Dense { cells } | Layout::Sparse { entries: cells, .. }) = &packed.layout;
            widths.insert(cells.width());
            let parser = Compiled::new(&construction, dense_limit, |_| false).parser();
            let parse = |count| {
                parser
                    .parse_tokens(vec![TokenId::new(1); count])
                    .map(drop)
                    .map_err(|error| error.span().start)
            };
            assert_eq!(
                [length - 1, length, length + 1].map(parse),
                [Err(length - 1), Ok(()), Err(length)]
            );
        }
        assert_eq!(Vec::from_iter(widths), expected);
    }
}
