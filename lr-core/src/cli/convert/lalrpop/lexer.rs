//! The patterns of the built-in lexer, and which of them wins a tie: that of the earlier block of
//! `match`, and within one block a literal.

use super::patterns::Pattern;
use super::usage::Usage;
use crate::cli::read::lalrpop::Expansion;
use crate::cli::read::lalrpop::ast::{Matcher, Terminal, TokenLine};
use crate::cli::read::lalrpop::nodes::{Kind, NodeId};
use crate::cli::read::{Message, Span};
use crate::collections::IndexSet;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

/// The memory for the automata of all patterns.
const MAX_NFA_BYTES: usize = 4 << 20;
const MAX_DFA_BYTES: usize = 32 << 20;

static WHITESPACE: Terminal<'static> = Terminal::Regex(r"\s+");

pub(super) struct Entry<'a, 's> {
    pub line: Option<&'a TokenLine<'s>>,
    /// The terminal's node, if it has no line.
    pub node: Option<NodeId>,
    /// What rules call it; `None` for text that is skipped.
    pub terminal: Option<&'a Terminal<'s>>,
    pub text: &'a Terminal<'s>,
    pub pattern: Pattern,
    /// The higher wins.
    pub rank: usize,
    /// Different for each regular expression that ties with another.
    pub priority: usize,
    pub can_win: bool,
    span: Span,
}

/// The lines of `match`, then the terminals that have none, then the default skip.
pub(super) fn entries<'a, 's>(
    expansion: &'a Expansion<'s>,
    usage: &Usage,
    warnings: &mut Vec<Message>,
) -> Result<Vec<Entry<'a, 's>>, Message> {
    let Expansion { syntax, nodes, .. } = expansion;
    if syntax.token.is_some() {
        return Ok(Vec::new());
    }
    let (mut all, mut texts, mut terminals) =
        (Vec::new(), IndexSet::default(), IndexSet::default());
    let entry = |terminal, text: &'a Terminal<'s>, tier: usize, span: &Span| {
        let pattern = Pattern::new(text).map_err(|cause| Message::at(span.clone(), cause))?;
        let (rank, span) =
            (2 * tier + usize::from(matches!(text, Terminal::Quoted(_))), span.clone());
        Ok(Entry {
            line: None,
            node: None,
            terminal,
            text,
            pattern,
            rank,
            priority: 0,
            can_win: false,
            span,
        })
    };
    for line in &syntax.tokens {
        let Matcher::Text(text, tier) = &line.matcher else { continue };
        if !texts.insert(text) || line.terminal.as_ref().is_some_and(|each| !terminals.insert(each))
        {
            let text = "an earlier line has this pattern or gives this terminal; join their patterns with `|`";
            return Err(Message::at(line.span.clone(), text));
        }
        all.push(Entry {
            line: Some(line),
            ..entry(line.terminal.as_ref(), text, *tier, &line.span)?
        });
    }
    for &id in usage.tokens.keys() {
        if let (Kind::Token(terminal), Some(tier)) = (&nodes[id].kind, syntax.catch_all)
            && !terminals.contains(terminal)
        {
            all.push(Entry {
                node: Some(id),
                ..entry(Some(terminal), terminal, tier, &nodes[id].span)?
            });
        }
    }
    if all.iter().all(|entry| entry.terminal.is_some()) {
        all.push(entry(None, &WHITESPACE, usize::MAX / 2, &syntax.header.span)?);
    }
    settle(&mut all, syntax.text)?;
    let text = "this never matches, because other patterns win on all its texts; nor will it in the module";
    warnings.extend(
        all.iter()
            .filter(|entry| !entry.can_win)
            .map(|entry| Message::at(entry.span.clone(), text)),
    );
    Ok(all)
}

/// Finds the entries that can win, and gives priorities to those that need one.
fn settle(entries: &mut [Entry<'_, '_>], text: &str) -> Result<(), Message> {
    let too_large = || {
        let text = format!(
            "the automaton of the lexer grows past the limit of {} MiB",
            MAX_DFA_BYTES >> 20
        );
        Message { text, span: None }
    };
    let mut tied = IndexSet::default();
    for mut tie in ties(entries).ok_or_else(too_large)? {
        tie.sort_by_key(|&nth| entries[nth].rank);
        if let [.., one, other] = tie[..]
            && entries[one].rank == entries[other].rank
        {
            let cause = format!(
                "this and {} match the same text, and neither is in an earlier block of `match`",
                &text[entries[one].span.clone()]
            );
            return Err(Message::at(entries[other].span.clone(), cause));
        }
        tie.last().into_iter().for_each(|&winner| entries[winner].can_win = true);
        tie.retain(|&nth| matches!(entries[nth].text, Terminal::Regex(_)));
        tied.extend(tie.iter().copied().filter(|_| tie.len() > 1));
    }
    tied.sort_by_cached_key(|&nth| (entries[nth].rank, nth));
    tied.into_iter().zip(0..).for_each(|(nth, priority)| entries[nth].priority = priority);
    Ok(())
}

/// Each set of entries that match one text.
fn ties(entries: &[Entry<'_, '_>]) -> Option<IndexSet<Vec<usize>>> {
    let patterns: Vec<_> = entries.iter().map(|entry| &entry.pattern.hir).collect();
    let config = thompson::Config::new()
        .which_captures(WhichCaptures::None)
        .nfa_size_limit(Some(MAX_NFA_BYTES));
    let nfa = thompson::Compiler::new().configure(config).build_many_from_hir(&patterns).ok()?;
    // A full cache is then an error, and so the states that have been seen stay valid.
    let config = DFA::config()
        .match_kind(MatchKind::All)
        .cache_capacity(MAX_DFA_BYTES)
        .minimum_cache_clear_count(Some(0));
    let dfa = DFA::builder().configure(config).build_from_nfa(nfa).ok()?;
    let cache = &mut dfa.create_cache();
    let bytes: Vec<_> =
        dfa.byte_classes().representatives(..).filter_map(|unit| unit.as_u8()).collect();
    let (mut states, mut ties, mut done) = (IndexSet::default(), IndexSet::default(), 0);
    states.insert(dfa.start_state(cache, &start::Config::new().anchored(Anchored::Yes)).ok()?);
    while let Some(&state) = states.get_index(done) {
        done += 1;
        for &byte in &bytes {
            states.insert(dfa.next_state(cache, state, byte).ok()?);
        }
        let end = dfa.next_eoi_state(cache, state).ok()?;
        if end.is_match() {
            let matches = 0..dfa.match_len(cache, end);
            ties.insert(matches.map(|nth| dfa.match_pattern(cache, end, nth).as_usize()).collect());
        }
    }
    Some(ties)
}
