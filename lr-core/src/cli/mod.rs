//! What only the `lr` command needs, behind the feature `cli`. Nothing outside this folder and
//! `bin` uses it, so a user of the macro never compiles it.

pub mod convert;
pub mod expect;
pub mod generate;
pub mod lookahead;
pub mod nfa;
pub mod operator;
pub mod read;
