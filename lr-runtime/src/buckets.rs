//! A map whose keys begin with a position. Every parser that reports errors links this, and a `BTreeMap`
//! would add its code for each type of key.

use alloc::vec::Vec;

/// Keeps a sorted list for each `WIDTH` positions, which must have few entries between them.
pub(crate) struct Buckets<K, V, const WIDTH: usize>(Vec<Vec<((usize, K), V)>>);

impl<K, V, const WIDTH: usize> Default for Buckets<K, V, WIDTH> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V, const WIDTH: usize> Buckets<K, V, WIDTH> {
    #[inline]
    pub(crate) fn get(&self, key: &(usize, K)) -> Option<&V> {
        let bucket = self.0.get(key.0 / WIDTH)?;
        Some(&bucket[search(bucket, key).ok()?].1)
    }

    pub(crate) fn insert(&mut self, key: (usize, K), value: V) {
        while self.0.len() <= key.0 / WIDTH {
            self.0.push(Vec::new());
        }
        let bucket = &mut self.0[key.0 / WIDTH];
        match search(bucket, &key) {
            Ok(at) => bucket[at].1 = value,
            Err(at) => bucket.insert(at, (key, value)),
        }
    }

    /// Forgets the entries after the position `last`.
    #[inline]
    pub(crate) fn cut_after(&mut self, last: usize) {
        if last / WIDTH < self.0.len() {
            self.0.truncate(last / WIDTH + 1);
            while self.0[last / WIDTH].pop_if(|(key, _)| key.0 > last).is_some() {}
        }
    }
}

#[inline(never)]
fn search<K: Ord, V>(bucket: &[(K, V)], key: &K) -> Result<usize, usize> {
    bucket.binary_search_by(|entry| entry.0.cmp(key))
}
