//! Writes tables and graphs in each output format. Names arrive as they are, and are escaped here.

pub mod dot;
mod escape;
mod grid;
mod latex;

pub use grid::{Grid, TableFormat};
