//! The order in which LALRPOP substitutes inline symbols. It shows in the values of `@L` and `@R`.

use super::nodes::{Kind, Node, NodeId};
use crate::cli::read::Message;
use crate::collections::IdVec;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Due,
    Open,
    Done,
}

/// The inline nodes by their spelling, but each after those that it holds, the last of those first.
pub(super) fn order(nodes: &IdVec<NodeId, Node<'_>>) -> Result<Vec<NodeId>, Message> {
    let held = |id: NodeId| -> Vec<NodeId> {
        // The item of `X*` lies in the rule for `X+`.
        let symbols =
            nodes[id].sequences().flatten().filter(|_| nodes[id].kind != Kind::Repeat('*'));
        symbols.map(|symbol| symbol.node).filter(|&each| nodes[each].is_inline()).collect()
    };
    let mut roots: Vec<_> = nodes.ids().filter(|&id| nodes[id].is_inline()).collect();
    roots.sort_by(|&one, &other| nodes[other].name.cmp(&nodes[one].name));
    let mut visits: IdVec<NodeId, _> = IdVec::filled(Visit::Due, nodes.len());
    let (mut order, mut path) = (Vec::new(), vec![(None, roots)]);
    while let Some((owner, pending)) = path.last_mut() {
        match pending.pop().map(|id| (id, visits[id])) {
            Some((id, Visit::Due)) => {
                visits[id] = Visit::Open;
                path.push((Some(id), held(id)));
            }
            Some((id, Visit::Open)) => {
                let text = format!("the inline symbol `{}` reaches itself", nodes[id].name);
                return Err(Message::at(nodes[id].span.clone(), text));
            }
            Some((_, Visit::Done)) => {}
            None => {
                if let Some(id) = *owner {
                    visits[id] = Visit::Done;
                    order.push(id);
                }
                path.pop();
            }
        }
    }
    Ok(order)
}
