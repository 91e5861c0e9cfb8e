//! Operator-precedence parsing, after Floyd (1963).
//!
//! [`Ends`] are LEADING and TRAILING. They give the [`Relations`] between tokens, which
//! [`Functions`] can sometimes hold in two rows. The [`Parser`] runs on either.

mod ends;
mod functions;
mod parser;
mod relations;

pub use ends::Ends;
pub use functions::{Cycle, Functions, Node};
pub use parser::{Comparison, Fault, Move, Parse, Parser};
pub use relations::{MAX_RELATIONS, Relation, Relations, Unfit};
