//! The constructions against each other and against Earley's parser, and what lr-core says about
//! conflicts.

mod collections;
mod cures;
mod diagnostics;
mod examples;
mod forks;
mod interface;
mod manual;
mod methods;
mod oracle;
mod remedies;
#[path = "../support/mod.rs"]
mod support;
