//! What the targets for grammar files share.

use lr_core::automaton::Method;
use lr_core::cli::read::{self, Notation};
use lr_core::explain::{self, Dialect, Options};
use lr_core::pack::{Packed, Semantics};
use lr_core::table::Construction;

/// Reads `bytes`, and takes a grammar that comes of it through the pipeline.
pub fn read_and_build(bytes: &[u8], notation: Option<Notation>, dialect: Dialect) {
    let Ok(text) = read::decode(bytes) else { return };
    let Ok(file) = read::file(&text, notation) else { return };
    let Ok(construction) = Construction::new(file.grammar, Method::Ielr) else { return };
    Packed::new(&construction, &Semantics::none(&construction.grammar));
    // Explaining conflicts may use its whole budget, which would leave few runs for the readers.
    if construction.table.conflicts().count() <= 2 {
        explain::check(&construction, &Options::new(dialect));
    }
}
