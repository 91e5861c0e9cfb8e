//! lr-core's own containers.

use lr_core::collections::Order;

#[test]
fn sorting_agrees_with_std_on_all_short_lists() {
    for (len, digits) in (0..7).flat_map(|len| (0..1 << (2 * len)).map(move |all| (len, all))) {
        let mut ours = Vec::from_iter((0..len).map(|at| (digits >> (2 * at) & 3, at)));
        let mut theirs = ours.clone();
        ours.order_by(|each| each.0);
        theirs.sort_by_key(|each| each.0);
        assert_eq!(ours, theirs);
    }
}
