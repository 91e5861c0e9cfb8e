//! A bit set of ids.

use super::Id;
use std::fmt;
use std::marker::PhantomData;

/// A set of the ids below a bound. Sets that meet in one operation have the same bound.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IdSet<I> {
    words: Box<[u64]>,
    ids: PhantomData<I>,
}

impl<I: Id> IdSet<I> {
    /// An empty set with room for the ids below `bound`.
    pub fn new(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)].into(), ids: PhantomData }
    }

    /// The set of `ids`, which lie below `bound`.
    pub fn of(bound: usize, ids: impl IntoIterator<Item = I>) -> Self {
        let mut set = Self::new(bound);
        for id in ids {
            set.insert(id);
        }
        set
    }

    /// Whether `id` is in the set.
    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        self.words[id.index() / 64] >> (id.index() % 64) & 1 != 0
    }

    /// Adds `id`, and says whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let word = &mut self.words[id.index() / 64];
        let before = *word;
        *word |= 1 << (id.index() % 64);
        *word != before
    }

    /// Takes `id` out.
    pub fn remove(&mut self, id: I) {
        self.words[id.index() / 64] &= !(1 << (id.index() % 64));
    }

    /// Takes everything out.
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Adds all of `other`, and says whether any of it is new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (ours, theirs) = (&mut *self.words, &*other.words);
        let (mut at, mut gained) = (0, 0);
        while at < theirs.len() {
            gained |= theirs[at] & !ours[at];
            ours[at] |= theirs[at];
            at += 1;
        }
        gained != 0
    }

    /// Keeps only what `other` has too.
    pub fn intersect_with(&mut self, other: &Self) {
        let (ours, theirs) = (&mut *self.words, &*other.words);
        let mut at = 0;
        while at < ours.len() {
            ours[at] &= theirs[at];
            at += 1;
        }
    }

    /// Whether the sets have a member in common.
    pub fn overlaps(&self, other: &Self) -> bool {
        let (ours, theirs) = (&*self.words, &*other.words);
        let mut at = 0;
        while at < ours.len() && ours[at] & theirs[at] == 0 {
            at += 1;
        }
        at < ours.len()
    }

    /// Whether the set has no member.
    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = I> + Clone {
        let (mut next_word, mut bits) = (0, 0u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                if next_word == self.words.len() {
                    return None;
                }
                bits = self.words[next_word];
                next_word += 1;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(I::new((next_word - 1) * 64 + bit))
        })
    }

    /// The memory that the set takes, in 8-byte words.
    pub(crate) fn footprint(&self) -> usize {
        self.words.len() + 4
    }
}

impl<I> Default for IdSet<I> {
    /// A set with room for nothing.
    fn default() -> Self {
        Self { words: Box::default(), ids: PhantomData }
    }
}

impl<I: Id> fmt::Debug for IdSet<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
