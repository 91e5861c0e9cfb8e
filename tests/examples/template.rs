//! `template`.

use crate::{run, scratch_file};

/// Runs `text` from the file `name`, which no other test may use.
fn template(name: &str, text: &str) -> (i32, String, String) {
    run("template", [scratch_file(name, text)])
}

fn assert_renders(name: &str, cases: &[(&str, &str)]) {
    for &(text, page) in cases {
        assert_eq!(template(name, text), (0, page.into(), String::new()), "{text:.80}");
    }
}

fn assert_fails(name: &str, cases: &[(&str, &str)]) {
    for &(text, reason) in cases {
        let (code, page, message) = template(name, text);
        assert_eq!((code, page.as_str()), (1, ""), "{text:.80}");
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn the_sample_takes_its_variables_from_the_command_line() {
    let page = "Dear A=B,\n\n- 3 × tea: $12\n- 3 × cake: $21\n\nBring a bag.\n\
                Braces are { plain } text, and so is {{ this }}.\n";
    assert_eq!(run("template", ["examples/template/order.txt", "name=A=B", "count=3"]).1, page);
    assert_eq!(run("template", ["examples/template/order.txt", "name"]).0, 2);
}

#[test]
fn text_keeps_its_spaces_and_lone_braces() {
    assert_renders(
        "text.tpl",
        &[
            ("", ""),
            ("{", "{"),
            (" { a } }} %} #} \" if {\r\n{", " { a } }} %} #} \" if {\r\n{"),
            ("{{ 1 }} {{ 2 }}}", "1 2}"),
            ("a {# {{ \n #} b {##}#}", "a  b #}"),
            ("{%raw%}{% if %}{#{% endraw %}|{% raw %}{% endraw %}", "{% if %}{#|"),
        ],
    );
}

#[test]
fn only_the_last_braces_end_an_expression() {
    assert_renders(
        "braces.tpl",
        &[
            ("{{{1: {2: [3, 4]}}}}", "{1: {2: [3, 4]}}"),
            (r#"{{ "}} %} {# ${ {1: {2: 3}}[1][2]}}" }}"#, "}} %} {# 3}"),
            (r#"{{ " a ${ "b ${ 1 + 2 }" } \${\"\n$" }}"#, " a b 3 ${\"\n$"),
        ],
    );
}

#[test]
fn tags_choose_repeat_and_assign() {
    assert_renders(
        "tags.tpl",
        &[
            (
                "{% for n in [1, 2, 3] %}{% if n < 2 %}a{% elif n != 3 %}b{% else %}c{% endif %}{% endfor %}",
                "abc",
            ),
            ("{% set n = 1 + 2 * 3 %}{{ -n % 4 ~ n }}", "-37"),
            ("{{ 0 and unknown or not 1 == 2 }} {{ 5 or unknown }}", "true 5"),
        ],
    );
}

#[test]
fn each_syntax_error_is_reported_once() {
    let text = "a {{ 1 + }} b\n{% if %}c{% endif %}\n{{ 1 it's text\n{{ \"${ * 2 }\" }}\n{# open";
    let (code, page, message) = template("wrong.tpl", text);
    let places: Vec<_> =
        message.lines().filter_map(|line| Some(line.split_once("wrong.tpl:")?.1)).collect();
    assert_eq!(places, ["1:10", "2:7", "3:6", "4:8", "5:1"], "{message}");
    assert_eq!((code, page.as_str()), (1, ""));
}

#[test]
fn a_wrong_value_is_an_error_at_its_place() {
    assert_fails(
        "values.tpl",
        &[
            ("a\né {{ b }}", "values.tpl:2:6"),
            ("{{ 1 / 0 }}", "division by zero"),
            ("{{ [1][1] }}", "no item `1`"),
            ("{% for a in 1 %}{% endfor %}", "`1` is not a list"),
            (r#"{{ "\q" }}"#, r"unknown escape `\q`"),
        ],
    );
}

#[test]
fn long_input_renders_and_deep_input_is_refused() {
    let nest =
        |open: &str, close: &str, depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
    assert_renders(
        "long.tpl",
        &[
            (&format!("{{{{ 0{} }}}}", " + 1".repeat(50_000)), "50000"),
            (
                &format!("{{% if 0 %}}{}{{% else %}}a{{% endif %}}", "{% elif 0 %}".repeat(10_000)),
                "a",
            ),
            (&nest("{% if 1 %}", "{% endif %}", 300), "1"),
        ],
    );
    let wraps = format!("{{% set a = 0 %}}{}", "{% set a = [a] %}".repeat(1_000));
    assert_fails(
        "deep.tpl",
        &[
            (&nest("{% if 1 %}", "{% endif %}", 20_000), "2000"),
            (&format!("{{{{ {} }}}}", nest("\"${", "}\"", 20_000)), "2000"),
            (&wraps, "values nest more than 200 deep"),
        ],
    );
}
