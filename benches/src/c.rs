//! The C example beside tree-sitter-c, on csmith's programs.
//!
//! The work differs: ours tracks typedef names and builds no tree, and tree-sitter builds a tree
//! and guesses which names are types.

use crate::c_example::{csmith, first_error};
use crate::measure::{race, time};
use crate::scratch::repository;

const PROGRAMS: usize = 20;

pub fn run() {
    let folder = repository().join("benches/target/scratch/csmith");
    let mut programs: Vec<String> = (1..=PROGRAMS).map(|seed| csmith(seed, &folder)).collect();
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_c::LANGUAGE.into()).unwrap();
    assert!(programs.iter().all(|text| first_error(text).is_none()));
    // tree-sitter-c finds errors in some valid programs, and its recovery is not what is measured.
    programs.retain(|text| !parser.parse(text, None).unwrap().root_node().has_error());
    let (count, bytes) = (programs.len(), programs.iter().map(String::len).sum::<usize>());

    let ours = |text: &String| time(|| first_error(text)).1;
    let mut theirs = |text: &String| time(|| parser.parse(text, None)).1;
    race(
        &format!(
            "C, the {count} of {PROGRAMS} csmith programs that both accept, {} kB",
            bytes / 1000
        ),
        (bytes, "MB/s"),
        10,
        vec![
            ("lr-runtime, no tree", Box::new(|| programs.iter().map(ours).sum())),
            ("tree-sitter-c, to a tree", Box::new(|| programs.iter().map(&mut theirs).sum())),
        ],
    );
}
