//! The C example's parser, and random programs for it. The tests and the benchmarks share them.

#[path = "../../../examples/c/grammar/mod.rs"]
mod grammar;
#[path = "../../../examples/c/lexical.rs"]
mod lexical;
#[path = "../../../examples/c/scopes.rs"]
mod scopes;

use std::path::Path;
use std::process::Command;

/// The offset of the first syntax error in `text`, if it has one.
pub fn first_error(text: &str) -> Option<usize> {
    let result = grammar::C::translation_unit(&mut scopes::Scopes::default()).parse(text);
    result.err().map(|error| error.span().start)
}

/// csmith's program for `seed`, preprocessed in `folder`, where csmith leaves a `platform.info`.
pub fn csmith(seed: usize, folder: &Path) -> String {
    std::fs::create_dir_all(folder).unwrap();
    std::fs::write(folder.join("csmith.h"), include_str!("csmith.h")).unwrap();
    let run = |program: &str, arguments: &[&str]| {
        let output = Command::new(program).args(arguments).current_dir(folder).output();
        let output = output.unwrap_or_else(|error| panic!("{program}: {error}"));
        assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    run("csmith", &["--seed", &seed.to_string(), "--output", "random.c"]);
    run("gcc", &["-std=c11", "-E", "-P", "random.c"])
}
