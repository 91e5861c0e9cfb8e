//! How long `cargo build` takes, in the default debug profile.

use crate::lua;
use crate::measure::{Timed, race, time};
use crate::scratch::{Scratch, corpus, duration, lr, our_dependency, output, repository};
use std::fs;
use std::process::Command;

const LALRPOP_BUILD_SCRIPT: &str = "fn main() { lalrpop::process_src().unwrap(); }";

pub fn run() {
    first_build();
    rebuild();
}

fn first_build() {
    let ours = Scratch::new("first-ours", &our_dependency());
    ours.write(
        "src/main.rs",
        r#"
        lr_runtime::grammar! {
            parser Calc;
            tokens { NUM: i64 = s:r"[0-9]+" => s.parse()?; }
            pub Sum: i64 { a:Sum "+" b:Product => a + b, Product }
            Product: i64 { a:Product "*" b:Factor => a * b, Factor }
            Factor: i64 { NUM, "(" Sum ")" }
        }
        fn main() { assert_eq!(Calc::sum().parse("1 + 2 * 3").unwrap(), 7); }"#,
    );
    let theirs = Scratch::new(
        "first-lalrpop",
        "lalrpop-util = \"0.23\"\n[build-dependencies]\nlalrpop = \"0.23\"",
    );
    theirs.write("build.rs", LALRPOP_BUILD_SCRIPT);
    theirs.write(
        "src/calc.lalrpop",
        r#"
        grammar;
        pub Sum: i64 = { <a:Sum> "+" <b:Product> => a + b, Product };
        Product: i64 = { <a:Product> "*" <b:Factor> => a * b, Factor };
        Factor: i64 = { r"[0-9]+" => <>.parse().unwrap(), "(" <Sum> ")" };"#,
    );
    theirs.write(
        "src/main.rs",
        r#"
        lalrpop_util::lalrpop_mod!(calc);
        fn main() { assert_eq!(calc::SumParser::new().parse("1 + 2 * 3").unwrap(), 7); }"#,
    );
    // Cargo compiles a dependency incrementally, which is slower, only if it is given by path.
    for (source, incremental) in [("as from a registry or git", Some("0")), ("by path", None)] {
        let sides =
            [("lr-runtime", &ours), ("LALRPOP", &theirs)].map(|(name, scratch)| -> Timed<'_> {
                output(&mut scratch.cargo(&["fetch"]));
                (
                    name,
                    Box::new(move || {
                        output(&mut scratch.cargo(&["clean"]));
                        let time = duration(
                            scratch
                                .cargo(&["build", "--offline"])
                                .envs(incremental.map(|value| ("CARGO_INCREMENTAL", value))),
                        );
                        output(&mut scratch.command(scratch.0.join("target/debug/scratch"), &[]));
                        time
                    }),
                )
            });
        race(
            &format!("First build of a crate with one small grammar, {source}"),
            (1, ""),
            4,
            sides.into(),
        );
    }
}

fn rebuild() {
    let example =
        |name: &str| fs::read_to_string(repository().join("examples/lua").join(name)).unwrap();
    let ours = Scratch::new("lua-ours", &our_dependency());
    for name in ["main.rs", "ast.rs", "lexical.rs"] {
        ours.write(&format!("src/{name}"), &example(name));
    }
    let without_lexer = "{ version = \"0.23\", default-features = false }";
    let dependencies = format!(
        "{}\nlalrpop-util = {without_lexer}\n[build-dependencies]\nlalrpop = {without_lexer}",
        our_dependency()
    );
    let theirs = Scratch::new("lua-lalrpop", &dependencies);
    theirs.write("build.rs", LALRPOP_BUILD_SCRIPT);
    theirs.write(
        "src/ast.rs",
        &example("ast.rs").replace("#[derive(Debug, PartialEq)]", "#[derive(Clone, Debug)]"),
    );
    let variants: String = (0..lua::FIXED.len()).map(|nth| format!("T{nth},")).collect();
    theirs.write("src/main.rs", &format!("
        mod ast;
        lalrpop_util::lalrpop_mod!(lua);
        #[derive(Clone, Debug)]
        pub enum Tok<'a> {{ Name(&'a str), Number(ast::Number), String(std::borrow::Cow<'a, [u8]>), {variants} }}
        fn main() {{ lua::BlockParser::new().parse(&mut ast::Exprs::default(), [(0, Tok::T1, 1)]).unwrap(); }}"));
    let fixed: String = lua::FIXED
        .iter()
        .enumerate()
        .map(|(nth, text)| format!("{text:?} => Tok::T{nth},"))
        .collect();
    let their_grammar = include_str!("../grammars/lua.lalrpop").replace("// FIXED TOKENS", &fixed);

    let sides = [
        ("lr-runtime", &ours, "src/grammar.rs", example("grammar.rs")),
        ("LALRPOP", &theirs, "src/lua.lalrpop", their_grammar),
    ];
    let sides = sides.map(|(name, scratch, file, grammar)| -> Timed<'_> {
        let mut edits = 1..;
        // Each edit changes the length of the grammar, which makes rustc redo more.
        let mut edit_and_build = move || {
            scratch.write(
                file,
                &grammar.replace(
                    "Expr::Bool(true)",
                    &format!("Expr::Bool({:?}.len() > 1)", "x".repeat(edits.next().unwrap())),
                ),
            );
            duration(&mut scratch.cargo(&["build"]))
        };
        edit_and_build();
        (name, Box::new(edit_and_build))
    });
    race("Rebuild after an edit to one action of the Lua example", (1, ""), 12, sides.into());
}

/// The time to explain the conflicts of real grammars, by `lr check` and through the macro.
pub fn conflicts() {
    let title = "Explaining conflicts";
    let Some(folder) = corpus("grammars", title) else { return };
    let (lr, scratch) = (lr(), Scratch::new("conflicts", &our_dependency()));
    println!("\n{title}");
    for name in ["lua53.y", "awk.y", "php7.y"] {
        // Without `%expect`, every conflict is explained.
        let text = fs::read_to_string(folder.join(name)).unwrap();
        scratch.write(
            name,
            &text
                .lines()
                .filter(|line| !line.starts_with("%expect"))
                .collect::<Vec<_>>()
                .join("\n"),
        );
        let refusal = |command: &mut Command| {
            let (output, time) = time(|| command.output().unwrap());
            let printed =
                String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
            assert!(
                printed.contains("error: ambiguous grammar") || printed.contains("error: conflict"),
                "{printed}"
            );
            time.as_secs_f64()
        };
        let by_command = refusal(&mut scratch.command(&lr, &["check", name]));
        let module = output(&mut scratch.command(&lr, &["convert", name]));
        let module: Vec<&str> =
            module.lines().filter(|line| !line.contains("#[conflicts(")).collect();
        scratch.build_dependencies();
        scratch.write("src/main.rs", &(module.join("\n") + "\nfn main() {}"));
        let by_macro = refusal(&mut scratch.cargo(&["build"]));
        println!("  {name:<34}{by_command:9.3} s in `lr check` {by_macro:9.3} s in `cargo build`");
    }
}
