//! `calc`, `query`, `indent`, `logos`, `diagnostics` and `template`.

#[path = "template.rs"]
mod template;

use crate::{run, scratch_file};

#[test]
fn calc_evaluates_or_points_at_the_mistake() {
    assert_eq!(run("calc", ["2 * max(3, 4) - -2 ^ 2"]), (0, "12\n".into(), String::new()));
    let (code, _, message) = run("calc", ["2 * (3 + )"]);
    assert_eq!(code, 1);
    assert!(
        message.starts_with("error: expected an expression, found `)`\n --> expression:1:10"),
        "{message}"
    );
}

#[test]
fn query_takes_keywords_in_any_case_and_as_names() {
    let query =
        "Select name, ORDER from planets where order > 3 or moons = 1 Order By order desc limit 2";
    assert_eq!(run("query", [query]).1, "Neptune\t8\nMars\t4\n");
}

#[test]
fn indent_follows_the_indentation() {
    assert_eq!(run("indent", ["examples/indent/primes.txt"]).1, "2\n3\n5\n7\n11\n13\n17\n19\n");
    let (code, _, message) = run("indent", [scratch_file("flat.txt", "if 1:\nprint 2\n")]);
    assert_eq!(code, 1);
    assert!(message.starts_with("error: expected an indented block, found `print`"), "{message}");
}

#[test]
fn indent_takes_tabs_crlf_and_line_ends_in_brackets() {
    let text = "if 1:\r\n\tprint (1 +\r\n2)\r\n  # note\r\n\tprint 4";
    assert_eq!(
        run("indent", [scratch_file("tabs.txt", text)]),
        (0, "3\n4\n".into(), String::new())
    );
}

#[test]
fn indent_reports_an_uneven_line_once() {
    let text = "if 1:\n    print 1\n  print 2\nprint 3\n";
    let (code, _, message) = run("indent", [scratch_file("uneven.txt", text)]);
    assert_eq!((code, message.matches("error:").count()), (1, 1), "{message}");
    assert!(message.contains("indent") && message.contains("uneven.txt:3:"), "{message}");
}

#[test]
fn logos_keeps_the_error_of_its_lexer() {
    assert_eq!(run("logos", ["2 * (1h + 5m) + 7s"]), (0, "7807s\n".into(), String::new()));
    for (text, helps) in [("1h + 2d", true), ("1h + ?", false), ("1h + )", false)] {
        let (code, _, message) = run("logos", [text]);
        assert!(message.contains("durations:1:6"), "{message}");
        assert_eq!((code, message.contains("help: the units")), (1, helps), "{message}");
    }
}

#[test]
fn diagnostics_shows_one_error_both_ways() {
    let message = run("diagnostics", ["[é"]).2;
    assert_eq!(message.matches("expected a value or `]`, found `é`").count(), 2, "{message}");
    assert_eq!(message.matches("input:1:2").count(), 2, "{message}");
}
