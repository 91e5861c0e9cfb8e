//! Which methods take a grammar.

use super::{counted, operator};
use crate::terminal::with_progress;
use lr_core::automaton::Method;
use lr_core::cli::operator::Relations;
use lr_core::grammar::Grammar;
use lr_core::table::{ConflictCounts, Construction};

/// The states of LALR up to which a command builds canonical LR(1) without being asked to.
pub const MAX_STATES_FOR_CANONICAL: usize = 2_000;

pub struct Verdict {
    pub method: &'static str,
    /// Whether no conflict is left once precedence is applied; `None` if that is not known.
    pub takes: Option<bool>,
    pub states: Option<usize>,
    pub conflicts: Option<ConflictCounts>,
    pub remark: String,
}

impl Verdict {
    pub const HEADER: [&'static str; 4] = ["Method", "States", "Takes it", "Why not"];

    pub fn row(&self) -> Vec<String> {
        let takes = self.takes.map_or("?", |takes| if takes { "yes" } else { "no" });
        let states = self.states.map_or_else(String::new, |states| states.to_string());
        vec![self.method.to_owned(), states, takes.to_owned(), self.remark.clone()]
    }
}

/// `1 shift/reduce conflict, 2 reduce/reduce conflicts`, or nothing.
pub fn conflicts(counts: ConflictCounts) -> String {
    let kinds = [
        (counts.shift_reduce, "shift/reduce conflict"),
        (counts.reduce_reduce, "reduce/reduce conflict"),
    ];
    let found = kinds.into_iter().filter(|kind| kind.0 > 0);
    found.map(|(count, kind)| counted(count, kind)).collect::<Vec<_>>().join(", ")
}

/// The LR methods, weakest first, then `operator`. Unless `is_thorough`, a canonical automaton
/// that would take long is left out.
pub fn of(grammar: &Grammar, is_thorough: bool) -> Vec<Verdict> {
    let mut verdicts: Vec<Verdict> = Vec::new();
    for method in Method::ALL {
        let weaker = verdicts.last();
        let is_slow = weaker
            .is_some_and(|ielr| ielr.states.is_none_or(|states| states > MAX_STATES_FOR_CANONICAL));
        let is_wanted = method != Method::Lr1 || is_thorough || !is_slow;
        let build = || Construction::new(grammar.clone(), method).ok();
        let doing = format!("constructing the {method} automaton");
        let built = is_wanted.then(|| with_progress(&doing, build)).flatten();
        let counts = built.as_ref().map(|built| built.table.conflict_counts());
        // IELR has a conflict exactly when canonical LR(1) has one.
        let implied = weaker.filter(|_| method == Method::Lr1).and_then(|ielr| ielr.takes);
        verdicts.push(Verdict {
            method: method.name(),
            takes: counts.map(|counts| counts == ConflictCounts::default()).or(implied),
            states: built.map(|built| built.automaton.states.len()),
            conflicts: counts,
            remark: counts.map_or_else(|| "(too large to construct)".to_owned(), conflicts),
        });
    }
    let remark = match Relations::new(grammar).map(|relations| relations.conflicts().len()) {
        Ok(0) => String::new(),
        Ok(cells) => counted(cells, "cell") + " with several relations",
        Err(unfit) => operator::fault(grammar, unfit).0,
    };
    let takes = Some(remark.is_empty());
    verdicts.push(Verdict { method: "operator", takes, states: None, conflicts: None, remark });
    verdicts
}
