//! Past a limit, the end of a group or of an alternative with an inlined operator is cut off as a
//! rule of its own. That is harmless unless the parser then has a choice to make about it.

use crate::lower::Program;
use crate::messages::Messages;
use lr_core::grammar::{AltId, Symbol};
use lr_core::table::Construction;

/// Reports the cuts that could change the parse, and says whether there is none.
pub fn check(program: &Program<'_>, construction: &Construction, messages: &mut Messages) -> bool {
    let Construction { grammar, automaton, table, .. } = construction;
    let cut_in = |alt: AltId| {
        let parts = grammar[alt].symbols.iter().copied().filter_map(Symbol::rule);
        parts.chain([grammar[alt].rule]).find_map(|rule| program.cuts.get(&rule))
    };
    let mut is_harmless = true;
    for contest in table.contests.iter().filter(|_| !program.cuts.is_empty()) {
        let (_, reductions) = automaton.states[contest.state].contenders(grammar, contest.token);
        for cut in reductions.into_iter().filter_map(cut_in) {
            messages.error(program.sources[cut.source].extent, cut.message.clone());
            is_harmless = false;
        }
    }
    is_harmless
}
