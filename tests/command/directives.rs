//! Bison's directives, token numbers and escapes: honoured, refused or warned of.

use crate::lr::{assert_has, counts, lr, run, scratch};
use std::process::Command;

const NOT_LALR: &str = "%%\ns: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e'\nx: 'c'\ny: 'c'";
/// Precedence takes away the only shift that leads to the conflict of `e`.
const UNREACHABLE: &str = "%left 'a'\n%%\ns: x 'a' | 'a' 'a' e\nx: 'a'\ne: e e | 'n'";
const THREE_WAYS: &str = "%glr-parser\n%%\ns: a 'x' | b 'x' | c 'x' | a 'y' | b 'y' | 'n' 'x'\n";

/// Files that Bison takes or refuses as `lr check` does, with a part of what `lr check` says.
fn expectations() -> Vec<(String, i32, &'static str)> {
    let keep = "%define lr.keep-unreachable-state";
    let ways = |c| {
        format!(
            "{THREE_WAYS}a: 'n' %expect 1 %expect-rr 3\nb: 'n' %expect 1 %expect-rr 3\nc: 'n' {c}"
        )
    };
    vec![
        (format!("%expect 0\n{UNREACHABLE}"), 0, "not counted, as in Bison: 1 shift/reduce"),
        (UNREACHABLE.into(), 0, "no conflicts"),
        (format!("%expect 1\n{UNREACHABLE}"), 1, "has 0 shift/reduce"),
        (format!("%expect 1\n{keep}\n{UNREACHABLE}"), 0, "as expected: 1 shift/reduce"),
        (format!("%expect 0\n{keep}s true\n{UNREACHABLE}"), 1, "has 1 shift/reduce"),
        (format!("%expect 0\n{keep} false\n{UNREACHABLE}"), 0, "no conflicts"),
        (format!("{UNREACHABLE} | 'm' e %expect 2"), 1, "alternative has 0 shift/reduce"),
        ("%%\ne: e '+' e %expect 1 | 'n'".into(), 0, "as expected: 1 shift/reduce"),
        ("%%\ne: e '+' e %expect 2 | 'n'".into(), 1, "alternative has 1 shift/reduce"),
        ("%expect 1\n%%\ne: e '+' e | 'n' %expect 1".into(), 1, "<stdin>:3:14"),
        ("%expect 1\n%%\ne: e '+' e %expect 1 | 'n'".into(), 0, "as expected"),
        ("%expect 0\n%%\ne: e '+' e %expect 1 | 'n'".into(), 1, "grammar has 1 shift/reduce"),
        ("%%\ns: %expect 1 {} 'a' | 'a' 'b'".into(), 0, "as expected"),
        ("%%\ns: {} %expect 1 'a' | 'a' 'b'".into(), 0, "as expected"),
        ("%%\ns: {} 'a' %expect 1 | 'a' 'b'".into(), 1, "alternative has 0 shift/reduce"),
        ("%%\ns: 'a'\nlost: 'b' %expect 3".into(), 0, "no conflicts"),
        (ways("%expect 1 %expect-rr 2"), 0, "no conflicts, 2 forks"),
        (ways("%expect 1"), 1, "and 2 reduce/reduce conflicts, but is declared to have 1 and 0"),
        // Forks are counted in Bison's table, which has more of them than IELR's.
        (format!("%glr-parser %expect-rr 2\n{NOT_LALR}"), 0, "no conflicts, 0 forks"),
        (
            format!("%glr-parser %expect 0\n{NOT_LALR}"),
            1,
            "under lalr, the grammar has 0 shift/reduce and 2",
        ),
        (format!("%glr-parser %define lr.type ielr %expect 0\n{NOT_LALR}"), 0, "0 forks"),
    ]
}

/// A file, the place of its fault, and the cause.
const REFUSED: [(&str, &str, &str); 22] = [
    ("%glr-parser\n%%\ns: 'a' %dprec 0", "3:8", "from 1 to 2147483647"),
    ("%glr-parser\n%%\ns: 'a' %dprec 2147483648", "3:8", "from 1 to 2147483647"),
    ("%glr-parser\n%%\ns: 'a' %dprec 1 %dprec 2", "3:17", "only one `%dprec`"),
    ("%define lr.type slr\n%%\ns: 'a'", "1:1", "takes `lalr`, `ielr` or `canonical-lr`"),
    ("%define lr.type\n%%\ns: 'a'", "1:1", "takes `lalr`"),
    ("%define lr.type lalr\n%define lr.type ielr\n%%\ns: 'a'", "2:1", "another value"),
    ("%define lr.keep-unreachable-state yes\n%%\ns: 'a'", "1:1", "`true` or `false`"),
    ("%define lr.default-reduction all\n%%\ns: 'a'", "1:1", "takes `most`"),
    ("%define\n%%\ns: 'a'", "2:1", "the name of a variable"),
    ("%token A 300 B 300\n%%\ns: A", "1:14", "`B` has the number 300, which `A` has"),
    ("%token A 300\n%left B 0x12c\n%%\ns: A", "2:7", "the number 300"),
    ("%token A 97\n%%\ns: A 'a'", "3:6", "`'a'` has the number 97"),
    ("%token A 300 A 301\n%%\ns: A", "1:14", "already has the number 300"),
    ("%token 'a' 98\n%%\ns: 'a'", "1:8", "already has the number 97"),
    ("%token A 2147483647\n%%\ns: A", "1:8", "above"),
    ("%nterm s 5\n%%\ns: 'a'", "1:8", "only a token"),
    ("%%\ns: '\\0'", "2:4", "from 1 to 255"),
    ("%%\ns: '\\400'", "2:4", "from 1 to 255"),
    ("%%\ns: '\\x100'", "2:4", "from 1 to 255"),
    ("%%\ns: \"a\\x00\"", "2:4", "from 1 to 255"),
    ("%%\ns: '\\u0100'", "2:4", "from 1 to 255"),
    ("%%\ns: '\\u41'", "2:4", "escape"),
];

const ONE_TOKEN: &str =
    "%token B 300 B 300 'A' 65\n%%\ns: 'A' '\\101' '\\x000000041' '\\u0041' '\\U00000041'";

#[test]
fn lr_type_chooses_the_method_unless_the_call_does() {
    let stats = |options: &str, define: &str| {
        let ran = lr(&format!("stats --format json{options}"), format!("{define}\n{NOT_LALR}"));
        (ran.json()["method"].as_str().unwrap().to_owned(), counts(&ran))
    };
    assert_eq!(stats("", ""), ("ielr".into(), [14, 0, 0]));
    assert_eq!(stats("", "%define lr.type lalr"), ("lalr".into(), [13, 0, 2]));
    assert_eq!(stats("", "%define lr.type \"lalr\"").0, "lalr");
    assert_eq!(stats("", "%define lr.type { canonical-lr }").0, "lr1");
    assert_eq!(stats(" --method ielr", "%define lr.type lalr"), ("ielr".into(), [14, 0, 0]));
    let module = lr("convert", format!("%define lr.type lalr\n{NOT_LALR}")).success();
    assert_has(&module, "#[method(lalr)]\n    #[conflicts(shift_reduce = 0, reduce_reduce = 2)]");
}

#[test]
fn expect_counts_reachable_states_and_single_alternatives() {
    for (text, status, part) in expectations() {
        let ran = lr("check --allow ambiguity", &text);
        assert_eq!(ran.status, status, "{text}\n{ran:?}");
        assert_has(&(ran.out + &ran.err), part);
    }
}

#[test]
fn an_alternative_accepts_only_its_own_conflicts() {
    let ran = lr("check", "%%\ne: e '+' e %expect 2\n | e '*' e | 'n'");
    assert_eq!(ran.status, 1);
    assert_has(&ran.out, "<stdin>:3:4");
}

#[test]
fn stats_and_the_module_count_unreachable_states_too() {
    let text = format!("%expect 0\n{UNREACHABLE}");
    assert_eq!(counts(&lr("stats --format json", &text))[1], 1);
    let ran = lr("convert", &text);
    assert_has(&ran.out, "#[conflicts(shift_reduce = 1, reduce_reduce = 0)]");
    assert_eq!(ran.err, "");
    assert_eq!(lr("convert", "%%\ne: e e %expect 1 | 'n'").err, "");
    assert_has(&lr("convert", "%%\ne: e e %expect 2 | 'n'").err, "this alternative has 1");
}

#[test]
fn bad_values_numbers_and_escapes_are_refused() {
    for (text, place, cause) in REFUSED {
        let message = lr("stats", text).refusal();
        assert_has(&message, &format!("<stdin>:{place}\n"));
        assert_has(&message, cause);
    }
}

#[test]
fn every_spelling_of_a_character_is_one_token() {
    assert_eq!(lr("generate", ONE_TOKEN).success(), "'A' 'A' 'A' 'A' 'A'\n");
}

#[test]
fn what_changes_the_meaning_and_is_not_honoured_is_warned_of() {
    for (declaration, in_rule, warning) in [
        ("%glr-parser", "", "`%glr-parser` is ignored"),
        ("%nondeterministic-parser", "", "not GLR"),
        ("%skeleton \"glr2.cc\"", "", "not GLR"),
        ("", "%dprec 1", "`%dprec` is ignored"),
        ("", "%merge <pick>", "`%merge` is ignored"),
        ("", "%?{ ok() }", "predicate is ignored"),
        ("%define lr.default-reduction accepting", "", "other actions may run"),
        ("%define lr.typ lalr", "", "no variable `lr.typ`"),
        ("%require \"3.10\"", "", "needs Bison 3.10"),
    ] {
        let ran = lr("stats --method ielr", format!("{declaration}\n%%\ns: 'a' {in_rule}"));
        assert_eq!(ran.status, 0);
        assert_has(&ran.err, warning);
    }
    let harmless = "%require \"3.8.2\" %skeleton \"lalr1.cc\" %define parse.lac full \
        %define api.value.type {struct v} %define api.pure %define parser_class_name {P}";
    assert_eq!(lr("stats", format!("{harmless}\n%%\ns: 'a'")).err, "");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Bison")]
fn bison_takes_and_refuses_the_same_files() {
    let refused = REFUSED.map(|(text, ..)| (text.to_owned(), 1));
    let checked = expectations().into_iter().map(|(text, status, _)| (text, status));
    for (text, status) in checked.chain(refused).chain([(ONE_TOKEN.to_owned(), 0)]) {
        let file = scratch("g.y", &text);
        let ran = run(Command::new("bison").arg("g.y").current_dir(file.parent().unwrap()), "");
        assert_eq!(ran.status, status, "{text}\n{}", ran.err);
    }
}
