//! An interner, and a set and a map made of it. All keep the order of insertion.
//!
//! The standard tables are some seventy functions to compile for each type of key, and slow
//! unoptimised. Here the table is compiled once, and knows keys only by their hash and position.

use super::{Id, IdVec};
use rustc_hash::FxHasher;
use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, Index};

/// The upper half of a key's hash.
#[derive(Clone, Copy)]
struct Digest(u32);

impl Digest {
    fn of<K: Hash + ?Sized>(key: &K) -> Self {
        let mut hasher = FxHasher::default();
        key.hash(&mut hasher);
        Self((hasher.finish().wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32)
    }
}

/// Open addressing, at most half full. A slot holds a digest above a position plus one, or else 0.
#[derive(Clone, Debug, Default)]
struct Table {
    slots: Vec<u64>,
}

impl Table {
    /// The position of the next key with `digest`, after the slots already `passed`.
    fn candidate(&self, Digest(digest): Digest, passed: &mut usize) -> Option<usize> {
        let slots = self.slots.as_slice();
        let home = home(digest, slots.len());
        while *passed < slots.len() {
            let slot = slots[(home + *passed) & (slots.len() - 1)];
            *passed += 1;
            if slot == 0 {
                break;
            } else if (slot >> 32) as u32 == digest {
                return Some(slot as u32 as usize - 1);
            }
        }
        None
    }

    /// Positions must come in order.
    fn add(&mut self, Digest(digest): Digest, position: usize) {
        assert!(position < 1 << 31, "the limits keep ids within 32 bits");
        if 2 * position >= self.slots.len() {
            let mut old = std::mem::replace(&mut self.slots, vec![0; (4 * position).max(8)]);
            while let Some(slot) = old.pop() {
                place(self.slots.as_mut_slice(), slot);
            }
        }
        place(self.slots.as_mut_slice(), (digest as u64) << 32 | (position as u64 + 1));
    }
}

#[inline(always)]
fn home(digest: u32, slots: usize) -> usize {
    ((digest as u64 * slots as u64) >> 32) as usize
}

fn place(slots: &mut [u64], slot: u64) {
    let mut at = home((slot >> 32) as u32, slots.len());
    while slot != 0 && slots[at] != 0 {
        at = (at + 1) & (slots.len() - 1);
    }
    slots[at] |= slot;
}

/// Distinct keys, each with the id of its position.
#[derive(Clone, Debug)]
pub struct Interner<I, K> {
    keys: IdVec<I, K>,
    table: Table,
}

crate::id_type!(
    /// Where a key stands in a set or a map.
    pub Position
);

/// Distinct keys that need no id of their own type.
pub type HashSet<K> = Interner<Position, K>;

impl<I: Id, K: Hash + Eq> Interner<I, K> {
    fn find<Q: Hash + Eq + ?Sized>(&self, digest: Digest, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        let (keys, mut passed): (&[K], _) = (&self.keys, 0);
        loop {
            match self.table.candidate(digest, &mut passed) {
                Some(position) if keys[position].borrow() != key => {}
                found => return found,
            }
        }
    }

    /// The id of `key`, which is the next one if the key is new.
    pub fn intern(&mut self, key: K) -> I {
        let digest = Digest::of(&key);
        if let Some(position) = self.find(digest, &key) {
            return I::new(position);
        }
        self.table.add(digest, self.keys.len());
        self.keys.push(key)
    }

    /// Adds `key`, and says whether it was new.
    pub fn insert(&mut self, key: K) -> bool {
        self.keys.len() == self.intern(key).index()
    }

    /// Whether `key` is there.
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(Digest::of(key), key).is_some()
    }

    /// The keys alone.
    pub fn into_keys(self) -> IdVec<I, K> {
        self.keys
    }
}

impl<I, K> Default for Interner<I, K> {
    fn default() -> Self {
        Self { keys: IdVec::default(), table: Table::default() }
    }
}

impl<I, K> Deref for Interner<I, K> {
    type Target = IdVec<I, K>;

    #[inline(always)]
    fn deref(&self) -> &IdVec<I, K> {
        &self.keys
    }
}

impl<I: Id, K: Hash + Eq> Extend<K> for Interner<I, K> {
    fn extend<T: IntoIterator<Item = K>>(&mut self, keys: T) {
        for key in keys {
            self.intern(key);
        }
    }
}

impl<I: Id, K: Hash + Eq> FromIterator<K> for Interner<I, K> {
    fn from_iter<T: IntoIterator<Item = K>>(keys: T) -> Self {
        let mut interner = Self::default();
        interner.extend(keys);
        interner
    }
}

/// A value for each of some keys.
#[derive(Clone, Debug)]
pub struct HashMap<K, V> {
    keys: HashSet<K>,
    values: Vec<V>,
}

impl<K: Hash + Eq, V> HashMap<K, V> {
    /// The value of `key`.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        match self.keys.find(Digest::of(key), key) {
            Some(position) => Some(&self.values.as_slice()[position]),
            None => None,
        }
    }

    /// Whether `key` has a value.
    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.contains(key)
    }

    /// Gives `key` its `value`, and returns the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let position = self.keys.intern(key).index();
        if position < self.values.len() {
            return Some(std::mem::replace(&mut self.values.as_mut_slice()[position], value));
        }
        self.values.push(value);
        None
    }

    /// The value of `key`, which is `value` if it had none.
    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        self.get_or_insert_with(key, |_| value)
    }

    /// The value of `key`, which is made from it if it had none.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let position = self.keys.intern(key);
        if position.index() == self.values.len() {
            self.values.push(make(&self.keys[position]));
        }
        &mut self.values.as_mut_slice()[position.index()]
    }

    /// The keys.
    pub fn keys(&self) -> std::slice::Iter<'_, K> {
        self.keys.iter()
    }
}

impl<K, V> Default for HashMap<K, V> {
    fn default() -> Self {
        Self { keys: HashSet::default(), values: Vec::new() }
    }
}

impl<K: Hash + Eq + Borrow<Q>, Q: Hash + Eq + ?Sized, V> Index<&Q> for HashMap<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("only known keys are looked up")
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for HashMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

#[cfg(test)]
mod tests {
    use super::HashMap;
    use std::collections::BTreeMap;
    use std::fmt::Debug;
    use std::hash::{Hash, Hasher};

    /// Has one of three hashes.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Colliding(u64);

    impl Hash for Colliding {
        fn hash<H: Hasher>(&self, state: &mut H) {
            (self.0 % 3).hash(state);
        }
    }

    fn check<K: Copy + Debug + Hash + Ord>(keys: impl Iterator<Item = K>) {
        let (mut ours, mut standard, mut order) = (HashMap::default(), BTreeMap::new(), Vec::new());
        for (value, key) in keys.enumerate() {
            assert_eq!(ours.get(&key), standard.get(&key));
            order.extend((!standard.contains_key(&key)).then_some(key));
            match value % 2 {
                0 => assert_eq!(ours.insert(key, value), standard.insert(key, value)),
                _ => {
                    assert_eq!(ours.get_or_insert(key, value), standard.entry(key).or_insert(value))
                }
            }
        }
        assert_eq!(ours.keys().as_slice(), order);
        assert!(standard.iter().all(|(key, value)| ours[key] == *value));
    }

    #[test]
    fn agrees_with_the_standard_map_and_keeps_the_order() {
        check((0..50_000u64).map(|nth| nth * nth % 20_011));
        check((0..1_000).map(|nth| Colliding(nth * nth % 401)));
    }
}
