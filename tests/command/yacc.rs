//! The yacc reader and the yacc form, with Bison as the oracle.

use crate::lr::{assert_has, counts, lr, lr_on, run, scratch};
use crate::support::random::{Declarations, cases};
use lr_core::automaton::Method;
use lr_core::cli::read;
use lr_core::grammar::Grammar;
use lr_core::report;
use lr_core::table::Construction;
use std::process::Command;

/// What `lr stats --method lalr` must say.
fn bison(text: &str) -> [u64; 3] {
    let file = scratch("g.y", text);
    let mut bison = Command::new("bison");
    bison.args([
        "-Wnone",
        "-Flr.type=lalr",
        "-Flr.keep-unreachable-state",
        "--report=state",
        "g.y",
    ]);
    run(bison.env("LC_ALL", "C").current_dir(file.parent().unwrap()), "").success();
    let report = std::fs::read_to_string(file.with_extension("output")).unwrap();
    let heads = || report.lines().filter_map(|line| line.strip_prefix("State "));
    let conflicts = |kind: &str| {
        let before = heads().filter_map(|head| head.split_once(kind)?.0.rsplit(' ').next());
        before.map(|count| count.parse::<u64>().unwrap()).sum()
    };
    [
        heads().filter(|head| !head.contains(' ')).count() as u64 - 1,
        conflicts(" shift/reduce"),
        conflicts(" reduce/reduce"),
    ]
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Bison")]
fn counts_are_bisons() {
    for text in [
        include_str!("grammars/features.y"),
        include_str!("grammars/awkward.y"),
        // The last token decides, even where it has no precedence and an earlier one has.
        "%token X\n%left '+'\n%%\ne: e '+' X e | e '+' e | X",
        "%no-default-prec\n%left '+' '*'\n%%\ne: e '+' e | e '*' e %prec '*' | 'n'",
        "%precedence '+'\n%%\ne: e '+' e | 'n'",
        // In a precedence declaration, a string is no alias.
        "%left PLUS \"+\"\n%%\ne: e PLUS e | e \"+\" e | 'n'",
        "%token A \"a\" B \"a\"\n%%\ns: A | B | \"a\" | \"\\141\"",
        "%%\ns: {} 'a' | {} 'a' 'b' | 'c' {} {} | 'd' {} %prec 'a' | 'd' {} %prec 'a' {}",
        "%glr-parser\n%%\ns: %?{ ok() } 'a' %dprec 1 | 'b' %merge <pick> | 'c' %?{ ok() }",
        "%token END 0\n%%\ns: %empty | s 'a' | s 'b' END",
        "%token END 0\n%%\ns: 'a' | s END 'b'",
        "%%\ns: 'a' YYEOF | YYerror 'b' | error 'b' | YYUNDEF",
        "%nterm none\n%type <t> unused\n%%\ns: 'a' | none | loop\nloop: loop 'a'\nlost: 'b'",
        "%nonassoc '<'\n%%\ns: e | f '<' 'n' | g '<' 'n'\ne: e '<' e | 'n'\nf: e '<' e\ng: e '<' e",
        "%term A %binary '<' %pure_parser %% s: s '<' s | B; %token B;",
        "%token A %% s: A { f();\np->x = 1; } // \u{85} |",
        "#line 7 \"x.y\"\n%token <std::map<int, a->b>> A\n%%\ns: A",
    ] {
        assert_eq!(counts(&lr("stats --method lalr --format json", text)), bison(text), "{text}");
    }
}

#[test]
fn names_aliases_and_characters_are_one_token() {
    let file = scratch("g.y", include_str!("grammars/features.y"));
    let lines = "NUM PLUS NAME '\\n'\nnumber + \"name\" / NUM '\\n' END\nNUM < NUM < NUM\nNUM NUMBER\n\nNUM";
    let ran = lr_on("run", &file, lines);
    assert_eq!((ran.status, ran.out.as_str()), (1, "ok\nok\n3\n1\nok\n1\n"));
    assert_has(&ran.err, "line 4: `NUMBER` is no token");
}

#[test]
fn a_mid_rule_action_comes_before_its_alternative() {
    let table = lr("table --format json", "%%\ns: 'a' {} 'b'").json();
    assert_eq!([0, 1].map(|nth| table["rules"][nth]["left"].clone()), ["$@1", "s"]);
}

#[test]
fn useless_rules_are_dropped_with_a_warning() {
    let ran = lr("stats --format json", "%%\ns: 'a' | loop\nloop: loop 'a'\nlost: 'b'");
    assert_eq!((ran.status, ran.json()["rules"].as_u64()), (0, Some(1)));
    for part in ["`loop` is dropped", "`lost` is dropped", "<stdin>:2:10"] {
        assert_has(&ran.err, part);
    }
}

#[test]
fn mistakes_have_a_line_and_a_column() {
    for (text, place, cause) in [
        ("%%\ns: 'a' { f(", "2:8", "never closed"),
        ("%{\nint x;\n%%\ns: 'a'", "1:1", "has no `%}`"),
        ("%%\ns: /* 'a'", "2:4", "never closed"),
        ("%%\ns: { \"}\n}", "2:6", "not closed on its line"),
        ("%%\ns: 'ab'", "2:4", "one character"),
        ("%%\ns: '\\q'", "2:4", "escape"),
        ("%%\ns: a+", "2:5", "write it in quotes"),
        ("%%\ns: thing", "2:4", "`thing` has no rule"),
        ("%token A\n%%\nA: 'a'", "3:1", "is a token"),
        ("%tokn A\n%%\ns: A", "1:1", "no directive `%tokn`"),
        ("%token\n%%\ns: 'a'", "2:1", "expected a symbol"),
        ("%expect many\n%%\ns: 'a'", "1:9", "expected a number"),
        ("%left A\n%right A\n%%\ns: A", "2:8", "already has a precedence"),
        ("%%\ns: 'a' %prec s", "2:14", "is a rule"),
        ("%%\ns: 'a' %prec 'a' %prec 'b'", "2:18", "only one"),
        ("%%\ns: 'a' %empty", "2:8", "`%empty`"),
        ("%%\ns: 'a'; 'b'", "2:9", "expected a rule"),
        ("%start t\n%%\ns: 'a'", "1:8", "`t` has no rule"),
        ("%token A 0 B 0\n%%\ns: A", "1:12", "the number 0"),
        ("%token A\n%%\n", "2:3", "expected a rule"),
    ] {
        let message = lr("stats", text).refusal();
        assert_has(&message, &format!("<stdin>:{place}\n"));
        assert_has(&message, cause);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Bison")]
fn the_yacc_form_has_the_same_automaton() {
    for (nth, case) in cases(300, Declarations::Random).enumerate() {
        let mut draft = case.grammar.draft().clone();
        let names = ["Expr ++ \",\"", "List<Expr>", "List<Expr>", "error", "\"\\\"", "é"];
        draft.rules.iter_mut().zip(names).for_each(|(rule, name)| rule.name = name.to_owned());
        draft
            .tokens
            .iter_mut()
            .skip(1)
            .zip(["\"", "\\", "\n"])
            .for_each(|(token, text)| token.literal = Some(text.to_owned()));
        draft.alternatives.iter_mut().for_each(|alternative| alternative.preference = None);
        draft.alternatives.last_mut().unwrap().precedence = None;
        let grammar = Grammar::new(draft).unwrap();
        let text = report::yacc(&grammar, Method::Lalr);
        let measure = |grammar| {
            let table = Construction::new(grammar, Method::Lalr).unwrap().table;
            let conflicts = table.conflict_counts();
            [table.rows.len(), conflicts.shift_reduce, conflicts.reduce_reduce]
                .map(|count| count as u64)
        };
        assert_eq!(measure(read::grammar(&text).unwrap()), measure(grammar.clone()), "{text}");
        if nth < 40 && grammar.starts().len() == 1 {
            assert_eq!(bison(&text), measure(grammar), "{text}");
        }
    }
}
