//! Strongly connected components (Tarjan, 1972), and the spreading of sets along a relation that
//! DeRemer and Pennello build on them. Neither recurses.

use super::{Id, IdSet, IdVec};

/// The strongly connected components of `edges`, each after all that it can reach.
pub fn components<N: Id>(edges: &IdVec<N, Vec<N>>) -> Vec<Vec<N>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    let mut low: IdVec<N, usize> = IdVec::filled(UNSEEN, edges.len());
    let mut found = Vec::new();
    let mut open = Vec::new();
    // A node, its height in `open`, and how many of its edges are done.
    let mut path: Vec<(N, usize, usize)> = Vec::new();
    for root in edges.ids() {
        if low[root] != UNSEEN {
            continue;
        }
        open.push(root);
        low[root] = open.len();
        path.push((root, open.len(), 0));
        while let Some((node, height, done)) = path.last_mut() {
            let (node, height) = (*node, *height);
            match edges[node].get(*done) {
                Some(&next) if low[next] == UNSEEN => {
                    open.push(next);
                    low[next] = open.len();
                    path.push((next, open.len(), 0));
                }
                Some(&next) => {
                    low[node] = low[node].min(low[next]);
                    *done += 1;
                }
                None => {
                    path.pop();
                    if low[node] == height {
                        let component = open.split_off(height - 1);
                        for &member in &component {
                            low[member] = DONE;
                        }
                        found.push(component);
                    }
                }
            }
        }
    }
    found
}

/// Adds to each node's set the sets of all nodes that it can reach.
pub fn propagate<N: Id, I: Id>(edges: &IdVec<N, Vec<N>>, sets: &mut IdVec<N, IdSet<I>>) {
    for component in components(edges) {
        let head = component[0];
        let mut total = std::mem::take(&mut sets[head]);
        for &member in &component {
            total.union_with(&sets[member]);
            for &next in &edges[member] {
                total.union_with(&sets[next]);
            }
        }
        for &member in &component[1..] {
            sets[member] = total.clone();
        }
        sets[head] = total;
    }
}
