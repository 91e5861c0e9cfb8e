//! PostgreSQL's grammar, beside Bison and pomelo.

use crate::measure::{Timed, race};
use crate::scratch::{Scratch, corpus, duration, lr, our_dependency, output};
use lr_core::collections::Id;
use lr_core::grammar::{Associativity, Grammar, Symbol};
use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

const GRAMMAR: &str = "grammars/postgresql.y";

/// Parses each line of `valid.txt`, and prints the nanoseconds of the best of ten passes.
const OUR_MAIN: &str = r#"
    mod postgresql;
    use postgresql::{Parser, Token};
    fn main() {
        let text = std::fs::read_to_string("valid.txt").unwrap();
        let lines: Vec<Vec<Token>> =
            text.lines().map(|line| line.split_whitespace().map(|name| Token::from_name(name).unwrap()).collect()).collect();
        let pass = |_| {
            let start = std::time::Instant::now();
            lines.iter().for_each(|line| Parser::parse_toplevel().parse_tokens(line.iter().copied()).unwrap());
            start.elapsed().as_nanos()
        };
        println!("{}", (0..10).map(pass).min().unwrap());
    }"#;

/// The same for Bison. `TOKENS` becomes all lines, each with a 0 after it.
const BISON_MAIN: &str = r#"
    #include <stdio.h>
    #include <stdlib.h>
    #include <time.h>
    static const int *next;
    static int yylex(void) { return *next++; }
    static void yyerror(const char *message) { fputs(message, stderr); exit(1); }
    #include "parser.c"
    static const int tokens[] = { TOKENS };
    int main(void) {
        long best = 1L << 62;
        for (int pass = 0; pass < 10; pass++) {
            struct timespec start, end;
            clock_gettime(CLOCK_MONOTONIC, &start);
            for (next = tokens; next < tokens + sizeof tokens / sizeof *tokens;) yyparse();
            clock_gettime(CLOCK_MONOTONIC, &end);
            long time = (end.tv_sec - start.tv_sec) * 1000000000L + end.tv_nsec - start.tv_nsec;
            if (time < best) best = time;
        }
        printf("%ld\n", best);
    }"#;

fn converted(grammar: &Path) -> (Scratch, impl Fn(&Scratch)) {
    let module = output(Command::new(lr()).arg("convert").arg(grammar));
    let write = move |scratch: &Scratch| {
        scratch.write("src/postgresql.rs", &module);
        scratch.write("src/main.rs", OUR_MAIN);
    };
    (Scratch::new("postgresql", &our_dependency()), write)
}

pub fn parsing() {
    let title = "The valid statements of postgresql.tsv";
    let Some(grammar) = corpus(GRAMMAR, title) else { return };
    let statements = fs::read_to_string(corpus("inputs/postgresql.tsv", title).unwrap()).unwrap();
    let valid: Vec<&str> =
        statements.lines().filter_map(|line| line.strip_prefix("ok\t")).collect();
    let (scratch, write_sources) = converted(&grammar);
    write_sources(&scratch);
    scratch.write("valid.txt", &valid.join("\n"));
    output(&mut scratch.cargo(&["build", "--release"]));

    let tokens =
        valid.iter().flat_map(|line| line.split_whitespace().chain(["0"])).collect::<Vec<_>>();
    scratch.write("main.c", &BISON_MAIN.replace("TOKENS", &tokens.join(",\n")));
    output(scratch.command("bison", &["-o", "parser.c"]).arg(&grammar));
    output(&mut scratch.command("gcc", &["-O2", "main.c", "-o", "bison-parser"]));

    let sides = [("lr-runtime", "target/release/scratch"), ("Bison, gcc -O2", "bison-parser")].map(
        |(name, program)| -> Timed<'_> {
            let mut command = scratch.command(scratch.0.join(program), &[]);
            (
                name,
                Box::new(move || {
                    Duration::from_nanos(output(&mut command).trim().parse().unwrap())
                }),
            )
        },
    );
    race(title, (tokens.len() - valid.len(), "token"), 20, sides.into());
}

pub fn construction() {
    let title = "PostgreSQL's IELR tables";
    let Some(grammar) = corpus(GRAMMAR, title) else { return };
    let (lr, (scratch, write_sources)) = (lr(), converted(&grammar));
    let stats = || {
        let mut command = Command::new(&lr);
        command.args(["stats", "--format", "json"]).arg(&grammar);
        command
    };
    let clean_build = |mut command: Command| {
        scratch.build_dependencies();
        write_sources(&scratch);
        duration(&mut command)
    };
    race(
        title,
        (1, ""),
        3,
        vec![
            ("lr stats", Box::new(|| duration(&mut stats()))),
            (
                "bison -Flr.type=ielr",
                Box::new(|| {
                    duration(
                        scratch.command("bison", &["-Flr.type=ielr", "-o", "ielr.c"]).arg(&grammar),
                    )
                }),
            ),
            ("debug cargo build", Box::new(|| clean_build(scratch.cargo(&["build"])))),
        ],
    );
    let printed = output(&mut stats());
    let bytes: String = printed
        .split("table_bytes")
        .nth(1)
        .unwrap()
        .split([',', '}'])
        .next()
        .unwrap()
        .matches(char::is_numeric)
        .collect();
    println!("  our tables take {bytes} bytes");
    clean_build(
        scratch.command("/usr/bin/time", &["-f", "%M", "-o", "memory.txt", env!("CARGO"), "build"]),
    );
    let kilobytes: usize =
        fs::read_to_string(scratch.0.join("memory.txt")).unwrap().trim().parse().unwrap();
    println!("  the build takes {} MB", kilobytes / 1024);
}

pub fn pomelo_build() {
    let title = "Debug build of PostgreSQL's grammar";
    let Some(path) = corpus(GRAMMAR, title) else { return };
    let (ours, write_sources) = converted(&path);
    ours.build_dependencies();
    write_sources(&ours);
    let theirs = Scratch::new("postgresql-pomelo", "pomelo = \"0.2\"");
    theirs.build_dependencies();
    theirs.write(
        "src/main.rs",
        &for_pomelo(&lr_core::cli::read::grammar(&fs::read_to_string(&path).unwrap()).unwrap()),
    );
    race(
        title,
        (1, ""),
        1,
        vec![
            ("lr-runtime", Box::new(|| duration(&mut ours.cargo(&["build"])))),
            ("pomelo", Box::new(|| duration(&mut theirs.cargo(&["build"])))),
        ],
    );
}

fn for_pomelo(grammar: &Grammar) -> String {
    let name = |symbol| match symbol {
        Symbol::Token(id) => format!("T{}", id.index()),
        Symbol::Rule(id) => format!("r{}", id.index()),
    };
    let mut levels = BTreeMap::new();
    for (id, token) in grammar.tokens().entries() {
        let Some(precedence) = token.precedence else { continue };
        let keyword = match precedence.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::NonAssoc | Associativity::Undeclared => "%nonassoc",
        };
        levels
            .entry(precedence.level)
            .or_insert_with(|| vec![keyword.to_owned()])
            .push(name(Symbol::Token(id)));
    }
    let mut text: String = levels.values().map(|line| line.join(" ") + ";\n").collect();
    writeln!(text, "input ::= {};", name(Symbol::Rule(grammar.starts()[0]))).unwrap();
    for (id, alt) in grammar.useful_alternatives().filter(|(id, _)| !grammar.is_accepting(*id)) {
        let symbols: Vec<String> = alt.symbols.iter().copied().map(name).collect();
        let token = alt.precedence.filter(|_| grammar.precedence(id).is_some());
        let precedence =
            token.map(|token| format!("[{}]", name(Symbol::Token(token)))).unwrap_or_default();
        writeln!(text, "{} ::= {} {precedence};", name(Symbol::Rule(alt.rule)), symbols.join(" "))
            .unwrap();
    }
    format!(
        "pomelo::pomelo! {{\n{text}}}\nfn main() {{ let _ = parser::Parser::new().end_of_input(); }}"
    )
}
