//! Symbol names stay text in every output format.

use crate::lr::{EXPRESSIONS, assert_has, joined, lr, run, trace};
use std::process::Command;

pub const HOSTILE: &str =
    "S -> </script> | \" | \\ | &lt; | =1+1 | '|' S | a_%#$^~ | '\x1b[2J' | <!--<script>";

#[test]
fn csv() {
    let table = lr("table --format csv", HOSTILE).success();
    assert_has(&table, "State,</script>,\"\"\"\",\\,\"&lt;\",'=1+1,");
    assert_has(&trace("--format csv", EXPRESSIONS, "id + id").success(), ",'+ id $,");
}

#[test]
fn markdown() {
    let table = lr("table --format markdown", HOSTILE).success();
    assert_has(&table, "| State | &lt;/script&gt; | \" | \\\\ | &amp;lt; | =1+1 | '\\|' | a\\_%#");
    assert_has(&table, "\n    1. S → </script>\n");
}

#[test]
fn latex() {
    let table = lr("table --format latex", HOSTILE).success();
    assert_has(
        &table,
        r"State & $<$/script$>$ & \texttt{\char34} & $\backslash$ & \&lt; & =1+1 & '$|$' & a\_\%\#",
    );
    let relations = lr("table --method operator --format latex", EXPRESSIONS).success();
    assert!(relations.is_ascii());
    assert_has(&relations, "\\\\\n{*} & $\\gtrdot$ & $\\gtrdot$ & $\\lessdot$");
}

#[test]
fn latex_has_a_stand_in_for_what_pdflatex_cannot_read() {
    let table = lr("table --format latex", "Имя -> ⊕ | ος | é | ą | 式 | ⋖").success();
    for part in [
        "% needs \\usepackage{amssymb}\n",
        "\n\\providecommand{\\lrtext}[2]{#2}%\n\\begin{tabular}",
        r"& $\oplus$ & $\mathit{o}$$\varsigma$ & é &",
        r"\lrtext{ą}{{\fontencoding{T1}\selectfont ą}}",
        r"\lrtext{式}{{[U+5F0F]}}",
        r"\lrtext{Имя}{{\font\lrfont=wncyr10 at 1em\lrfont\char73{}\char109{}\char31{}}}",
    ] {
        assert_has(&table, part);
    }
    assert!(lr("table --format latex", EXPRESSIONS).success().starts_with("\\begin{tabular}"));
}

#[test]
fn json() {
    let ran = lr("table --format json", "S -> '\x1b' | \" | '\u{9b}' | '\u{202e}'");
    assert!(ran.out.is_ascii());
    assert_eq!(joined(&ran.json()["tokens"]), "'\x1b' \" '\u{9b}' '\u{202e}' $");
}

#[test]
fn no_escape_reaches_the_terminal() {
    let grammar = format!("{HOSTILE}\nUnused -> '\x1b[2J' '\x07'");
    for call in [
        "sets",
        "items",
        "table",
        "graph",
        "generate",
        "convert",
        "report",
        "check",
        "trace '\x1b[2J'",
    ] {
        let ran = lr(call, &grammar);
        assert_eq!(ran.status, 0, "{call}: {}", ran.err);
        assert!(!(ran.out + &ran.err).contains(['\x1b', '\x07']), "{call}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Graphviz")]
fn graphviz_draws_the_names_as_they_are() {
    for options in [
        "",
        " --method lr1 --shift-end",
        " --nfa",
        " --nfa --subsets --method lr1",
        " --method operator",
    ] {
        let drawn = run(
            Command::new("dot").arg("-Tsvg"),
            lr(&format!("graph{options}"), HOSTILE).success(),
        );
        assert_eq!((drawn.status, drawn.err.as_str()), (0, ""));
        for name in ["&lt;/script&gt;", "&quot;", "\\", "&amp;lt;", "=1+1"] {
            let is_drawn = [format!("→ {name} ·"), format!("f({name})")]
                .iter()
                .any(|text| drawn.out.contains(text));
            assert!(is_drawn, "{name} with{options}");
        }
    }
    let long_name = lr("graph", format!("S -> {}", "x".repeat(20_000))).success();
    assert_eq!(run(Command::new("dot").arg("-Tcanon"), long_name).status, 0);
}
