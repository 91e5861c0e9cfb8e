// The wording of a syntax error. The macro words a failed `#[accepts]` with it, and lr-runtime,
// which can depend on nothing else, has the macro paste it in. So it uses only `alloc`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A message lists this many things, or else [`SHORT_LIST`] of them and counts the rest.
const LONG_LIST: usize = 12;
const SHORT_LIST: usize = 6;

/// A token that can stand next.
pub(crate) struct Wanted<'a> {
    pub(crate) name: &'a str,
    /// The label of the rule that it would begin.
    pub(crate) label: Option<&'a str>,
    /// The height of the stack that takes it; the lower, the more it completes.
    pub(crate) height: usize,
}

/// `expected A, B or C, found D`.
pub(crate) fn complaint(wanted: &[Wanted<'_>], found: &str) -> String {
    let labelled = wanted.iter().filter_map(|each| Some((each.label?, 0)));
    let plain = wanted.iter().filter(|each| each.label.is_none());
    let mut all: Vec<(&str, usize)> = Vec::new();
    for entry in labelled.chain(plain.map(|each| (each.name, each.height + 1))) {
        // Only labels repeat, and a literal's name is no label.
        if entry.0.starts_with('`') || all.iter().all(|known| known.0 != entry.0) {
            all.push(entry);
        }
    }
    let others = (all.len() > LONG_LIST).then(|| all.len() - SHORT_LIST);
    let mut message = String::from(if all.is_empty() { "unexpected " } else { "expected " });
    let count = if others.is_some() { SHORT_LIST } else { all.len() };
    for nth in 0..count {
        // A sort would add over 4 KiB to every parser, and a list to `join` nearly as much.
        let lowest = others.and_then(|_| (0..all.len()).min_by_key(|&at| all[at].1));
        message += all.remove(lowest.unwrap_or(0)).0;
        message += if nth + 2 == count + usize::from(others.is_some()) { " or " } else { ", " };
    }
    match others {
        Some(others) => format!("{message}one of {others} others, found {found}"),
        None if count == 0 => message + found,
        None => message + "found " + found,
    }
}
