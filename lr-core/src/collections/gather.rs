//! `collect` and `extend` for vectors, as plain loops. The standard ones are a dozen functions for
//! every user to compile at each call, because each call has its own type of iterator.

/// For iterators.
pub trait CollectVec: Iterator + Sized {
    /// All items.
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        #[expect(clippy::while_let_on_iterator, reason = "`for` would compile `into_iter` too")]
        while let Some(item) = self.next() {
            all.push(item);
        }
        all
    }
}

impl<I: Iterator> CollectVec for I {}

/// For vectors.
pub trait PushAll<T> {
    /// Adds `items` at the end.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
