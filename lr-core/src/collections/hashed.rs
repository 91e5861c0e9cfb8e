//! Hash tables. They keep the order of insertion, so that output is the same everywhere.

use super::{Id, IdVec};
use rustc_hash::FxBuildHasher;
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::Index;

/// A map with a cheap hasher.
pub type IndexMap<K, V> = indexmap::IndexMap<K, V, FxBuildHasher>;
/// A set with a cheap hasher.
pub type IndexSet<K> = indexmap::IndexSet<K, FxBuildHasher>;

/// Distinct keys, each with the id of its position.
#[derive(Clone, Debug)]
pub struct Interner<I, K>(IndexSet<K>, PhantomData<I>);

impl<I: Id, K: Hash + Eq> Interner<I, K> {
    /// The id of `key`, which is the next one if the key is new.
    pub fn intern(&mut self, key: K) -> I {
        I::new(self.0.insert_full(key).0)
    }

    /// All keys with their ids, in order.
    pub fn entries(&self) -> impl Iterator<Item = (I, &K)> {
        self.0.iter().enumerate().map(|(index, key)| (I::new(index), key))
    }

    /// The keys alone.
    pub fn into_keys(self) -> IdVec<I, K> {
        self.0.into_iter().collect()
    }
}

impl<I, K> Default for Interner<I, K> {
    fn default() -> Self {
        Self(IndexSet::default(), PhantomData)
    }
}

impl<I, K> std::ops::Deref for Interner<I, K> {
    type Target = IndexSet<K>;

    fn deref(&self) -> &IndexSet<K> {
        &self.0
    }
}

impl<I: Id, K> Index<I> for Interner<I, K> {
    type Output = K;

    fn index(&self, id: I) -> &K {
        &self.0[id.index()]
    }
}

impl<I, K: Hash + Eq> FromIterator<K> for Interner<I, K> {
    fn from_iter<T: IntoIterator<Item = K>>(keys: T) -> Self {
        Self(keys.into_iter().collect(), PhantomData)
    }
}
