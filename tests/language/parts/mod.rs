//! Grammars in parts.

mod names;
mod sections;
