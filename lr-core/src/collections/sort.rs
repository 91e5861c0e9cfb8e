//! Sorting through one instance of the standard sort. Each further pair of element type and key
//! would be some thirty functions for every user to compile.

use super::Id;

/// For slices.
pub trait SortByRank<T> {
    /// A stable sort that asks for each element's rank once, in order.
    fn sort_by_rank(&mut self, rank: impl FnMut(&T) -> u64);
}

impl<T> SortByRank<T> for [T] {
    fn sort_by_rank(&mut self, mut rank: impl FnMut(&T) -> u64) {
        if self.len() < 2 {
            return;
        }
        let mut ranks = Vec::with_capacity(self.len());
        while ranks.len() < self.len() {
            ranks.push(u128::from(rank(&self[ranks.len()])) << 64 | ranks.len() as u128);
        }
        arrange(&mut ranks, &mut |a, b| self.swap(a, b));
    }
}

/// Makes the swaps that sort `ranks`, each of which has its position in its lower half.
fn arrange(ranks: &mut [u128], swap: &mut dyn FnMut(usize, usize)) {
    ranks.sort_unstable();
    let mut first = 0;
    while first < ranks.len() {
        let mut to = first;
        loop {
            let from = std::mem::replace(&mut ranks[to], to as u128) as u64 as usize;
            if from == first {
                break;
            }
            swap(to, from);
            to = from;
        }
        first += 1;
    }
}

/// Sorts `ids`, and leaves each in once.
pub fn sort_distinct<I: Id>(ids: &mut Vec<I>) {
    ids.sort_by_rank(|id| id.rank());
    ids.dedup();
}

#[cfg(test)]
mod tests {
    use super::SortByRank;

    #[test]
    fn agrees_with_the_stable_sort() {
        for len in 0..200u64 {
            let mut ours: Vec<_> = (0..len).map(|nth| ((nth * nth * 7 + len) % 13, nth)).collect();
            let mut standard = ours.clone();
            ours.sort_by_rank(|each| u64::MAX - each.0);
            standard.sort_by_key(|each| u64::MAX - each.0);
            assert_eq!(ours, standard);
        }
    }
}
