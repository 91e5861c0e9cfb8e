//! Holds a table's conflicts against a file's `%expect` and `%expect-rr`, counted as Bison does.

use crate::automaton::{Method, StateId};
use crate::cli::read::{Expected, GrammarFile, Message, Notation};
use crate::collections::{Id, IdSet, IdVec};
use crate::explain::counted;
use crate::grammar::{AltId, SourceId};
use crate::limits::TooLarge;
use crate::table::{ConflictCounts, Construction, Contest};

/// The conflicts of a table, as its file sees them.
pub struct Tally {
    /// The conflicts that count. In a yacc file, those of unreachable states do not.
    pub counts: ConflictCounts,
    /// Each alternative that is declared to have other numbers than it has.
    pub miscounts: Vec<(SourceId, Message)>,
    states: IdSet<StateId>,
    /// Those whose own declaration accepts their conflicts.
    accepting: IdSet<AltId>,
}

impl Tally {
    /// `built` is made from the grammar of `file`.
    pub fn new(file: &GrammarFile, built: &Construction) -> Self {
        let Construction { grammar, table, .. } = built;
        let states = match file.notation == Notation::Yacc && !file.keeps_unreachable_states {
            true => reachable(built),
            false => IdSet::of(table.rows.len(), table.rows.ids()),
        };
        let mut counts = ConflictCounts::default();
        let mut of_alt: IdVec<AltId, _> = IdVec::filled(counts, grammar.alternatives().len());
        for contest in table.conflicts().filter(|contest| states.contains(contest.state)) {
            let resolution = &contest.resolution;
            let add = |counts: &mut ConflictCounts| {
                counts.shift_reduce += usize::from(resolution.shift);
                counts.reduce_reduce += resolution.reductions.len() - 1;
            };
            add(&mut counts);
            resolution.reductions.iter().for_each(|&alt| add(&mut of_alt[alt]));
        }
        let (mut miscounts, mut accepting) = (Vec::new(), IdSet::new(of_alt.len()));
        for (alt, expected) in file.expected_of.iter().filter(|each| grammar.is_useful(each.0)) {
            match miscount("this alternative", expected, of_alt[*alt]) {
                Some(message) => miscounts.push((SourceId::new(alt.index()), message)),
                // A number for the whole file includes those of its alternatives.
                None if file.expected.counts().is_some() => {}
                None => _ = accepting.insert(*alt),
            }
        }
        Self { counts, miscounts, states, accepting }
    }

    /// Whether the conflict `contest` counts, and is left for the whole file to accept.
    pub fn is_open(&self, contest: &Contest) -> bool {
        self.states.contains(contest.state)
            && !contest.resolution.reductions.iter().all(|&alt| self.accepting.contains(alt))
    }
}

/// Where the numbers in a GLR file are wrong: those of the whole file, then those of alternatives.
///
/// There they accept nothing, and only keep watch on the conflicts that become forks. So they are
/// held against the table for which they were written, which is Bison's.
pub fn miscounted_forks(file: &GrammarFile) -> Result<Vec<(Option<SourceId>, Message)>, TooLarge> {
    if file.expected.counts().is_none() && file.expected_of.is_empty() {
        return Ok(Vec::new());
    }
    let method = file.lr_type.unwrap_or(Method::Lalr);
    let tally = Tally::new(file, &Construction::new(file.grammar.clone(), method)?);
    let whole = miscount(&format!("under {method}, the grammar"), &file.expected, tally.counts);
    let parts = tally.miscounts.into_iter().map(|(source, message)| (Some(source), message));
    Ok(whole.map(|message| (None, message)).into_iter().chain(parts).collect())
}

fn miscount(subject: &str, expected: &Expected, found: ConflictCounts) -> Option<Message> {
    let declared = expected.counts().filter(|&declared| declared != found)?;
    let text = format!(
        "{subject} has {} shift/reduce and {}, but is declared to have {} and {}",
        found.shift_reduce,
        counted(found.reduce_reduce, "reduce/reduce conflict"),
        declared.shift_reduce,
        declared.reduce_reduce
    );
    Some(Message { text, span: expected.span() })
}

/// The states that gotos, and the shifts that precedence has left, lead to.
fn reachable(Construction { grammar, table, .. }: &Construction) -> IdSet<StateId> {
    let mut pending: Vec<_> = (0..grammar.starts().len()).map(StateId::start).collect();
    let mut found = IdSet::of(table.rows.len(), pending.iter().copied());
    while let Some(state) = pending.pop() {
        let targets = table.rows[state].transitions().map(|(_, to)| to);
        pending.extend(targets.filter(|&to| found.insert(to)));
    }
    found
}
