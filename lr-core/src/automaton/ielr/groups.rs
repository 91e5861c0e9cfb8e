//! Sets of tokens that fare alike, and so are worked on as one.

use crate::grammar::TokenSet;

/// Cuts in two each group that lies partly in `by`.
pub(super) fn divide(groups: &mut Vec<TokenSet>, by: &TokenSet) {
    for nth in 0..groups.len() {
        let mut inside = groups[nth].clone();
        inside.intersect_with(by);
        if inside != groups[nth] && !inside.is_empty() {
            groups[nth] = without(&groups[nth], &inside);
            groups.push(inside);
        }
    }
}

pub(super) fn without(tokens: &TokenSet, unwanted: &TokenSet) -> TokenSet {
    let mut rest = tokens.clone();
    unwanted.iter().for_each(|token| rest.remove(token));
    rest
}

pub(super) fn overlap(ours: &TokenSet, theirs: &TokenSet) -> bool {
    let mut both = ours.clone();
    both.intersect_with(theirs);
    !both.is_empty()
}
