//! `lua`, against `luac5.4 -p` on Debian's `lua-penlight` and `luarocks`.

#[path = "../support/lua/mod.rs"]
mod parser;

use crate::support::rng;
use crate::{run, scratch_file};
use parser::{Exprs, Lua};
use std::process::Command;

/// What `luac` refuses for other reasons than syntax.
const SEMANTIC: [&str; 6] = [
    "break outside",
    "no visible label",
    "outside a vararg",
    "const variable",
    "already defined",
    "jumps into",
];

fn is_lua(text: &str) -> bool {
    Lua::block(&mut Exprs::default()).parse(text).is_ok()
}

/// Whether the syntax of `text` is good, or `None` if `luac` stopped before it knew.
fn by_luac(name: &str, text: &str) -> Option<bool> {
    let output = Command::new("luac5.4").arg("-p").arg(scratch_file(name, text)).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    SEMANTIC.iter().all(|reason| !message.contains(reason)).then_some(output.status.success())
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Debian's lua5.4, lua-penlight and luarocks")]
fn accepts_real_files_and_agrees_on_copies_with_a_line_removed() {
    let paths = parser::corpus_paths();
    assert!(paths.len() > 100);
    assert_eq!(run("lua", &paths), (0, String::new(), String::new()));
    let (mut rng, mut counts) = (rng::Rng::new(5), [0, 0]);
    for (path, text) in parser::corpus() {
        assert_eq!(by_luac("whole.lua", &text), Some(true), "{path:?}");
        for _ in 0..12 {
            let mut lines: Vec<&str> = text.split('\n').collect();
            let removed = rng.below(lines.len());
            lines.remove(removed);
            let copy = lines.join("\n");
            let Some(verdict) = by_luac("copy.lua", &copy) else { continue };
            assert_eq!(is_lua(&copy), verdict, "{path:?} without line {}", removed + 1);
            counts[usize::from(verdict)] += 1;
        }
    }
    assert!(counts[0] > 300 && counts[1] > 300, "{counts:?}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Debian's lua5.4")]
fn agrees_on_the_corners_of_the_language() {
    let corners = r#"x = 3x § x = 1..2 § x = 0x § x = 0x.8p-1 § x = 0xe+1 § x = 1e § x = .5e+3 § x = 1 .. 2 § x = 0x1p
        § x = "\z   a" § x = "\256" § x = "\xg0" § x = "\u{7FFFFFFF}" § x = "\u{80000000}" § x = "\q" § x = '\''
        § x = [==[ ]] ]==] § x = [=[ ]] § x = [= 1 § --[==[ ]] § --[[ a ]] x = 1 § --[= a § x = 1 --
        § local a <const>, b <close> = 1 § local a <other> = 1 § local a <const>= 1 § goto a ::a:: § a.b:c 'x' {} (1)
        § a = b (c) = 1 § f() (g)() § (f)() § (f) § a, f() = 1 § return; § return;; § x = {1,;} § x = {a = 1; [2] = 3,}
        § function a.b:c(d, ...) end § function f(..., a) end § function f(a,) end § for a = 1 do end § x = - not # ~ 1"#;
    for text in corners.split('§') {
        assert_eq!(Some(is_lua(text)), by_luac("corner.lua", text), "{text}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Debian's lua-penlight and luarocks")]
fn recovers_from_one_wrong_token_with_about_one_error() {
    const TRIALS: usize = 1_000;
    let (mut trees, mut errors) = (0, 0);
    for text in parser::broken_copies().take(TRIALS) {
        let (block, found) = Lua::block(&mut Exprs::default()).parse_recovering(&text);
        trees += usize::from(block.is_some());
        errors += found.len();
    }
    assert!(
        100 * trees >= 98 * TRIALS && 10 * errors <= 12 * TRIALS,
        "{trees} trees, {errors} errors"
    );
}

#[test]
fn recovery_from_garbage_is_the_same_on_every_run() {
    let text = parser::garbage(3_000);
    let messages = || {
        Lua::block(&mut Exprs::default())
            .parse_recovering(&text)
            .1
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
    };
    let first = messages();
    assert!(first.len() > 1 && first == messages());
}

#[test]
fn prints_a_tree_with_spans_and_skips_a_first_line_with_a_hash() {
    let file = scratch_file("tree.lua", "#!/bin/lua\nreturn -0x10 ^ [[\nab]]");
    let expected = "Return([ExprId(3)]) at 11..33\nExprId(0) = Number(Integer(16)) at 19..23\n\
        ExprId(1) = String([97, 98]) at 26..33\nExprId(2) = Binary(ExprId(0), Power, ExprId(1)) at 19..33\n\
        ExprId(3) = Unary(Negate, ExprId(2)) at 18..33\n";
    assert_eq!(run("lua", ["--tree".into(), file]).1, expected);
    assert_eq!(run("lua", [scratch_file("bad.lua", "x = = 1")]).0, 1);
}
