//! What a JSON parser that prints its errors adds to a release binary, unstripped.

use crate::scratch::{Scratch, our_dependency, output, repository};
use std::fs;

/// All sides read a file and print a tree, so neither counts.
const MAIN: &str = r#"
    #![allow(dead_code)]
    mod json;
    mod parser;
    fn main() {
        let text = std::fs::read_to_string("input.json").unwrap();
        match parser::parse(&text) {
            Ok(value) => println!("{value:?}"),
            Err(message) => println!("error: {message}"),
        }
    }"#;

const NO_PARSER: &str = "
    use crate::json::Value;
    pub fn parse(text: &str) -> Result<Value<'_>, String> { Ok(std::hint::black_box(Value::String(text.into()))) }";

const OURS: &str = "
    use crate::json::{Json, Value};
    pub fn parse(text: &str) -> Result<Value<'_>, String> { Json::value().parse(text).map_err(|error| SHOWN) }";

pub fn run() {
    let example = fs::read_to_string(repository().join("examples/json/grammar.rs")).unwrap();
    let (before, rest) = example.split_once("lr_runtime::grammar!").unwrap();
    let without_grammar = format!("{before}{}", rest.split_once("\n}\n").unwrap().1);
    let build = |name: &str, dependency: &str, json: &str, parser: &str| {
        let scratch = Scratch::new(&format!("size-{name}"), dependency);
        scratch.write("src/main.rs", MAIN);
        scratch.write("src/json.rs", json);
        scratch.write("src/parser.rs", parser);
        output(&mut scratch.cargo(&["build", "--release"]));
        let program = scratch.0.join("target/release/scratch");
        let printed = [r#" {"a": [1.5e2, null, "\u00e9\n", true, {}]} "#, "[1,]"].map(|input| {
            scratch.write("input.json", input);
            output(&mut scratch.command(&program, &[]))
        });
        (fs::metadata(program).unwrap().len(), printed)
    };
    let base = build("none", "", &without_grammar, NO_PARSER).0;
    let ours = |shown| build("ours", &our_dependency(), &example, &OURS.replace("SHOWN", shown));
    let sides = [
        ("lr-runtime, `render`", ours(r#"error.render("input.json", text)"#)),
        ("lr-runtime, `to_string`", ours("error.to_string()")),
        ("rust-peg", build("peg", r#"peg = "0.8""#, &without_grammar, include_str!("peg.rs.in"))),
        (
            "winnow",
            build("winnow", r#"winnow = "0.7""#, &without_grammar, include_str!("winnow.rs.in")),
        ),
    ];
    println!("\nWhat a JSON parser adds to a release binary");
    for (name, (bytes, [tree, error])) in &sides {
        assert!(
            *tree == sides[0].1.1[0] && error.starts_with("error"),
            "{name} prints {tree}{error}"
        );
        println!("  {name:<34}{:6.1} KiB", (bytes - base) as f64 / 1024.0);
    }
}
