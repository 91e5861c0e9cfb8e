//! `#[precedence]` and `#[assoc]`, which stand for one rule a level. They are no yacc precedence:
//! they say which level each mention of the rule means, also within groups and arguments.

use super::ast::{Alternative, Form, Rule, Side, Symbol};
use crate::cli::read::Message;
use std::collections::BTreeMap;

/// Keeps the copies of a rule's type and parameters few.
const MAX_LEVELS: usize = 200;

/// The rules that `rule` stands for, the tightest first. The last has its name.
pub(super) fn split(mut rule: Rule<'_>) -> Result<Vec<Rule<'_>>, Message> {
    let is_ranked = |each: &Alternative<'_>| each.level.is_some() || each.side.is_some();
    if !rule.alternatives.iter().any(is_ranked) {
        return Ok(vec![rule]);
    } else if !rule.parameters.is_empty() {
        return Err(Message::at(rule.span, "a macro cannot have levels of precedence"));
    }
    let mut levels: BTreeMap<u32, Vec<(Side, Alternative<'_>)>> = BTreeMap::new();
    // What an alternative without attributes gets, and whether some features would change that.
    let (mut inherited, mut is_certain) = (None, true);
    for alternative in std::mem::take(&mut rule.alternatives) {
        let refuse = |text| Err(Message::at(alternative.span.clone(), text));
        let (level, side) = match (alternative.level, inherited) {
            (Some(level), _) => (level, Side::All),
            (None, Some(inherited)) if is_certain => inherited,
            (None, Some(_)) => {
                return refuse(
                    "this alternative takes its level or side from one under `#[cfg]`; give it a `#[precedence]` of its own",
                );
            }
            (None, None) => return refuse("the first alternative needs a `#[precedence]`"),
        };
        let own = (level, alternative.side.unwrap_or(side));
        is_certain =
            alternative.conditions.predicates.is_empty() || (is_certain && inherited == Some(own));
        inherited = Some(own);
        levels.entry(level).or_default().push((own.1, alternative));
    }
    if levels.len() > MAX_LEVELS {
        return Err(Message::at(rule.span, format!("a rule has at most {MAX_LEVELS} levels")));
    }
    let (count, mut rules) = (levels.len(), Vec::<Rule<'_>>::new());
    let (mut notes, closing) = (std::mem::take(&mut rule.notes), std::mem::take(&mut rule.closing));
    for (level, alternatives) in levels {
        let mut own = Rule { notes: std::mem::take(&mut notes), ..rule.clone() };
        if rules.len() + 1 < count {
            // No name in the file has this sign, so no rule there is taken for a level.
            (own.name, own.is_level, own.visibility) =
                (format!("{}`{level}", rule.name), true, None);
        }
        let tighter = rules.last().map(|last| last.name.as_str());
        for (side, mut alternative) in alternatives {
            let [first, others] = match (side, tighter) {
                (Side::All, _) => [own.name.as_str(); 2],
                (Side::Left | Side::Right, Some(tighter)) => [&own.name, tighter],
                (Side::None, Some(tighter)) => [tighter; 2],
                (_, None) => {
                    let text = "the tightest level can have no `#[assoc]`";
                    return Err(Message::at(alternative.span, text));
                }
            };
            let names = &mut std::iter::once(first).chain(std::iter::repeat(others));
            rename(&mut alternative.symbols, &rule.name, side == Side::Right, names);
            own.alternatives.push(alternative);
        }
        own.alternatives.extend(tighter.map(|name| Alternative {
            symbols: vec![Symbol::plain(rule.span.clone(), Form::Name(name.into(), Vec::new()))],
            span: rule.span.clone(),
            extent: rule.span.clone(),
            ..Alternative::default()
        }));
        rules.push(own);
    }
    if let Some(last) = rules.last_mut() {
        last.closing = closing;
    }
    Ok(rules)
}

/// Gives each mention of `rule` the next of `names`.
fn rename<'n>(
    symbols: &mut [Symbol<'_>],
    rule: &str,
    is_backwards: bool,
    names: &mut impl Iterator<Item = &'n str>,
) {
    for nth in 0..symbols.len() {
        let symbol = &mut symbols[if is_backwards { symbols.len() - 1 - nth } else { nth }];
        match &mut symbol.form {
            Form::Name(name, inner) if inner.is_empty() && name == rule => {
                *name = names.next().unwrap_or(rule).to_owned();
            }
            _ => rename(symbol.inner_mut(), rule, is_backwards, names),
        }
    }
}
