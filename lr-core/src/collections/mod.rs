//! Typed ids and the containers indexed by them.
//!
//! A macro runs unoptimised, so inner loops here are `while` loops over slices: iterator
//! adaptors cost five times as much in such a build.

mod digraph;
mod gather;
mod hashed;
mod id;
mod set;
mod sort;

pub use digraph::{components, propagate};
pub use gather::{CollectVec, PushAll};
pub use hashed::{HashMap, HashSet, Interner};
pub use id::{Id, IdVec};
pub use set::IdSet;
pub use sort::{SortByRank, sort_distinct};
