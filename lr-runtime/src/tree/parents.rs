//! Finds the parent of an entry: the nearest one before it whose descendants reach it.
//!
//! A link in each entry would make a tree a third larger. Instead, each block of entries has how far
//! it reaches, and so has each block of blocks, so that a search passes over most of them.

use super::entry::Entry;
use alloc::vec::Vec;

const BLOCK: usize = 32;

#[derive(Clone)]
pub(super) struct Parents {
    /// From the smallest blocks up. The last level is one block.
    levels: Vec<Vec<u32>>,
}

impl Parents {
    pub(super) fn new(entries: &[Entry]) -> Self {
        let mut levels = Vec::new();
        if entries.len() > BLOCK {
            let blocks = entries.chunks(BLOCK).zip((0..).step_by(BLOCK)).map(|(block, first)| {
                let reaches = block
                    .iter()
                    .enumerate()
                    .map(|(at, entry)| (first + at + entry.descendants()) as u32);
                reaches.fold(0, u32::max)
            });
            levels.push(blocks.collect::<Vec<_>>());
        }
        while let Some(level) = levels.last().filter(|level| level.len() > BLOCK) {
            let blocks = level.chunks(BLOCK).map(|block| block.iter().copied().fold(0, u32::max));
            levels.push(blocks.collect());
        }
        Self { levels }
    }

    pub(super) fn of(&self, entries: &[Entry], child: usize) -> Option<usize> {
        let reaches = |height: usize, at: usize| match height.checked_sub(1) {
            None => at + entries[at].descendants() >= child,
            Some(level) => self.levels[level][at] as usize >= child,
        };
        let (mut height, mut before) = (0, child);
        let mut found = loop {
            if before == 0 {
                return None;
            }
            match (before - before % BLOCK..before).rfind(|&at| reaches(height, at)) {
                Some(at) => break at,
                None => (height, before) = (height + 1, before / BLOCK),
            }
        };
        for height in (0..height).rev() {
            found = (found * BLOCK..(found + 1) * BLOCK).rfind(|&at| reaches(height, at))?;
        }
        Some(found)
    }
}
