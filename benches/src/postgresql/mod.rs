//! PostgreSQL's grammar, beside Bison and pomelo.

mod written;

use crate::measure::{Timed, race};
use crate::scratch::{Scratch, corpus, duration, lr, our_dependency, output};
use lr_core::grammar::Grammar;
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

fn read(grammar: &Path) -> Grammar {
    lr_core::cli::read::grammar(&fs::read_to_string(grammar).unwrap()).unwrap()
}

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
    let with_actions = written::with_actions(&read(&grammar));
    let write_actions = |scratch: &Scratch| scratch.write("src/main.rs", &with_actions);
    let clean_build = |mut command: Command, write: &dyn Fn(&Scratch)| {
        scratch.build_dependencies();
        write(&scratch);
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
            (
                "debug cargo build",
                Box::new(|| clean_build(scratch.cargo(&["build"]), &write_sources)),
            ),
            (
                "with an action on every rule",
                Box::new(|| clean_build(scratch.cargo(&["build"]), &write_actions)),
            ),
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
    let megabytes = |write: &dyn Fn(&Scratch)| {
        let arguments = ["-f", "%M", "-o", "memory.txt", env!("CARGO"), "build"];
        clean_build(scratch.command("/usr/bin/time", &arguments), write);
        let kilobytes = fs::read_to_string(scratch.0.join("memory.txt")).unwrap();
        kilobytes.trim().parse::<usize>().unwrap() / 1024
    };
    println!(
        "  the build takes {} MB, and {} MB with actions",
        megabytes(&write_sources),
        megabytes(&write_actions)
    );
}

pub fn pomelo_build() {
    let title = "Debug build of PostgreSQL's grammar";
    let Some(path) = corpus(GRAMMAR, title) else { return };
    let (ours, write_sources) = converted(&path);
    ours.build_dependencies();
    write_sources(&ours);
    let theirs = Scratch::new("postgresql-pomelo", "pomelo = \"0.2\"");
    theirs.build_dependencies();
    theirs.write("src/main.rs", &written::for_pomelo(&read(&path)));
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
