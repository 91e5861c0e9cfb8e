//! The changes to a grammar that cures ask for, made on a draft. Sources and rules keep their ids.

use crate::collections::{IndexSet, sort_distinct};
use crate::grammar::{
    AltId, Alternative, Draft, Grammar, RuleId, RuleKind, Symbol, Token, TokenId,
};

/// How many symbols inlining may add to a grammar. A larger cure is no cure.
const MAX_INLINED_SYMBOLS: usize = 20_000;

/// The draft of `grammar` without the alternatives that are `removed`.
pub(super) fn without(grammar: &Grammar, removed: impl Fn(AltId) -> bool) -> Draft {
    let mut draft = grammar.draft().clone();
    let kept = draft.alternatives.entries().filter(|&(id, _)| !removed(id));
    draft.alternatives = kept.map(|(_, alternative)| alternative.clone()).collect();
    draft
}

/// Gives `alternative` other symbols, and their precedence unless it was given one.
pub(super) fn with_symbols(alternative: &Alternative, symbols: Vec<Symbol>) -> Alternative {
    let mut changed = Alternative::new(alternative.rule, symbols);
    if alternative.last_token() != alternative.precedence {
        changed.precedence = alternative.precedence;
    }
    Alternative { symbols: changed.symbols, precedence: changed.precedence, ..alternative.clone() }
}

/// Does what `#[inline]` on `rule` would, which goes for all instances of a template. Fails for a
/// rule that cannot be inlined.
pub(super) fn inline(draft: &mut Draft, rule: RuleId) -> Option<()> {
    let sources: IndexSet<_> =
        draft.alternatives.iter().filter(|alt| alt.rule == rule).map(|alt| alt.source).collect();
    let instances =
        draft.alternatives.iter().filter(|alt| sources.contains(&alt.source)).map(|alt| alt.rule);
    let mut instances = instances
        .filter(|&other| draft.rules[other].kind == draft.rules[rule].kind)
        .collect::<Vec<_>>();
    sort_distinct(&mut instances);
    instances.into_iter().try_for_each(|instance| substitute(draft, instance))
}

fn substitute(draft: &mut Draft, rule: RuleId) -> Option<()> {
    let bodies = draft
        .alternatives
        .iter()
        .filter(|alt| alt.rule == rule)
        .map(|alt| alt.symbols.clone())
        .collect::<Vec<_>>();
    if !matches!(draft.rules[rule].kind, RuleKind::Written | RuleKind::MidRule)
        || draft.starts.contains(&rule)
        || bodies.iter().flatten().any(|&symbol| symbol == Symbol::Rule(rule))
    {
        return None;
    }
    let (mut alternatives, mut added) = (Vec::new(), 0);
    for alternative in draft.alternatives.iter() {
        let mut pieces = alternative.symbols.split(|&symbol| symbol == Symbol::Rule(rule));
        let mut expansions = vec![pieces.next().unwrap_or_default().to_vec()];
        for piece in pieces {
            let mut longer = Vec::new();
            for (start, body) in
                expansions.iter().flat_map(|start| bodies.iter().map(move |body| (start, body)))
            {
                added += 1 + start.len() + body.len() + piece.len();
                if added > MAX_INLINED_SYMBOLS {
                    return None;
                }
                longer.push([start, body, piece].concat());
            }
            expansions = longer;
        }
        alternatives
            .extend(expansions.into_iter().map(|symbols| with_symbols(alternative, symbols)));
    }
    draft.alternatives = alternatives.into();
    Some(())
}

/// Adds a token called `name`, or as near to that as is free.
pub(super) fn new_name(draft: &mut Draft, name: &str) -> TokenId {
    let names: IndexSet<&String> = draft
        .tokens
        .iter()
        .map(|token| &token.name)
        .chain(draft.rules.iter().map(|rule| &rule.name))
        .collect();
    let mut free = name.to_owned();
    for number in 2.. {
        if !names.contains(&free) {
            break;
        }
        free = format!("{name}_{number}");
    }
    draft.tokens.push(Token::named(free))
}

/// Puts `added` before the symbol at `at` of `alt`, and at that place in the other alternatives
/// that its sugar stands for.
pub(super) fn insert(draft: &mut Draft, alt: AltId, at: usize, added: &[Symbol]) {
    let model = draft.alternatives[alt].clone();
    let (before, after) = model.symbols.split_at(at);
    let is_list = draft.rules[model.rule].kind == RuleKind::List;
    let mut made = IndexSet::default();
    for other in draft.alternatives.iter_mut() {
        if (other.rule, other.source) != (model.rule, model.source) {
            continue;
        }
        let symbols = &other.symbols;
        let is_exact =
            |&cut: &usize| symbols[..cut] == *before || (!is_list && symbols[cut..] == *after);
        let fits = |&cut: &usize| {
            !is_list && is_within(&symbols[..cut], before) && is_within(&symbols[cut..], after)
        };
        let cuts = (0..=symbols.len()).filter(is_exact).chain((0..=symbols.len()).filter(fits));
        // `X* X*` has `X+` twice: once for each side of what is added.
        let mut choices = cuts.map(|cut| [&symbols[..cut], added, &symbols[cut..]].concat());
        if let Some(symbols) = choices.find(|symbols| made.insert(symbols.clone())) {
            *other = with_symbols(other, symbols);
        }
    }
}

/// Whether leaving out some of `whole` gives `part`.
fn is_within(part: &[Symbol], whole: &[Symbol]) -> bool {
    let mut whole = whole.iter();
    part.iter().all(|symbol| whole.any(|other| other == symbol))
}
