//! Where a broken token ends. After a bad escape a string still runs to its closing quote, and a
//! lexer that resumed inside it would take every later quote for its opposite.
//!
//! A token is *enclosed* if a sign opens it, a choice of many characters follows, and a sign
//! closes it. A keyword or a number is not, and has no end to look for.

use super::{ClassId, Dfa, DfaStateId};
use crate::collections::IdVec;

/// With this many printable characters to go on with, a state is no step of a fixed word.
const MANY: usize = 10;

/// How much of an enclosed token lies behind a state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Progress {
    Nothing,
    Opened,
    Inside,
}

impl Dfa {
    /// For each state inside an enclosed token, the state from which to look for its end.
    pub(super) fn resumptions(&self) -> IdVec<DfaStateId, Option<DfaStateId>> {
        let classes = |wanted: fn(&char) -> bool| -> Vec<ClassId> {
            (' '..='~').filter(wanted).map(|c| self.alphabet.class_of(c)).collect()
        };
        let (printable, words) = (classes(|_| true), classes(char::is_ascii_alphanumeric));
        let mut signs = classes(char::is_ascii_punctuation);
        signs.extend(self.alphabet.wide_runs().iter().map(|run| run.1));
        crate::collections::sort_distinct(&mut signs);
        signs.retain(|class| !words.contains(class));

        let is_open = |id: DfaStateId| self.states[id].matches.is_empty();
        let mut progress: IdVec<DfaStateId, _> =
            IdVec::filled(Progress::Nothing, self.states.len());
        let mut before: IdVec<DfaStateId, _> = IdVec::filled(Vec::new(), self.states.len());
        let (mut bodies, mut last_steps) = (Vec::new(), Vec::new());
        for (id, state) in self.states.entries() {
            if let Some((parent, class)) = self.parents[id] {
                let opens =
                    if signs.contains(&class) { Progress::Opened } else { Progress::Nothing };
                progress[id] = progress[parent].max(opens);
            }
            let choices = || printable.iter().filter(|&&class| state.next[class].is_some()).count();
            if progress[id] == Progress::Opened && choices() >= MANY {
                progress[id] = Progress::Inside;
            }
            if progress[id] != Progress::Inside || !is_open(id) {
                continue;
            }
            state.next.iter().flatten().for_each(|&next| before[next].push(id));
            if state.next.contains(&Some(id)) {
                bodies.push(id);
            }
            if signs.iter().filter_map(|&class| state.next[class]).any(|next| !is_open(next)) {
                last_steps.push(id);
            }
        }
        let mut found = nearest(last_steps, &before);
        bodies.retain(|&id| found[id].is_some());
        for (resumption, body) in found.iter_mut().zip(nearest(bodies, &before)) {
            *resumption = body.or(*resumption);
        }
        found
    }
}

/// For each state, the first of `goals` that it leads to.
fn nearest(
    mut goals: Vec<DfaStateId>,
    before: &IdVec<DfaStateId, Vec<DfaStateId>>,
) -> IdVec<DfaStateId, Option<DfaStateId>> {
    let mut found: IdVec<DfaStateId, _> = IdVec::filled(None, before.len());
    goals.iter().for_each(|&goal| found[goal] = Some(goal));
    let mut done = 0;
    while let Some(&state) = goals.get(done) {
        done += 1;
        for &earlier in &before[state] {
            if found[earlier].is_none() {
                found[earlier] = found[state];
                goals.push(earlier);
            }
        }
    }
    found
}
