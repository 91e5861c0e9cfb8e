//! LALRPOP's grammars, converted and read. `TRYBUILD=overwrite` updates the snapshots, except for
//! `output.txt`, which is what the program prints with the parsers that LALRPOP 0.23.2 generates.

use crate::convert::{cargo_build, user_crate};
use crate::lr::{assert_has, counts, lr, lr_on, run, scratch};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/command/lalrpop").join(name)
}

#[track_caller]
fn assert_snapshot(name: &str, actual: &str) {
    if std::env::var("TRYBUILD").is_ok_and(|mode| mode == "overwrite") {
        fs::write(file(name), actual).unwrap();
    }
    assert!(fs::read_to_string(file(name)).unwrap() == actual, "{name} is now:\n{actual}");
}

#[test]
fn converted_modules_compile_and_behave_as_lalrpops() {
    let folder = user_crate("from_lalrpop");
    let more = "lr-runtime.features = [\"lalrpop\"]\nlalrpop-util = { version = \"0.23\", features = [\"lexer\"] }\n";
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap() + more;
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    for name in ["bits", "blocks", "notes", "scopes", "ties"] {
        let module = lr_on("convert", &file(&format!("{name}.lalrpop")), "").success();
        fs::write(folder.join(format!("src/{name}.rs")), module).unwrap();
    }
    fs::copy(file("main.rs.in"), folder.join("src/main.rs")).unwrap();
    let built = run(&mut cargo_build(&folder), "");
    assert!(built.status == 0 && built.err.is_empty(), "{}", built.err);
    let printed = run(&mut Command::new(folder.with_file_name("target/debug/from_lalrpop")), "");
    assert_eq!(printed.success(), include_str!("output.txt"));
}

#[test]
fn a_module_keeps_comments_and_order_and_the_command_says_how_to_use_it() {
    let ran = lr("convert", include_str!("notes.lalrpop"));
    assert_snapshot("notes.snapshot", &format!("{}\n{}", ran.err, ran.out));
}

#[test]
fn what_cannot_be_converted_is_named_with_its_line() {
    let mut all = String::new();
    for case in include_str!("refused.txt").split_terminator("\n\n") {
        let ran = lr("convert --notation lalrpop", case);
        let (message, _) = ran.err.split_once("note: to use").unwrap_or((&ran.err, ""));
        assert_eq!(
            (ran.status == 2, ran.out.is_empty()),
            (message.starts_with("error"), ran.status == 2)
        );
        all += &format!("{message}\n");
    }
    assert_snapshot("refused.snapshot", &all);
}

#[test]
fn huge_grammars_are_refused_at_a_limit() {
    let chain = |link: fn(usize) -> String| (0..40).map(link).collect::<String>();
    for (rules, limit) in [
        (
            format!("pub S = {}\"a\"{};", "(".repeat(50_000), ")".repeat(50_000)),
            "nested more than 32",
        ),
        (format!("pub S = \"a\"{};", "?".repeat(50_000)), "nested more than 32"),
        (format!("pub S: {} = \"a\";", "Box<".repeat(50_000)), "nested more than 32"),
        (format!("#[cfg({}", "not(".repeat(50_000)), "nested more than 32"),
        ("pub S = M<\"a\">; M<T>: () = { T, M<(T T)> };".into(), "2000 characters"),
        (format!("pub S: () = {};", "\"a\"? ".repeat(40)), "more than 200000"),
        (format!("pub S: () = {}\"a\";", "@L ".repeat(100)), "more than 64 symbols"),
        (
            format!("pub S = R0; R40 = \"a\"; {}", chain(|n| format!("R{n} = R{0} R{0};", n + 1))),
            "2000 characters",
        ),
        ("pub S = r\"a{1000}{1000}\";".into(), "limit of 32 MiB"),
    ] {
        assert_has(&lr("convert", format!("grammar; {rules}")).refusal(), limit);
    }
}

#[test]
fn the_release_comes_from_the_manifest_or_the_call() {
    let grammar = "grammar; pub S: String = \"b\" \"a\" => f(<>) + g(<>);";
    let manifest = scratch("Cargo.toml", "[dependencies.lalrpop-util]\nversion = \"0.19.7\"");
    let path = manifest.with_file_name("old.lalrpop");
    fs::write(&path, grammar).unwrap();
    let old = lr_on("convert", &path, "").success();
    for part in ["To::UnrecognizedEOF", "f(v0, v1) + g(v0, v1)", "token, EXPECTED, "] {
        assert_has(&old, part);
    }
    assert_has(&lr_on("convert --lalrpop 0.23.1", &path, "").success(), "f(v0) + g(v1)");
    fs::write(
        &manifest,
        "[dependencies]\nlalrpop-util = { features = [\"lexer\"], version = \"^0.22\" }",
    )
    .unwrap();
    assert_has(&lr_on("convert", &path, "").err, "keep `lalrpop-util` 0.22");
}

#[test]
fn patterns_that_overlap_are_tried_in_the_order_of_the_release() {
    let grammar = r#"grammar; pub S = name; extern { enum T {
        z => T::Sign('z'), name => T::Word(<u8>, _), a => T::Sign('a'), "if" => Word(_, "if"),
        y => T::At { kind: Y, .. }, x => T::At { line: _, kind: X }, w => T::At { line: L, kind: Y },
    } }"#;
    let order = |release: &str| {
        let module = lr(&format!("convert --lalrpop {release}"), grammar).success();
        let lines = module.lines().skip_while(|line| !line.contains("tokens from")).skip(1);
        let names = lines.take(7).filter_map(|line| line.trim().split([' ', ':']).next());
        names.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(order("0.21"), "z name a \"if\" y x w");
    assert_eq!(order("0.20"), "z \"if\" name a w y x");
}

#[test]
fn text_of_the_file_stays_as_it_is() {
    let grammar = "grammar; pub S: &'static str = r##\"\"#\"## \"\u{200b}\" => \"a\u{200b}\";";
    let module = lr_on("convert", &scratch("a\nb.lalrpop", grammar), "").success();
    for part in
        ["// Converted from \"a\\nb.lalrpop\"", "r##\"\"#\"##;", "\"\\u{200b}\" => \"a\u{200b}\""]
    {
        assert_has(&module, part);
    }
}

#[test]
fn other_commands_read_lalrpop() {
    let ran = lr_on("run --start Sum", &file("notes.lalrpop"), "NAME - NAME\nNAME < NAME < NAME\n");
    assert_eq!(ran.out, "ok\n3\n");
    assert_has(&ran.err, "`#[cfg]` is read with no feature on");
    let ambiguous = lr("check", "grammar;\npub E: () = {\n  E \"+\" E,\n  \"n\"\n};");
    assert_eq!(ambiguous.status, 1);
    assert_has(&format!("{}{}", ambiguous.out, ambiguous.err), "<stdin>:3:3");
    // These words begin a LALRPOP file too.
    assert_eq!(counts(&lr("stats -f json", "grammar -> use ;\nuse -> a")), [5, 0, 0]);
}

#[test]
fn grmtools_files_are_read() {
    let typed = "%grmtools{yacckind: Grmtools}\n%start Sum\n%avoid_insert \"INT\"\n%epp INT \"a number\"\n\
        %parse-param p: &'a u8\n%left '+'\n%%\n\
        Sum -> Result<std::ops::Range<u8>, ()>: Sum \"+\" Sum { f::<'a>($1, '}') } | 'INT' { $1 } | error { () } ;\n\
        error -> [u8; 2]: %empty { [0; 2] } ;\n%%\nfn f<'a>() {}";
    let bare = "%%\nSum -> u8: Sum '+' 'INT' { 1 } | 'INT' { 0 } | { 2 } ;";
    let untyped = "%%\nSum: Sum '+' 'INT' | 'INT' | ;";
    for grammar in [typed, bare, untyped] {
        let path = scratch("sum.y", grammar);
        assert_eq!(lr_on("run", &path, "INT + INT\n+ INT\nINT INT\n").out, "ok\nok\n1\n");
        assert_eq!(counts(&lr_on("stats -f json", &path, ""))[1..], [0, 0]);
    }
    assert_has(&lr("stats", "%%\nSum -> u8: Term { 1 } ;").refusal(), "`Term` has no rule");
    assert_has(&lr("stats", "%%\nSum -> u8: 'a' { 1 } 'b' ;").refusal(), "expected `|` or `;`");
    let no_colon = scratch("broken.y", "%%\nSum -> u8 'a' { 1 } ;");
    assert_has(&lr_on("stats", &no_colon, "").refusal(), "expected `:` after the rule's type");
}

#[test]
fn a_rust_file_gets_a_pointer_to_the_report() {
    assert_has(
        &lr_on("check", &scratch("main.rs", "fn f() -> u8 { 1 }"), "").refusal(),
        "LR_REPORT=dir",
    );
    assert_has(
        &lr("table", "lr_runtime::grammar! { parser P; pub A { \"a\" => () } }").refusal(),
        "LR_REPORT=dir",
    );
}
