//! Puts what lr-core computed into the textbook's words and numbers, for any output format.

pub mod lookahead;
mod machine;
mod names;
pub mod operator;
pub mod readings;
mod recogniser;
pub mod sets;
pub mod steps;
mod tree;
pub mod verdicts;

pub use lr_core::explain::counted;
pub use machine::{Machine, ShiftEnd, ShownItem};
pub use names::Names;
pub use recogniser::Recogniser;
pub use tree::Tree;
