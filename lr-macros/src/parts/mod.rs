//! Grammars in parts. Takes a parser's [`File`], and gives it with the sections of all parts that it uses.
//!
//! One macro cannot read another's input. So a part [expands](courier) to a `macro_rules!` that holds
//! its tokens, and a parser that lacks a part expands to a call of that, which calls `expand!` again.

mod adopt;
mod courier;
mod join;
mod rewrite;

pub use courier::{Delivery, define, request};

use crate::messages::Messages;
use crate::syntax::{self, Conditions, File, Use};
use lr_core::collections::{IdSet, IdVec, IndexMap};
use proc_macro2::Span;

lr_core::id_type! {
    /// The parser, which is the first, or a part.
    UnitId
}

struct Unit {
    file: File,
    /// What it uses, in the order of its lines.
    uses: Vec<UnitId>,
    /// Tells its crate from others.
    home: String,
    /// For a part of another crate, the line in this one that brings it in.
    way_in: Option<Span>,
}

/// The whole grammar, or the parts to ask for next. They are delivered in the order of asking.
pub fn gather(
    parser: File,
    deliveries: Vec<Delivery>,
    messages: &mut Messages,
) -> Result<File, Vec<Use>> {
    if parser.uses.is_empty() {
        return Ok(parser);
    }
    let mut units: IdVec<UnitId, Unit> = IdVec::default();
    let root =
        units.push(Unit { file: parser, uses: Vec::new(), home: courier::home(), way_in: None });
    let (mut deliveries, mut missing) = (deliveries.into_iter(), Vec::new());
    let (mut by_path, mut by_identity) = (IndexMap::default(), IndexMap::default());
    let mut pending = std::collections::VecDeque::from([root]);
    while let Some(user) = pending.pop_front() {
        for line in std::mem::take(&mut units[user].file.uses) {
            let path = line.path.to_string();
            let key = (path.contains("crate").then(|| units[user].home.clone()), path);
            let found = *by_path.entry(key).or_insert_with(|| {
                let Some(delivery) = deliveries.next() else {
                    missing.push(line.clone());
                    return None;
                };
                *by_identity.entry(delivery.identity.clone()).or_insert_with(|| {
                    let is_foreign = delivery.home != units[root].home;
                    let way_in = is_foreign.then(|| units[user].way_in.unwrap_or(line.name));
                    let part = units.push(read(delivery, &units[root].file, way_in, messages)?);
                    pending.push_back(part);
                    Some(part)
                })
            });
            units[user].uses.extend(found);
        }
    }
    if !missing.is_empty() {
        return Err(missing);
    }
    let order = loosest_first(&units, root);
    let mut units: IdVec<UnitId, _> = units.into_iter().map(Some).collect();
    let mut units = order.into_iter().filter_map(|id| units[id].take());
    let parser = units.next().expect("the parser comes first").file;
    let parts = units.map(|unit| adopt::adopt(unit.file, unit.way_in, &parser.header, messages));
    let parts = parts.collect();
    Ok(join::join(parser, parts, messages))
}

fn read(
    delivery: Delivery,
    parser: &File,
    way_in: Option<Span>,
    messages: &mut Messages,
) -> Option<Unit> {
    let header = &parser.header;
    // So its actions see the parameters, which hygiene would hide.
    let scope = header.parameters.first().map_or(&header.name, |first| &first.name).span();
    let (body, conditions) = (delivery.body(scope), &mut Conditions::new(&delivery.answers));
    // A part reports its own mistakes, where it is defined.
    messages.is_muted = delivery.has_errors;
    let file = syntax::parse(body, Some(header), conditions, messages);
    messages.is_muted = false;
    Some(Unit { file: file?, uses: Vec::new(), home: delivery.home, way_in })
}

/// Each unit once: after all that use it, and where that leaves a choice, after those of earlier lines.
fn loosest_first(units: &IdVec<UnitId, Unit>, root: UnitId) -> Vec<UnitId> {
    let (mut order, mut seen) = (Vec::new(), IdSet::of(units.len(), [root]));
    let mut open = vec![(root, units[root].uses.iter())];
    while let Some((unit, uses)) = open.last_mut() {
        match uses.next_back() {
            Some(&part) if seen.insert(part) => open.push((part, units[part].uses.iter())),
            Some(_) => {}
            None => {
                order.push(*unit);
                open.pop();
            }
        }
    }
    order.reverse();
    order
}
