//! Converted grammars compile as they are, without a warning, and parse as `lr run` does.

use crate::corpus::postgresql_statements;
use crate::forks::STATEMENTS;
use crate::lr::{DANGLING_ELSE, EXPRESSIONS, assert_has, lr, lr_on, run, scratch};
use crate::support::corpus_path;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const FEATURES: &str = include_str!("grammars/features.y");

/// The first `pub` rule, in snake case.
fn start_function(source: &str) -> String {
    let rule = source.lines().find_map(|line| {
        line.strip_prefix("    pub ")?.strip_suffix(" {").filter(|name| !name.contains(' '))
    });
    let words = rule
        .unwrap()
        .chars()
        .flat_map(|c| c.is_uppercase().then_some('_').into_iter().chain(c.to_lowercase()));
    words.collect::<String>().trim_start_matches('_').to_owned()
}

/// The folder of a crate that depends on lr-runtime and has no source yet.
pub fn user_crate(package: &str) -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("users").join(package);
    fs::create_dir_all(folder.join("src")).unwrap();
    let runtime = root.join("lr-runtime");
    let manifest = format!(
        "[package]\nname = {package:?}\nedition = \"2024\"\n[workspace]\n[dependencies]\nlr-runtime.path = {runtime:?}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    folder
}

/// All such crates share one target folder.
pub fn cargo_build(folder: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--offline", "--quiet", "--target-dir", "../target"]).current_dir(folder);
    cargo
}

/// Builds a program that answers like `lr run` for the grammar whose index is its argument.
fn build(package: &str, grammars: &[PathBuf]) -> PathBuf {
    let folder = user_crate(package);
    let (mut modules, mut arms) = (String::new(), String::new());
    for (nth, grammar) in grammars.iter().enumerate() {
        let source = lr_on("convert", grammar, "").success();
        let start = start_function(&source);
        fs::write(folder.join(format!("src/g{nth}.rs")), &source).unwrap();
        modules += &format!("mod g{nth};\n");
        arms += &format!("\"{nth}\" => verdict!(g{nth}, {start}, line),\n");
    }
    let main =
        include_str!("grammars/main.rs.in").replace("MODULES", &modules).replace("ARMS", &arms);
    fs::write(folder.join("src/main.rs"), main).unwrap();
    let built = run(&mut cargo_build(&folder), "");
    assert!(built.status == 0 && built.err.is_empty(), "{}", built.err);
    folder.with_file_name("target/debug").join(package)
}

fn verdicts(program: &Path, nth: usize, sentences: &str) -> String {
    run(Command::new(program).arg(nth.to_string()), sentences).success()
}

/// Sentences of `grammar`, each also without its first and without its last token.
fn sentences(grammar: &Path) -> String {
    let generated = ["generate", "generate --random 30"]
        .map(|call| lr_on(call, grammar, "").success())
        .concat();
    let typed = generated.lines().filter(|line| !line.split(' ').any(|word| word == "error"));
    let variants = typed.flat_map(|line| {
        [Some(line), line.split_once(' ').map(|it| it.1), line.rsplit_once(' ').map(|it| it.0)]
    });
    variants.flatten().map(|line| format!("{line}\n")).collect()
}

#[test]
fn small_grammars() {
    let grammars = [
        FEATURES,
        EXPRESSIONS,
        DANGLING_ELSE,
        "<Match arm> ::= E' λ | é\nE' -> + E' | ε",
        "%%\ns: %empty",
        // `second` wins its conflict though its rule comes later.
        "%%\ns: first 'x' 'a' | second 'x' 'b'\nfirst: 'f'\nsecond: 'n'\nfirst: 'n'",
        "%%\ns: 'k' {} 'x' 'a' | 'k' late 'x' 'b'\nlate: %empty",
        "%no-default-prec\n%nonassoc '<'\n%%\nSelf: Self '<' Self | 'n'",
        // The macro counts the conflict of `e`, which precedence makes unreachable.
        "%define lr.type lalr\n%expect 0\n%left 'a'\n%%\ns: x 'a' | 'a' 'a' e\nx: 'a'\ne: e e | 'n'",
        "%start a_b aB\n%%\na_b: 'a'\naB: 'b'",
        include_str!("grammars/awkward.y"),
    ];
    let files = grammars.map(|text| scratch("g.y", text));
    // These need only build.
    let forking = [STATEMENTS, "%glr-parser %expect 4\n%%\ne: e '+' e | e '*' e | 'n'"];
    let program = build("small", &[&files[..], &forking.map(|text| scratch("g.y", text))].concat());
    let (awkward, others) = files.split_last().unwrap();
    for (nth, file) in others.iter().enumerate() {
        let sentences = sentences(file);
        assert_eq!(
            verdicts(&program, nth, &sentences),
            lr_on("run", file, &sentences).out,
            "{}",
            grammars[nth]
        );
    }
    let sentences = "'x' '^' 'x' '+' IF 'x' ';' END\nself Self type fn tokens_rule a.b a-b a_b A_B _ __ ';' END\nself Self type fn tokens_rule a-b";
    assert_eq!(verdicts(&program, others.len(), sentences), "ok\nok\n5\n");
    assert_eq!(lr_on("run", awkward, sentences).out, "ok\nok\n5\n");
}

#[test]
fn names_precedence_and_actions_are_kept() {
    let source = lr("convert --method lalr", FEATURES).success();
    for part in [
        "#[method(lalr)]\n    #[conflicts(shift_reduce = 0, reduce_reduce = 0)]",
        "#[label = \"number\"]\n        NUM = Token::NUM;",
        "left PLUS \"-\";\n        left \"*\" \"/\";\n        level NEG;\n        right \"^\";\n        nonassoc \"<\";",
        "#[prec(NEG)] \"-\" sum_of_terms, // { $$ = -$2; }",
        "action_1 {\n        (), // { $$ = '{'; }",
    ] {
        assert_has(&source, part);
    }
}

#[test]
fn what_cannot_be_carried_over_is_told() {
    assert_has(
        &lr("convert", "%expect 2\n%%\ne: e e | 'n'").err,
        "expects 2, and has 1 under ielr",
    );
    let crossed = "%%\ns: a | b\na: 'x'\nb: 'x' | 'y'\na: 'y'";
    assert_has(&lr("convert", crossed).err, "`a` and `b` each win a reduce/reduce conflict");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS")]
fn real_grammars() {
    let names = ["postgresql", "awk", "jq", "jsonpath", "lua53", "mruby", "php7", "plpgsql"];
    let files = names.map(|name| corpus_path(&format!("grammars/{name}.y")));
    let program = build("real", &files);
    let (statements, expected) = postgresql_statements();
    assert!(verdicts(&program, 0, &statements) == expected);
    for (nth, file) in files.iter().enumerate().skip(1) {
        let sentences = sentences(file);
        assert!(
            verdicts(&program, nth, &sentences) == lr_on("run", file, &sentences).out,
            "{}",
            names[nth]
        );
    }
}
