//! Stable sorting that compiles std's sort once. A copy for each call was a sixth of the code that every
//! user's first build makes of this crate.

use std::cmp::Ordering;

/// Sorts a slice.
pub trait Order<T> {
    /// As `sort_by_key` does.
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    /// As `sort` does.
    fn order(&mut self)
    where
        T: Ord;
}

impl<T> Order<T> for [T] {
    fn order_by<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        let swaps = swaps(self.len(), &mut |a, b| key(&self[a]).cmp(&key(&self[b])));
        apply(self, &swaps);
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        let swaps = swaps(self.len(), &mut |a, b| self[a].cmp(&self[b]));
        apply(self, &swaps);
    }
}

/// For each place in turn, the one to swap it with.
fn swaps(len: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sorted = 1;
    while sorted < len && compare(sorted - 1, sorted).is_le() {
        sorted += 1;
    }
    if sorted >= len {
        return Vec::new();
    }
    let mut sources = Vec::from_iter(0..len);
    let (mut places, mut holders) = (sources.clone(), sources.clone());
    sources.sort_by(|&a, &b| compare(a, b));
    for (at, source) in sources.iter_mut().enumerate() {
        let (from, displaced) = (places[*source], holders[at]);
        (holders[from], places[displaced], *source) = (displaced, from, from);
    }
    sources
}

fn apply<T>(items: &mut [T], swaps: &[usize]) {
    let mut at = 0;
    while at < swaps.len() {
        items.swap(at, swaps[at]);
        at += 1;
    }
}
