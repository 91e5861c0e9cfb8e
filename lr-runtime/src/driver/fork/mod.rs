//! Forks: where a cell has several moves, or a text several tokens, all readings go on together on
//! states alone. Once one is left, the real stack makes its moves, and only then do actions run.
//!
//! | File | Job |
//! |---|---|
//! | `graph` | the stacks of all readings, on top of the real one |
//! | `level`, `slide` | their moves before one token |
//! | `forest`, `choice` | what each has read, and which of two parses of one text wins |
//! | `race`, `lexing` | advance the readings through the input, each with its own tokens |
//! | `replay` | the winner's moves on the real stack |
//! | `imagine` | the same stacks for a [`Probe`](super::Probe) |
//!
//! Only `replay` knows the machine. A program without forks links none of this.

mod budget;
mod choice;
mod forest;
mod graph;
mod imagine;
mod level;
mod lexing;
mod race;
mod replay;
mod slide;
mod workshop;

pub(crate) use forest::{Leaf, Origin};
pub use imagine::Imagining;
pub(crate) use race::Race;
pub(crate) use replay::{Forked, Raced, Rules, Stop};
pub(crate) use workshop::Bench;
