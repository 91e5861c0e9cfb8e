//! The macro at and past its limits, on grammars too large to keep as files.

use crate::pipeline::expand;
use crate::syntax::flatten;
use proc_macro2::TokenTree;

/// The errors that the grammar with these rules and sections gets.
fn errors(body: &str) -> Vec<String> {
    let answers = "true ".repeat(100);
    let output =
        flatten(expand(format!("lr_runtime [{answers}] parser P; {body}").parse().unwrap()));
    let is_error = |tokens: &&[TokenTree]| matches!(&tokens[0], TokenTree::Ident(name) if name == "compile_error");
    output.windows(4).filter(is_error).map(|tokens| tokens[3].to_string()).collect()
}

fn repeated(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

/// Checks that `grammar` builds with the size `within`, and with `past` gets one error with `words`.
fn has_limit(within: usize, past: usize, words: &str, grammar: impl Fn(usize) -> String) {
    assert_eq!(errors(&grammar(within)), [""; 0]);
    let found = errors(&grammar(past));
    assert!(found.len() == 1 && found[0].contains(words), "{found:?}");
}

#[test]
#[ignore = "slow"]
fn slow_long_chains_and_long_alternatives_build() {
    for link in ["R{}: u8 { R{+} }", "R{}: u8 { \"(\" x:R{+} => x }", "#[inline] R{}: u8 { R{+} }"]
    {
        let rules = repeated(10_000, |nth| {
            link.replace("{}", &nth.to_string()).replace("{+}", &(nth + 1).to_string())
        });
        assert_eq!(
            errors(&format!("pub S: u8 {{ R0 }} {rules} R10000: u8 {{ \"x\" => 1 }}")),
            [""; 0]
        );
    }
    let parts = repeated(1_000, |nth| format!("x{nth}:\"t{nth}\"? "));
    assert_eq!(errors(&format!("pub S {{ \"a\" {} }}", "\"b\" ".repeat(1_000))), [""; 0]);
    assert_eq!(
        errors(&format!("pub S {{ {} => () }}", &parts[..parts.find("x100:").unwrap()])),
        [""; 0]
    );
}

#[test]
#[ignore = "slow"]
fn slow_tokens_and_items() {
    has_limit(10_000, 10_001, "more than 10000 tokens", |count| {
        let tokens = repeated(count, |nth| format!("T{nth} = {nth};"));
        format!(
            "tokens from u32 {{ {tokens} }} pub S {{ {} }}",
            repeated(count, |nth| format!("T{nth},"))
        )
    });
    has_limit(20_000, 200_000, "more than 200000", |count| {
        format!("pub S {{ {} }}", "\"a\" ".repeat(count))
    });
}

/// The states must remember which of the letters have been seen.
#[test]
#[ignore = "slow"]
fn slow_automata() {
    has_limit(4, 24, "500000 states or 400 MB", |letters| {
        let rule = |own| {
            format!(
                "A{own} {{ {} \"end{own}\" }}",
                repeated(letters, |nth| if nth == own {
                    String::new()
                } else {
                    format!("\"a{nth}\" A{own},")
                })
            )
        };
        format!(
            "pub S {{ {} }} {}",
            repeated(letters, |nth| format!("A{nth},")),
            repeated(letters, rule)
        )
    });
}

#[test]
fn nesting() {
    has_limit(64, 65, "nested more than 64", |depth| {
        format!("pub S {{ {}\"a\"{} }}", "(\"b\" ".repeat(depth), ")".repeat(depth))
    });
    has_limit(1, 100_000, "nested more than 64", |depth| {
        format!("pub S {{ \"a\"{} }}", " ?".repeat(depth))
    });
    has_limit(20, 65, "too large for a type", |depth| {
        format!("pub S: {}u8{} {{ \"a\" => todo!() }}", "Box<".repeat(depth), ">".repeat(depth))
    });
    has_limit(100, 300, "nested", |depth| {
        format!("tokens {{ A = r\"{}a{}\"; }} pub S {{ A }}", "(".repeat(depth), ")".repeat(depth))
    });
}

#[test]
fn an_action_may_be_as_long_and_deep_as_rustc_allows() {
    for action in [
        "1 + ".repeat(5_000) + "1",
        "- ".repeat(5_000) + "1",
        "(".repeat(2_000) + "1" + &")".repeat(2_000),
    ] {
        assert_eq!(errors(&format!("pub S: i32 {{ \"a\" => {action}, \"b\" => 2 }}")), [""; 0]);
    }
}

#[test]
fn templates() {
    has_limit(32, 33, "expands without end", |levels| {
        let chain = repeated(levels - 1, |nth| format!("T{nth}<X> {{ \"a\" T{}<X> }}", nth + 1));
        format!("pub S {{ T0<\"x\"> }} {chain} T{}<X> {{ X }}", levels - 1)
    });
    has_limit(5_000, 5_001, "5000 instances", |count| {
        let uses = repeated(count, |nth| {
            format!("\"k{0}\" \"k{1}\" Pair<\"k{0}\", \"k{1}\">,", nth / 100, nth % 100)
        });
        format!("pub S {{ {uses} }} Pair<A, B> {{ A B }}")
    });
}

#[test]
fn the_ways_to_write_a_group() {
    has_limit(8, 9, "more than 256 ways", |options| {
        let group = repeated(options - 1, |nth| format!("\"t{nth}\"? "));
        format!("pub S {{ ({group} \"last\"?) \"x\", \"last\" \"x\" \"y\" }}")
    });
}

#[test]
fn the_ways_to_write_an_alternative_with_an_inlined_operator() {
    has_limit(9, 10, "more than 1024 ways", |options| {
        let marks = repeated(options, |nth| format!("M{nth}? "));
        let rules = repeated(options, |nth| format!("M{nth} {{ \"m{nth}\" }}"));
        format!(
            r#"precedence {{ left "+"; left "*"; }}
            pub E {{ E Op {marks} E, "n" }} #[inline] Op {{ "+", "*" }} {rules}"#
        )
    });
}

#[test]
fn conditions() {
    has_limit(100, 101, "at most 100", |count| {
        format!("pub S {{ {} }}", repeated(count, |nth| format!("#[cfg(c{nth})] \"t{nth}\",")))
    });
}

#[test]
fn the_lexer() {
    has_limit(19_000, 20_000, "too large", |count| {
        format!("tokens {{ A = r\"a{{{count}}}\"; }} pub S {{ A }}")
    });
}

/// Few states, each of which stands for most of the pattern.
#[test]
fn the_work_for_the_lexer() {
    has_limit(500, 5_000, "10000000 steps", |count| {
        format!("tokens {{ A = r\"(a?){{{count}}}b\"; }} pub S {{ A }}")
    });
}

/// Few states again: the choices all match alike.
#[test]
fn the_size_of_a_pattern() {
    has_limit(45, 55, "50000 characters", |choices| {
        let choice = |nth: usize| format!("[a{}]{{1000}}|", "a".repeat(nth));
        format!("tokens {{ A = r\"{}b\"; }} pub S {{ A }}", repeated(choices, choice))
    });
}

#[test]
fn the_tokens_of_a_type() {
    has_limit(249, 250, "too large for a type", |fields| {
        format!("pub S: ({}) {{ \"a\" => todo!() }}", "u8,".repeat(fields))
    });
}

/// This would not end if each looked for a similar name.
#[test]
fn thousands_of_unknown_names_are_each_reported() {
    let rules = repeated(10_000, |nth| format!("Rule{nth} {{ Missing{nth} }}"));
    assert_eq!(errors(&format!("pub S {{ Rule0 }} {rules}")).len(), 10_000);
}
