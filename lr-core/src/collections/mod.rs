//! Typed ids and the containers indexed by them.
//!
//! A macro runs unoptimised, so inner loops here are `while` loops over slices: iterator
//! adaptors cost five times as much in such a build.

mod digraph;
mod hashed;
mod id;
mod order;
mod set;

pub use digraph::{components, propagate};
pub use hashed::{IndexMap, IndexSet, Interner};
pub use id::{Id, IdVec};
pub use order::Order;
pub use set::IdSet;

/// Sorts `ids`, and leaves each in once.
pub fn sort_distinct<I: Id>(ids: &mut Vec<I>) {
    ids.order();
    ids.dedup();
}
