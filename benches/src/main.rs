//! Measures lr-runtime beside its peers. `docs/performance.md` has the command and the method.

mod arithmetic;
mod builds;
mod c;
mod documents;
mod forks;
mod json;
mod lexing;
mod measure;
mod postgresql;
mod python;
mod recovery;
mod scaling;
mod scratch;
mod size;
mod streams;
mod trees;
mod valid;

#[path = "../../tests/support/c/mod.rs"]
mod c_example;
#[path = "../../examples/json/grammar.rs"]
mod json_example;
#[path = "../../tests/support/json_lines.rs"]
mod json_lines;
#[path = "../../tests/support/lua/mod.rs"]
mod lua;
#[path = "../../tests/examples/python/parser.rs"]
mod python_example;
#[path = "../../tests/examples/python/oracle.rs"]
mod python_oracle;
#[path = "../../tests/support/rng.rs"]
mod rng;

const GROUPS: [(&str, fn()); 17] = [
    ("arithmetic", arithmetic::run),
    ("json", json::run),
    ("c", c::run),
    ("python", python::run),
    ("lexing", lexing::run),
    ("recovery", recovery::run),
    ("valid", valid::run),
    ("forks", forks::run),
    ("trees", trees::run),
    ("streams", streams::run),
    ("scaling", scaling::run),
    ("size", size::run),
    ("postgresql", postgresql::parsing),
    ("construction", postgresql::construction),
    ("conflicts", builds::conflicts),
    ("builds", builds::run),
    ("pomelo-build", postgresql::pomelo_build),
];

fn main() -> std::process::ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = wanted.iter().find(|name| GROUPS.iter().all(|group| group.0 != *name)) {
        eprintln!("there is no group `{unknown}`, only {}", GROUPS.map(|group| group.0).join(", "));
        return std::process::ExitCode::from(2);
    }
    for (name, run) in GROUPS {
        if wanted.is_empty() || wanted.iter().any(|each| each == name) {
            run();
        }
    }
    std::process::ExitCode::SUCCESS
}
