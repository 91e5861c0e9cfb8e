//! The `lr` command as its users call it, and the parts of lr-core that only it uses.

mod build_report;
mod check;
mod convert;
mod corpus;
mod directives;
mod features;
mod forks;
mod formats;
mod generate;
mod lalrpop;
mod limits;
mod lookahead;
mod lr;
mod nfa;
mod notation;
mod operator;
mod page;
#[path = "../support/mod.rs"]
mod support;
mod terminal;
mod textbook;
mod yacc;
