//! What `cargo build` says about each grammar in `tests/ui`. A file that is about a warning
//! denies `deprecated`. `TRYBUILD=overwrite cargo test --test messages` updates the snapshots.

#[test]
fn bad_grammars_get_their_messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
