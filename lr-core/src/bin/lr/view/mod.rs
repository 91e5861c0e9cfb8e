//! Puts what lr-core computed into the textbook's words and numbers, for any output format.

mod machine;
mod names;
pub mod operator;
pub mod sets;
pub mod steps;
mod tree;
pub mod verdicts;

pub use lr_core::explain::counted;
pub use machine::{Machine, ShiftEnd, ShownItem};
pub use names::Names;
pub use tree::Tree;
