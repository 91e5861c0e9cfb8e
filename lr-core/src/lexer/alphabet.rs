//! Classes of characters that no pattern tells apart. A DFA over these needs one state for `\w+`,
//! where one over bytes needs hundreds.

use super::CharSet;
use super::nfa::CharSetId;
use crate::collections::{IdVec, IndexMap, Interner, Order};

crate::id_type! {
    /// Characters that act alike.
    pub ClassId
}

/// A partition of all characters.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// Where each run of one class begins, in order; the first begins at 0 and one at 128.
    pub runs: Vec<(u32, ClassId)>,
    /// A member of each class, a readable one if it has any.
    pub samples: IdVec<ClassId, char>,
}

impl Alphabet {
    /// The coarsest partition that respects `sets`, and the classes in each set.
    pub(super) fn new(
        sets: &Interner<CharSetId, CharSet>,
    ) -> (Self, IdVec<CharSetId, Vec<ClassId>>) {
        let after = |c: char| (c..=char::MAX).nth(1);
        let edges =
            sets.iter().flatten().flat_map(|&(low, high)| [Some(low), after(high)]).flatten();
        let mut starts = edges.chain(['\0', '\u{80}']).collect::<Vec<_>>();
        starts.order();
        starts.dedup();
        let mut holders = vec![Vec::new(); starts.len()];
        for (id, set) in sets.entries() {
            for &(low, high) in set {
                let runs =
                    starts.partition_point(|&c| c < low)..starts.partition_point(|&c| c <= high);
                holders[runs].iter_mut().for_each(|holders| holders.push(id));
            }
        }
        let mut alphabet = Self { runs: Vec::new(), samples: IdVec::default() };
        let mut members: IdVec<CharSetId, Vec<ClassId>> = IdVec::filled(Vec::new(), sets.len());
        let mut classes = IndexMap::default();
        for (nth, (&start, holders)) in starts.iter().zip(holders).enumerate() {
            let class = *classes.entry(holders).or_insert_with_key(|holders| {
                holders.iter().for_each(|&set| members[set].push(alphabet.samples.next_id()));
                alphabet.samples.push(start)
            });
            let in_run = |c: &char| *c >= start && starts.get(nth + 1).is_none_or(|end| c < end);
            let candidates = ['a', '1', '!', ' ']
                .into_iter()
                .filter(in_run)
                .chain([start, alphabet.samples[class]]);
            alphabet.samples[class] = candidates.min_by_key(|&c| awkwardness(c)).unwrap_or(start);
            if start == '\u{80}' || alphabet.runs.last().is_none_or(|run| run.1 != class) {
                alphabet.runs.push((start.into(), class));
            }
        }
        (alphabet, members)
    }

    /// The class of `c`.
    pub fn class_of(&self, c: char) -> ClassId {
        self.runs[self.runs.partition_point(|run| run.0 <= c.into()) - 1].1
    }

    /// The runs outside ASCII.
    pub fn wide_runs(&self) -> &[(u32, ClassId)] {
        &self.runs[self.runs.partition_point(|run| run.0 < 0x80)..]
    }
}

/// Orders characters by how well they read in a message.
pub(super) fn awkwardness(c: char) -> u64 {
    let kind: u64 = match c {
        'a'..='z' => 0,
        '0'..='9' | 'A'..='Z' => 1,
        ' '..='~' => 2,
        _ => 3,
    };
    kind << 32 | u64::from(c)
}
